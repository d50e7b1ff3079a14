import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { AnalyserStatus, CaptureSummary } from '../../../debug-adapter/analyser/requests';
import type { Display } from '../../../emulator/analyser/listing';
import { showPage } from '../connect';
import { formatCount } from '../format';
import { host, request, useAttempt, useMachine, type Attempt } from '../machine';
import { Controls } from './controls';
import { FIRST_FORM, toRequest } from './form';
import { Rows } from './rows';
import { Timing } from './timing';
import './style.css';

/** A search of the history runs while the program is stopped, when nothing else says that it has moved on. */
const SEARCH_POLL_MS = 200;

function describe(capture: CaptureSummary | undefined): string {
  if (!capture) return 'Set a trigger, or none, and press Capture.';
  const { state, trigger, triggerCycle, rows, end, intervals, isStale } = capture;
  if (state === 'armed') return `Waiting for ${trigger}. Let the program run.`;
  if (triggerCycle === undefined) {
    return state === 'searching'
      ? `Searching the history for ${trigger}, at cycle ${formatCount(end)}.`
      : `Nothing matched ${trigger}.`;
  }
  const found = intervals ?? `${formatCount(rows)} cycles, triggered at ${formatCount(triggerCycle)} by ${trigger}`;
  const progress = { searching: ' Replaying.', recording: ' Recording as the program runs.', done: '' }[state];
  return `${found}.${isStale ? ' An edit has since replaced this part of the run.' : progress}`;
}

interface CaptureProps {
  readonly status: AnalyserStatus;
  readonly capture: CaptureSummary;
  readonly display: Display;
  readonly attempt: Attempt;
}

function CaptureView({ status, capture, display, attempt }: CaptureProps): JSX.Element {
  const [wanted, setWanted] = useState({ cycle: capture.triggerCycle ?? capture.end });
  useLayoutEffect(() => setWanted({ cycle: capture.triggerCycle ?? capture.end }), [capture.triggerCycle]);
  const onChoose = (cycle: number): void =>
    attempt(async () => {
      if (capture.isStale) throw new Error('An edit has replaced this part of the run. Capture again.');
      await request('chipbench/goToCycle', { cycle: Math.min(cycle, capture.end) });
    });
  return (
    <div class="views">
      <Rows {...{ capture, display, wanted, onChoose }} />
      <Timing {...{ status, capture, onChoose }} onCursor={(cycle) => setWanted({ cycle })} />
    </div>
  );
}

function AnalyserPane(): JSX.Element {
  const [form, setForm] = useState(FIRST_FORM);
  const [display, setDisplay] = useState<Display>('mnemonic');
  const [asked, setAsked] = useState({});
  const [problem, attempt] = useAttempt();
  const status = useMachine(() => request('chipbench/analyserStatus', {}), [asked]);
  const capture = status?.capture;
  const act = (action: () => Promise<unknown>): void => attempt(async () => action().then(() => setAsked({})));

  useLayoutEffect(() => {
    const timer = capture?.state === 'searching' ? setTimeout(() => setAsked({}), SEARCH_POLL_MS) : undefined;
    return () => clearTimeout(timer);
  }, [status]);

  if (!status) return <p class="empty">Press F5 on a program to watch its bus.</p>;
  return (
    <>
      <Controls
        form={form}
        isBusy={capture !== undefined && capture.state !== 'done'}
        onChange={setForm}
        onCapture={() => act(async () => request('chipbench/capture', toRequest(form)))}
        onStop={() => act(() => request('chipbench/stopCapture', {}))}
      >
        <select
          aria-label="Display"
          title="Display"
          value={display}
          onChange={(event) => setDisplay(event.currentTarget.value as Display)}
        >
          <option value="mnemonic">Mnemonic</option>
          <option value="absolute">Absolute</option>
        </select>
        <span
          role="status"
          aria-label="Capture"
          class={problem ? 'status problem' : 'status'}
          title={problem ?? describe(capture)}
        >
          {problem ?? describe(capture)}
        </span>
        {status.lamps.map(({ name, description, lit }) => (
          <span
            role="img"
            class={lit ? 'lamp lit' : 'lamp'}
            title={description}
            aria-label={`${name} is ${lit ? 'on' : 'off'}`}
          >
            {name}
          </span>
        ))}
        <button
          disabled={!capture}
          onClick={() => attempt(() => host.call('runCommand', 'chipbench.exportCapture', {}))}
        >
          Export...
        </button>
      </Controls>
      {capture && <CaptureView key={capture.id} {...{ status, capture, display, attempt }} />}
    </>
  );
}

showPage(<AnalyserPane />);
