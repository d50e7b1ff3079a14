import { Machine } from '../../emulator/machine';
import { consoleText } from '../console-text';
import { ExpressionError, type Span } from '../expressions/expression-error';

const MOST_BYTES = 2 ** 20;
/** Time for two characters at 110 baud, the slowest rate in use. */
const DRAIN_SECONDS = 0.25;

/** What a machine has sent to its console. Each byte has its cycle, since a debugger may go back in time. */
export class ConsoleRecord {
  private readonly bytes: number[] = [];
  private readonly cycles: number[] = [];
  private twin: Machine | undefined;

  constructor(private readonly machine: Machine) {}

  add(byte: number, cycle: number): void {
    if (this.bytes.length > MOST_BYTES) return;
    this.bytes.push(byte);
    this.cycles.push(cycle);
  }

  dropAfter(cycle: number): void {
    this.bytes.length = this.cycles.length = this.countUpTo(cycle);
  }

  /** As a terminal shows it, with what the program has handed to a serial port that is still sending. */
  text(): string {
    return consoleText([...this.bytes.slice(0, this.countUpTo(this.machine.cycles)), ...this.inFlight()]);
  }

  /** As `text`, for a comparison, which must not be made with only a part. */
  wholeText(comparison: Span): string {
    if (this.countUpTo(this.machine.cycles) <= MOST_BYTES) return this.text();
    throw new ExpressionError(`the output is longer than the ${MOST_BYTES / 2 ** 20} MiB that is kept`, comparison);
  }

  private countUpTo(cycle: number): number {
    return this.cycles.findLastIndex((each) => each <= cycle) + 1;
  }

  /** The devices of a copy run on without their processor, so that the machine itself is left as it is. */
  private inFlight(): number[] {
    const { clock, options } = this.machine;
    if (clock.nextDue === Infinity) return [];
    const bytes: number[] = [];
    const twin = (this.twin ??= new Machine(options));
    twin.restore(this.machine.snapshot());
    twin.console.onOutput = (byte) => bytes.push(byte);
    twin.clock.catchUp(clock.now + clock.hz * DRAIN_SECONDS);
    return bytes;
  }
}
