import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { AnalyserStatus, CaptureSummary } from '../../../debug-adapter/analyser/requests';
import { formatCount } from '../format';
import { request, useMachine } from '../machine';
import { useSize } from '../use-size';
import { Readings } from './readings';
import { confine, pan, snap, ticks, zoom, type TimeWindow } from './time-axis';
import { LANE_HEIGHT, Wave } from './wave';

/** In pixels. */
const NAME_WIDTH = 84;
const RULER_HEIGHT = 16;
const DRAG_PIXELS = 4;
const KEYS_HELP =
  'Arrows pan and choose a pin, + and - zoom, 0 fits, A and B put a cursor in the middle, and Enter goes to cursor A.';

interface TimingProps {
  readonly status: AnalyserStatus;
  readonly capture: CaptureSummary;
  onCursor(cycle: number): void;
  onChoose(cycle: number): void;
}

/** The pins against time. */
export function Timing({ status, capture, onCursor, onChoose }: TimingProps): JSX.Element {
  const area = useRef<HTMLDivElement>(null);
  const drag = useRef<{ x: number; window: TimeWindow; hasMoved: boolean } | undefined>(undefined);
  const pixels = Math.max(1, useSize(area).width - NAME_WIDTH);
  const [zoomed, setZoomed] = useState<TimeWindow>();
  const [cursors, setCursors] = useState<(number | undefined)[]>([]);
  const [pin, setPin] = useState<string>();
  const [allPins, setAllPins] = useState(false);
  const [serial, setSerial] = useState({ isOn: false, baud: '', isInverted: false });
  const whole = { from: capture.start, to: capture.end };
  const window = confine(zoomed ?? whole, whole);
  const { from, to } = window;
  const decoding = serial.isOn ? { baud: Number(serial.baud) || undefined, isInverted: serial.isInverted } : undefined;
  const view = useMachine(
    () => request('chipbench/capturedWaves', { from, to, pixels, allPins, pin, cursor: cursors[0], serial: decoding }),
    [from, to, pixels, allPins, pin, cursors[0], serial],
  );
  const pins = view?.pins ?? [];
  const cyclesPerPixel = (to - from) / pixels;
  const middle = (from + to) / 2;
  const height = RULER_HEIGHT + pins.length * LANE_HEIGHT;
  const xOf = (cycle: number): number => Math.round((cycle - from) / cyclesPerPixel) + 0.5;
  const cycleUnder = ({ clientX }: MouseEvent): number =>
    from + (clientX - area.current!.getBoundingClientRect().left - NAME_WIDTH) * cyclesPerPixel;
  const zoomBy = (factor: number, about = middle): void => setZoomed(zoom(window, factor, about));

  function placeCursor(which: number, cycle: number, name = pin): void {
    const at = snap(cycle, pins.find((each) => each.name === name)?.spans ?? [], cyclesPerPixel);
    setCursors(Object.assign([...cursors], { [which]: at }));
    if (which > 0) return;
    setPin(name);
    onCursor(at);
  }

  function onPointerMove({ clientX, buttons }: PointerEvent): void {
    const start = drag.current;
    if (!start || buttons !== 1 || (!start.hasMoved && Math.abs(clientX - start.x) < DRAG_PIXELS)) return;
    start.hasMoved = true;
    setZoomed(pan(start.window, (start.x - clientX) * cyclesPerPixel));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const stepPin = (step: number): void =>
      setPin(pins.at((pins.findIndex(({ name }) => name === pin) + step) % pins.length)?.name);
    const actions: Record<string, (() => void) | undefined> = {
      arrowleft: () => setZoomed(pan(window, (from - to) / 8)),
      arrowright: () => setZoomed(pan(window, (to - from) / 8)),
      arrowup: () => stepPin(-1),
      arrowdown: () => stepPin(1),
      '+': () => zoomBy(0.5),
      '-': () => zoomBy(2),
      '0': () => setZoomed(undefined),
      a: () => placeCursor(0, middle),
      b: () => placeCursor(1, middle),
      enter: () => cursors[0] !== undefined && onChoose(cursors[0]),
    };
    const action = event.ctrlKey || event.metaKey ? undefined : actions[event.key.toLowerCase()];
    if (action) event.preventDefault();
    action?.();
  }

  const marker = (cycle: number | undefined, kind: string, label = ''): JSX.Element | false =>
    cycle !== undefined && (
      <g class={`marker ${kind}`} transform={`translate(${xOf(cycle)})`}>
        <line y1={kind === 'tick' ? RULER_HEIGHT - 4 : 0} y2={height} />
        <text x={3} y={kind === 'tick' ? 11 : RULER_HEIGHT + 10}>
          {label}
        </text>
      </g>
    );

  return (
    <div class="timing">
      <div class="bar">
        <button aria-label="Zoom in" title="Zoom in" onClick={() => zoomBy(0.5, cursors[0])}>
          +
        </button>
        <button aria-label="Zoom out" title="Zoom out" onClick={() => zoomBy(2, cursors[0])}>
          −
        </button>
        <button title="Show the whole capture" onClick={() => setZoomed(undefined)}>
          Fit
        </button>
        <button
          aria-pressed={allPins}
          title="Show the pins that never change, too"
          onClick={() => setAllPins(!allPins)}
        >
          All pins
        </button>
        <button
          aria-pressed={serial.isOn}
          title="Decode the chosen pin as 8 data bits with no parity"
          onClick={() => setSerial({ ...serial, isOn: !serial.isOn })}
        >
          Serial
        </button>
        {serial.isOn && (
          <>
            <input
              aria-label="Baud"
              placeholder="auto"
              value={serial.baud}
              onInput={(event) => setSerial({ ...serial, baud: event.currentTarget.value })}
            />
            <button
              aria-pressed={serial.isInverted}
              title="The line rests low"
              onClick={() => setSerial({ ...serial, isInverted: !serial.isInverted })}
            >
              Inverted
            </button>
          </>
        )}
      </div>
      <div
        class="waves"
        ref={area}
        role="application"
        aria-label="Timing"
        aria-description={KEYS_HELP}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <svg class="mono" width={NAME_WIDTH + pixels} height={height}>
          {pins.map(({ name }, lane) => (
            <g
              class={name === pin ? 'lane chosen' : 'lane'}
              transform={`translate(0,${RULER_HEIGHT + lane * LANE_HEIGHT})`}
              onClick={() => setPin(name)}
            >
              <rect width={NAME_WIDTH + pixels} height={LANE_HEIGHT} />
              <text x={6} y={16}>
                {name}
              </text>
            </g>
          ))}
          <svg
            x={NAME_WIDTH}
            width={pixels}
            onPointerDown={({ clientX }) => (drag.current = { x: clientX, window, hasMoved: false })}
            onPointerMove={onPointerMove}
            onWheel={(event) => {
              event.preventDefault();
              zoomBy(2 ** (event.deltaY / 200), cycleUnder(event));
            }}
          >
            {ticks(window, pixels).map((cycle) => marker(cycle, 'tick', formatCount(cycle)))}
            {pins.map(({ name, spans }, lane) => (
              <g
                data-pin={name}
                transform={`translate(0,${RULER_HEIGHT + lane * LANE_HEIGHT})`}
                onClick={(event) =>
                  drag.current?.hasMoved || placeCursor(Number(event.shiftKey), cycleUnder(event), name)
                }
                onDblClick={(event) => onChoose(Math.round(cycleUnder(event)))}
              >
                <rect class="target" width={pixels} height={LANE_HEIGHT} />
                <Wave {...{ spans, xOf }} end={view?.to ?? to} frames={(name === pin && view?.serial?.frames) || []} />
              </g>
            ))}
            {marker(capture.triggerCycle, 'trigger')}
            {marker(status.cycles, 'now')}
            {cursors.map((cycle, which) => marker(cycle, 'cursor', 'AB'[which]))}
          </svg>
        </svg>
        {view && pins.length === 0 && <p class="empty">No pin changed during this capture.</p>}
      </div>
      <Readings {...{ status, cursors, pin, view }} />
    </div>
  );
}
