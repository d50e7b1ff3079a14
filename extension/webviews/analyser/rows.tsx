import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { CaptureSummary } from '../../../debug-adapter/analyser/requests';
import type { SourceRow } from '../../../debug-adapter/analyser/source-listing';
import type { Display } from '../../../emulator/analyser/listing';
import { formatCount } from '../format';
import { request, useMachine } from '../machine';
import { useSize } from '../use-size';

/** In pixels, as style.css lays a row out. */
const ROW_HEIGHT = 18;

interface RowsProps {
  readonly capture: CaptureSummary;
  readonly display: Display;
  /** A cycle to bring into view: a new object for each request. */
  readonly wanted: { readonly cycle: number };
  onChoose(cycle: number): void;
}

/** The listing. Only the rows in view exist, here or in any message. */
export function Rows({ capture, display, wanted, onChoose }: RowsProps): JSX.Element {
  const area = useRef<HTMLDivElement>(null);
  const wheelPixels = useRef(0);
  const count = Math.max(1, Math.floor(useSize(area).height / ROW_HEIGHT));
  const [place, setPlace] = useState<{ readonly first?: number; readonly cycle?: number }>(wanted);
  const [chosen, setChosen] = useState<number>();
  const view = useMachine(
    () => request('chipbench/capturedRows', { display, count, ...place }),
    [display, count, place, capture.rows, capture.state],
  );
  const { total = 0, first = 0, found, rows = [] } = view ?? {};
  const current = chosen ?? found ?? first;
  const lastFirst = Math.max(0, total - count);

  // Columns only widen, so that they hold still while the rows scroll.
  const widths = useRef({ cycle: 0, text: 0, purpose: 0, label: 0 }).current;
  widths.cycle = formatCount(capture.end).length;
  widths.text = Math.max(widths.text, ...rows.map(({ text }) => text.length));
  widths.purpose = Math.max(widths.purpose, ...rows.map(({ note, cycleName }) => (note ?? cycleName).length));
  widths.label = Math.max(widths.label, ...rows.map(({ label = '' }) => label.length));

  function show(cycle: number): void {
    setChosen(undefined);
    setPlace({ cycle });
  }

  function scrollTo(row: number, selected = current): void {
    setChosen(selected);
    setPlace({ first: Math.max(0, Math.min(row, lastFirst)) });
  }

  function onWheel({ deltaY }: WheelEvent): void {
    const pixels = wheelPixels.current + deltaY;
    wheelPixels.current = pixels % ROW_HEIGHT;
    scrollTo((place.first ?? first) + Math.trunc(pixels / ROW_HEIGHT));
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && rows[current - first]) return onChoose(rows[current - first].cycle);
    const step = { ArrowUp: -1, ArrowDown: 1, PageUp: -count, PageDown: count, Home: -total, End: total }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const row = Math.max(0, Math.min(current + step, total - 1));
    scrollTo(Math.max(row - count + 1, Math.min(first, row)), row);
  }

  useLayoutEffect(() => show(wanted.cycle), [wanted]);
  // The two displays number their rows differently.
  useLayoutEffect(() => void (rows.length > 0 && show((rows[current - first] ?? rows[0]).cycle)), [display]);

  return (
    <div class="listing mono" ref={area} onWheel={onWheel}>
      <div
        role="grid"
        aria-label="Captured cycles"
        aria-rowcount={total}
        aria-activedescendant={`row${current}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        {rows.map((row, offset) => (
          <Row
            {...{ row, index: first + offset, isSelected: first + offset === current }}
            widths={widths}
            onClick={() => {
              scrollTo(first, first + offset);
              onChoose(row.cycle);
            }}
          />
        ))}
      </div>
      {/* No browser can scroll through millions of rows, so the scroll bar is a slider. */}
      <input
        type="range"
        aria-label="Position in the capture"
        max={lastFirst}
        value={place.first ?? first}
        onInput={(event) => scrollTo(event.currentTarget.valueAsNumber)}
      />
    </div>
  );
}

interface RowProps {
  readonly row: SourceRow;
  readonly index: number;
  readonly isSelected: boolean;
  /** In characters. */
  readonly widths: Readonly<Record<'cycle' | 'text' | 'purpose' | 'label', number>>;
  onClick(): void;
}

function Row({ row, index, isSelected, widths, onClick }: RowProps): JSX.Element {
  const { cycle, addressText, text, kind, label, note, cycleName, source, isTrigger } = row;
  return (
    <div
      {...{ role: 'row', id: `row${index}`, 'aria-rowindex': index + 1, 'aria-selected': isSelected, onClick }}
      class={`row kind${kind} ${isTrigger ? 'trigger' : ''}`}
      title={`${isTrigger ? 'The trigger. ' : ''}Click to take the debugger to this moment.`}
    >
      <span role="gridcell" class="cycle">
        {formatCount(cycle).padStart(widths.cycle)}
      </span>
      <span role="gridcell">{addressText}</span>
      <span role="gridcell" class="data">
        {text.padEnd(widths.text)}
      </span>
      <span role="gridcell" class={note ? undefined : 'quiet'}>
        {(note ?? cycleName).padEnd(widths.purpose)}
      </span>
      <span role="gridcell" class="label">
        {(label ?? '').padEnd(widths.label)}
      </span>
      <span role="gridcell" class="source">
        {source?.text} <span class="quiet">{source?.place}</span>
      </span>
    </div>
  );
}
