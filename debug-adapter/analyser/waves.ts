import type { Capture } from '../../emulator/analyser/capture';
import type { PinTrace } from '../../emulator/analyser/pin-trace';
import { decodeSerial, guessBitCycles } from '../../emulator/analyser/serial-decoder';
import type { WaveRequest, WaveView } from './requests';

const MOST_PIXELS = 8000;
const LEAST_FRAME_PIXELS = 8;
const MOST_BYTES = 500;

export function viewWaves(capture: Capture, request: WaveRequest): WaveView {
  const { from, to, cursor, allPins } = request;
  const pixels = Math.max(1, Math.min(request.pixels, MOST_PIXELS));
  const shown = capture.pins.filter((pin) => allPins || pin.countUpTo(capture.end) > pin.countUpTo(capture.start - 1));
  const chosen = shown.find(({ name }) => name === request.pin);
  return {
    ...{ from, to },
    pins: shown.map((pin) => ({ name: pin.name, spans: pin.spans(from, to, pixels) })),
    pulse: cursor === undefined ? undefined : chosen?.pulseAt(cursor),
    serial: chosen && viewSerial(capture, chosen, { ...request, pixels }),
  };
}

function viewSerial(
  { machine, end }: Capture,
  pin: PinTrace,
  { from, to, pixels, serial }: WaveRequest,
): WaveView['serial'] {
  const bitCycles = serial && (serial.baud ? machine.clock.hz / serial.baud : guessBitCycles(pin));
  if (!bitCycles) return undefined;
  const frames = decodeSerial(pin, bitCycles, serial?.isInverted === true, end);
  const inView = frames.filter((frame) => frame.end > from && frame.start < to);
  return {
    baud: Math.round(machine.clock.hz / bitCycles),
    frames: inView.length * LEAST_FRAME_PIXELS <= pixels ? inView : [],
    bytes: frames.slice(-MOST_BYTES).map(({ byte }) => byte),
  };
}
