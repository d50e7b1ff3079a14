import { Capture } from '../../emulator/analyser/capture';
import { lampsOf } from '../../emulator/analyser/lamps';
import type { Display } from '../../emulator/analyser/listing';
import { summariseIntervals } from '../../emulator/analyser/notes';
import { describeTrigger } from '../../emulator/analyser/pattern';
import { findSymbol } from '../../project/find-symbol';
import { DebugError } from '../debug-error';
import type { Target } from '../target';
import { Acquisition } from './acquisition';
import { exportText, type ExportFormat } from './export';
import type { AnalyserStatus, CaptureRequest, CaptureSummary, RowsView, WaveRequest, WaveView } from './requests';
import { SourceListing } from './source-listing';
import { viewWaves } from './waves';

const MOST_ROWS_AT_ONCE = 1000;

let lastCaptureId = 0;

/** The logic analyser of one target. The capture stays here, and a view asks for what it can show. */
export class Analyser {
  private current: { readonly id: number; readonly acquisition: Acquisition } | undefined;
  private cached: { readonly key: string; readonly listing: SourceListing } | undefined;

  constructor(private readonly target: Target) {}

  start(request: CaptureRequest): void {
    const { machine, timeline, program } = this.target;
    const from = request.from === 'first' ? timeline.first : (request.from ?? machine.cycles);
    if (from < timeline.first || from > timeline.present) {
      throw new DebugError(
        `cycle ${from} is not in the history, which holds cycles ${timeline.first} to ${timeline.present}`,
      );
    }
    if (request.to !== undefined && request.to <= from) throw new DebugError(`the window must end after cycle ${from}`);
    const capture = new Capture(machine, request, (name) => findSymbol(program, name)?.value);
    this.dispose();
    this.current = { id: ++lastCaptureId, acquisition: new Acquisition(this.target, capture, { ...request, from }) };
  }

  stop(): void {
    this.current?.acquisition.update();
    this.current?.acquisition.stop();
  }

  dispose(): void {
    this.current?.acquisition.dispose();
    this.current = this.cached = undefined;
  }

  status(): AnalyserStatus {
    const { machine } = this.target;
    const { cycles, clock, part } = machine;
    return {
      lamps: lampsOf(machine),
      cycles,
      clockHz: clock.hz,
      cycleName: part.family.cycleName,
      capture: this.summary(),
    };
  }

  rows(display: Display, count: number, place: { readonly first?: number; readonly cycle?: number }): RowsView {
    const source = this.listingIn(display);
    const { length: total } = source.listing;
    const length = Math.min(count, total, MOST_ROWS_AT_ONCE);
    const found = place.cycle === undefined ? undefined : source.listing.rowAtCycle(place.cycle);
    const wanted = found === undefined ? (place.first ?? 0) : found - Math.floor(length / 3);
    const first = Math.max(0, Math.min(wanted, total - length));
    return { total, first, found, rows: Array.from({ length }, (_, index) => source.row(first + index)) };
  }

  waves(request: WaveRequest): WaveView {
    return viewWaves(this.capture, request);
  }

  export(format: ExportFormat): Iterable<string> {
    return exportText(this.capture, format, this.target);
  }

  private get capture(): Capture {
    if (!this.current) throw new DebugError('nothing has been captured yet');
    this.current.acquisition.update();
    return this.current.acquisition.capture;
  }

  private summary(): CaptureSummary | undefined {
    if (!this.current) return undefined;
    const { capture, current } = this;
    const { rows, triggerIndex, start, end } = capture;
    return {
      ...{ id: current.id, state: current.acquisition.state, isStale: current.acquisition.isStale, start, end },
      trigger: describeTrigger(capture.trigger, capture.scope),
      triggerCycle: triggerIndex === undefined ? undefined : rows.cycleAt(triggerIndex),
      rows: rows.length,
      intervals: summariseIntervals(capture),
    };
  }

  private listingIn(display: Display): SourceListing {
    const { capture } = this;
    const key = `${display} ${capture.rows.length} ${capture.end}`;
    if (this.cached?.key !== key) this.cached = { key, listing: new SourceListing(capture, display, this.target) };
    return this.cached.listing;
  }
}
