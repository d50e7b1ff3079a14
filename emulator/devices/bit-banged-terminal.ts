/**
 * A terminal on two wires, for programs that time each bit themselves. Such a program hears nothing while it is busy,
 * so the terminal sends when it sees the program polling the line, and otherwise only after a pause.
 */
import type { DeviceContext, DeviceType } from '../device';
import { MachineError } from '../machine-error';
import type { Level, PinDriver } from '../pin';
import { bitTimersOn, FrameReceiver, FrameSender, type FrameFormat } from './serial-line';

const FORMAT: FrameFormat = { dataBits: 8, parity: 'none', stopBits: 1 };
/** A key that the program is not seen to wait for, such as a break, is sent after the longer of these. */
const PAUSE_BITS = 40;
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

function attachKeyboard({ name, description, clock, console, line, keep }: DeviceContext, bitCycles: number): void {
  const wire = line('RX');
  const driveWire = wire.createDriver(() => sender.busy || (description.console === true && console.expectsInput));
  const drive: PinDriver = (bit, cycle) => driveWire(inverted(bit, description.options?.invertRx), cycle);
  const sender: FrameSender = new FrameSender(
    bitTimersOn(clock, () => bitCycles),
    drive,
    startPause,
  );
  const pause = clock.createTimer((cycle) => {
    offer(cycle);
    startPause(cycle);
  });

  function startPause(cycle: number): void {
    if (sender.busy || !console.hasInput || pause.due !== Infinity) return;
    pause.setFor(cycle + Math.round(Math.max(PAUSE_BITS * bitCycles, PAUSE_SECONDS * clock.hz)));
  }

  function offer(cycle: number): void {
    if (sender.busy || !console.poll(cycle)) return;
    pause.cancel();
    sender.send(console.take(cycle), FORMAT, cycle);
  }

  keep(`${name} keyboard`, sender);
  drive(1, 0);
  if (!description.console) return;
  wire.onPoll(offer);
  console.onInput(startPause, () => wire.info.role === 'interrupt');
}

/** It samples each bit in its middle, as a real receiver does, so that a wrong rate gives wrong characters. */
function attachPrinter({ name, description, clock, console, line, keep }: DeviceContext, bitCycles: number): void {
  const wire = line('TX');
  const receiver = new FrameReceiver(
    bitTimersOn(clock, () => bitCycles),
    () => FORMAT,
    (frame, cycle) => {
      if (description.console && !frame.framingError) console.write(frame.data, cycle);
    },
  );
  keep(`${name} printer`, receiver);
  receiver.state.level = inverted(wire.level, description.options?.invertTx);
  wire.onChange((level, cycle) => receiver.setLine(inverted(level, description.options?.invertTx), cycle));
}

function inverted(level: Level, option: unknown): Level {
  return (level ^ Number(option === true)) as Level;
}
