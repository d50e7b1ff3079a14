/**
 * A terminal on two wires, for programs that time each bit themselves. A frame is a start bit, eight data bits, lowest
 * first, and a stop bit. Such a program hears nothing while it is busy, so the terminal sends when it sees the program
 * polling the line, and otherwise only after a pause.
 */
import type { DeviceContext, DeviceType } from '../device';
import { MachineError } from '../machine-error';
import type { Level } from '../pin';

const DATA_BITS = 8;
const STOP_BIT = DATA_BITS + 1;
const FRAME_BITS = STOP_BIT + 1;
const IDLE = -1;
/** A key that the program is not seen to wait for, such as a break, is sent after the longer of these. */
const PAUSE_FRAMES = 4;
const PAUSE_SECONDS = 0.05;
const LEAST_BIT_CYCLES = 2;

export const bitBangedTerminal: DeviceType = {
  type: 'bit-banged-terminal',
  description: 'A serial terminal wired straight to two pins: 8 data bits, no parity, 1 stop bit.',
  size: 0,
  registers: [],
  lines: {
    RX: { idle: 1, description: 'Carries typed characters to the processor.' },
    TX: { idle: 1, description: "Carries the program's output to the terminal." },
  },
  options: {
    baud: { default: 4800, description: 'Bits per second.' },
    invertRx: { default: false, description: 'RX rests low, and a 1 is sent as a low level.' },
    invertTx: { default: false, description: 'TX rests low, and a low level is read as a 1.' },
  },
  create(context) {
    const baud = Number(context.description.options?.baud);
    const bitCycles = context.clock.hz / baud;
    if (!(baud > 0 && bitCycles >= LEAST_BIT_CYCLES)) {
      const most = Math.floor(context.clock.hz / LEAST_BIT_CYCLES);
      throw new MachineError(
        `the baud of ${context.name} must be above 0 and at most ${most} at this clock, not ${baud}`,
      );
    }
    attachKeyboard(context, bitCycles);
    attachPrinter(context, bitCycles);
    return {};
  },
};

function attachKeyboard(context: DeviceContext, bitCycles: number): void {
  const { name, description, clock, console } = context;
  const state = { frame: 0, start: 0, bit: IDLE };
  context.keep(`${name} keyboard`, { state });
  const line = context.line('RX');
  const drive = line.createDriver(() => state.bit !== IDLE || (description.console === true && console.expectsInput));
  const send = (bit: number, cycle: number): void =>
    drive((bit ^ Number(description.options?.invertRx)) as Level, cycle);
  const pause = Math.round(Math.max(PAUSE_FRAMES * FRAME_BITS * bitCycles, PAUSE_SECONDS * clock.hz));

  const timer = clock.createTimer((cycle) => {
    if (state.bit === IDLE) offer(cycle);
    else nextBit(cycle);
    waitForProgram(cycle);
  });

  function waitForProgram(cycle: number): void {
    if (timer.due === Infinity && console.hasInput) timer.setFor(cycle + pause);
  }

  function offer(cycle: number): void {
    if (state.bit !== IDLE || !console.poll(cycle)) return;
    state.frame = (1 << STOP_BIT) | (console.take(cycle) << 1);
    state.start = cycle;
    nextBit(cycle);
  }

  function nextBit(cycle: number): void {
    if (++state.bit === FRAME_BITS) {
      state.bit = IDLE;
    } else {
      send((state.frame >> state.bit) & 1, cycle);
      timer.setFor(state.start + Math.round((state.bit + 1) * bitCycles));
    }
  }

  send(1, 0);
  if (!description.console) return;
  line.onPoll(offer);
  console.onInput(waitForProgram);
}

/** Samples each bit in its middle, as a real receiver does, so that a wrong rate gives wrong characters. */
function attachPrinter(context: DeviceContext, bitCycles: number): void {
  const { name, description, clock, console } = context;
  const state = { frame: 0, start: 0, bit: IDLE };
  context.keep(`${name} printer`, { state });
  const line = context.line('TX');
  const sample = (): number => line.level ^ Number(description.options?.invertTx);
  const awaitBit = (): void => timer.setFor(state.start + Math.round((++state.bit + 0.5) * bitCycles));

  const timer = clock.createTimer((cycle) => {
    state.frame |= sample() << state.bit;
    const isGlitch = state.frame & 1;
    if (state.bit < STOP_BIT && !isGlitch) return awaitBit();
    // With no stop bit it was a break or a framing error, which prints nothing.
    if (state.frame >> STOP_BIT && description.console) console.write((state.frame >> 1) & 0xff, cycle);
    state.bit = IDLE;
  });

  line.onChange((_level, cycle) => {
    if (state.bit !== IDLE || sample() === 1) return;
    state.frame = 0;
    state.start = cycle;
    awaitBit();
  });
}
