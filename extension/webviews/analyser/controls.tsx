import type { ComponentChildren, JSX } from 'preact';
import type { Form } from './form';

interface ControlsProps {
  readonly form: Form;
  readonly isBusy: boolean;
  onChange(form: Form): void;
  onCapture(): void;
  onStop(): void;
  /** What shares the second row. */
  readonly children: ComponentChildren;
}

type KeysOf<Value> = { [Key in keyof Form]: Form[Key] extends Value ? Key : never }[keyof Form];

const TRIGGER_HELP =
  'A label, a number, or hex with X for any digit; then a comma and the data, if it matters. port:10h is an I/O port.';

export function Controls({ form, isBusy, onChange, onCapture, onStop, children }: ControlsProps): JSX.Element {
  const field = (key: KeysOf<string>, label: string, title: string, placeholder = ''): JSX.Element => (
    <label title={title}>
      {label}
      <input
        class={key}
        placeholder={placeholder}
        spellcheck={false}
        value={form[key]}
        onInput={(event) => onChange({ ...form, [key]: event.currentTarget.value })}
        onKeyDown={(event) => event.key === 'Enter' && onCapture()}
      />
    </label>
  );
  const choice = <Key extends KeysOf<string>>(
    key: Key,
    label: string,
    options: Record<Form[Key], string>,
  ): JSX.Element => (
    <select
      aria-label={label}
      title={label}
      value={form[key]}
      onChange={(event) => onChange({ ...form, [key]: event.currentTarget.value })}
    >
      {Object.entries<string>(options).map(([value, text]) => (
        <option value={value}>{text}</option>
      ))}
    </select>
  );
  const toggle = (key: KeysOf<boolean>, label: string, title: string): JSX.Element => (
    <button aria-pressed={form[key]} title={title} onClick={() => onChange({ ...form, [key]: !form[key] })}>
      {label}
    </button>
  );

  return (
    <>
      <div class="bar">
        <button class="primary" onClick={isBusy ? onStop : onCapture}>
          {isBusy ? 'Stop' : 'Capture'}
        </button>
        {choice('mode', 'Mode', { states: 'All states', matches: 'Matches only', interval: 'Time interval' })}
        {field('trigger', 'Trigger', TRIGGER_HELP, 'LABEL or $F0XX,$8X')}
        {form.mode === 'interval' ? (
          field('until', 'Until', TRIGGER_HELP, 'the trigger again')
        ) : (
          <>
            {toggle(
              'op',
              'OP',
              'Let opcode fetches trigger. This is ORed with the next choice; with neither, any cycle may.',
            )}
            {choice('direction', 'Qualifier', { '': 'OFF', read: 'READ', write: 'WRITE' })}
          </>
        )}
        {form.mode === 'states' && field('pre', 'Before', 'Cycles to keep before the trigger')}
        {field('depth', 'Depth', 'Cycles to keep from the trigger on')}
        {choice('when', 'Where to look', { history: 'From the start', now: 'From now', window: 'In a window' })}
        {form.when === 'window' && field('from', 'From', 'The first cycle to look at', 'start')}
        {form.when === 'window' && field('to', 'To', 'The last cycle to look at', 'no end')}
        {choice('stopAt', 'The program', { '': 'Run on', trigger: 'Stop at trigger', full: 'Stop when full' })}
      </div>
      <div class="bar">
        {toggle('allCycles', 'All cycles', 'Keep the cycles that carry nothing of use, too')}
        {toggle('probeOnly', 'Probe', 'Hide the data of on-chip reads, which a real probe cannot see')}
        {children}
      </div>
    </>
  );
}
