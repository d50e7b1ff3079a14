import type { Display } from '../../emulator/analyser/listing';
import type { Pulse, Span } from '../../emulator/analyser/pin-trace';
import type { Lamp } from '../../emulator/analyser/probe';
import type { SerialFrame } from '../../emulator/analyser/serial-decoder';
import type { CaptureSettings } from '../../emulator/analyser/settings';
import type { ExportFormat } from './export';
import type { SourceRow } from './source-listing';

export interface CaptureRequest extends CaptureSettings {
  /** A cycle of the history, or `first` for its start. The cycle that the machine stands at if absent. */
  readonly from?: number | 'first';
  /** The last cycle to look at. If absent, a capture that the history does not fill goes on as the program runs. */
  readonly to?: number;
  /** Stops the running program at the trigger, or when the capture is full. */
  readonly stopAt?: 'trigger' | 'full';
}

export interface CaptureSummary {
  /** Differs from one capture to the next. */
  readonly id: number;
  /** `searching` replays the history; `armed` and `recording` follow the program, before and after the trigger. */
  readonly state: 'searching' | 'armed' | 'recording' | 'done';
  /** The trigger as it was understood. */
  readonly trigger: string;
  readonly triggerCycle?: number;
  readonly rows: number;
  readonly start: number;
  readonly end: number;
  readonly intervals?: string;
  /** An edit in the past has started a new future, so these cycles can no longer be visited. */
  readonly isStale: boolean;
}

export interface AnalyserStatus {
  readonly lamps: readonly Lamp[];
  readonly cycles: number;
  readonly clockHz: number;
  readonly cycleName: string;
  readonly capture?: CaptureSummary;
}

export interface RowsView {
  readonly total: number;
  readonly first: number;
  readonly rows: readonly SourceRow[];
  /** The row at `cycle`, if one was asked for. */
  readonly found?: number;
}

export interface WaveRequest {
  readonly from: number;
  readonly to: number;
  readonly pixels: number;
  /** Pins that never change are left out unless this is set. */
  readonly allPins?: boolean;
  /** The pin to measure at `cursor`, and to decode if `serial` is given. With no `baud`, it is found from the pulses. */
  readonly pin?: string;
  readonly cursor?: number;
  readonly serial?: { readonly baud?: number; readonly isInverted?: boolean };
}

export interface WaveView {
  readonly from: number;
  readonly to: number;
  readonly pins: readonly { readonly name: string; readonly spans: readonly Span[] }[];
  readonly pulse?: Pulse;
  /** `frames` are those in view, unless they are too narrow to draw. `bytes` is the end of all that was decoded. */
  readonly serial?: {
    readonly baud: number;
    readonly frames: readonly SerialFrame[];
    readonly bytes: readonly number[];
  };
}

type Nothing = Record<string, never>;

export interface AnalyserRequests {
  'chipbench/capture': { args: CaptureRequest; result: Nothing };
  'chipbench/stopCapture': { args: Nothing; result: Nothing };
  'chipbench/analyserStatus': { args: Nothing; result: AnalyserStatus };
  /** At most 1,000 rows, from `first`, or around the row at `cycle`. */
  'chipbench/capturedRows': {
    args: { display: Display; count: number; first?: number; cycle?: number };
    result: RowsView;
  };
  'chipbench/capturedWaves': { args: WaveRequest; result: WaveView };
  'chipbench/exportCapture': { args: { path: string; format: ExportFormat }; result: Nothing };
}
