import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { RegisterView } from '../../../debug-adapter/custom-requests';
import { hex } from '../../../isa/numbers';

type Assign = (target: string, value: number | string) => void;
type Field = RegisterView['fields'][number];

/** Up to this many bit fields always show; a register with more opens on request. */
const MOST_FIELDS_SHOWN = 10;

export function RegisterList({ registers, assign }: { registers: RegisterView[]; assign: Assign }): JSX.Element {
  const groups = [...new Set(registers.map(({ group }) => group))];
  return (
    <>
      {groups.map((group) => {
        const members = <Group registers={registers.filter((each) => each.group === group)} assign={assign} />;
        if (group === undefined) return members;
        return (
          <details key={group}>
            <summary>{group}</summary>
            {members}
          </details>
        );
      })}
    </>
  );
}

function Group({ registers, assign }: { registers: RegisterView[]; assign: Assign }): JSX.Element {
  const widths = [...new Set(registers.map(({ bits }) => bits))];
  return (
    <>
      {widths.map((width) => (
        <Values key={width} registers={registers.filter(({ bits }) => bits === width)} assign={assign} />
      ))}
      {registers.map((register) => register.fields.length > 0 && <Fields register={register} assign={assign} />)}
    </>
  );
}

/** Registers of one width, in columns. */
function Values({ registers, assign }: { registers: RegisterView[]; assign: Assign }): JSX.Element {
  const style = {
    '--name': `${Math.max(2, ...registers.map(({ name }) => name.length))}ch`,
    '--digits': `${Math.max(4, ...registers.map(({ bits }) => bits / 4))}ch`,
  };
  return (
    <div class="values mono" style={style}>
      {registers.map((register) => (
        <Value key={register.name} register={register} assign={assign} />
      ))}
    </div>
  );
}

function Fields({ register, assign }: { register: RegisterView; assign: Assign }): JSX.Element {
  const fields = (
    <div class="toggles mono" role="group" aria-label={`Bits of ${register.name}`}>
      {register.fields.map((field) =>
        field.bits === 1 ? <Flag flag={field} assign={assign} /> : <Value register={field} assign={assign} />,
      )}
    </div>
  );
  if (register.fields.length <= MOST_FIELDS_SHOWN) return fields;
  return (
    <details>
      <summary>Bits of {register.name}</summary>
      {fields}
    </details>
  );
}

function Flag({ flag, assign }: { flag: Field; assign: Assign }): JSX.Element {
  return (
    <button
      class={flag.changed ? 'toggled' : ''}
      title={flag.description}
      aria-pressed={flag.value === 1}
      disabled={flag.readOnly}
      onClick={() => assign(flag.expression, 1 - flag.value)}
    >
      {flag.name}
    </button>
  );
}

/** Shown and typed in hexadecimal; anything else that is typed is an expression. */
function Value({ register, assign }: { register: Field; assign: Assign }): JSX.Element {
  const [draft, setDraft] = useState<string>();
  const digits = Math.ceil(register.bits / 4);

  function onKeyDown({ key }: KeyboardEvent): void {
    const text = draft?.trim();
    if (key === 'Enter' && text) assign(register.expression, /^[\da-f]+$/i.test(text) ? `0x${text}` : text);
    if (key === 'Enter' || key === 'Escape') setDraft(undefined);
  }

  return (
    <label class="value" title={`${register.description}\n${register.value} in decimal`}>
      <span>{register.name}</span>
      <input
        class={register.changed ? 'changed' : ''}
        style={{ width: `calc(${Math.max(digits, draft?.length ?? 0)}ch + 7px)` }}
        aria-label={register.name}
        value={draft ?? hex(register.value, digits)}
        readOnly={register.readOnly}
        spellcheck={false}
        onFocus={(event) => event.currentTarget.select()}
        onInput={(event) => setDraft(event.currentTarget.value)}
        onBlur={() => setDraft(undefined)}
        onKeyDown={onKeyDown}
      />
    </label>
  );
}
