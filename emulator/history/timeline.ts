import type { Machine } from '../machine';
import type { Stop } from '../stops';
import { Checkpoints, type Checkpoint } from './checkpoints';
import { InputLog, type Input } from './input-log';

export interface TimelineOptions {
  /** The cap on what is recorded. With 0 there is no going back. */
  readonly limitBytes: number;
  /** Cycles between checkpoints: a replay this long must be too quick to notice. */
  readonly interval?: number;
}

const USUAL_INTERVAL = 2 ** 19;
/** A checkpoint compares every page, so a machine with more pages than this takes them less often. */
const PAGES_PER_INTERVAL = 4;
/** Most of a run is never gone back to, so new ground gets fewer, and the first replay fills in the rest. */
const INTERVALS_ON_NEW_GROUND = 8;
/** The cores of one-page machines replay several times faster. */
const INTERVALS_FOR_ONE_PAGE = 16;
/** A step back comes to one place several times, so a replay longer than this share of the spacing leaves a checkpoint. */
const REPLAY_WORTH_KEEPING = 1 / 16;

/**
 * A machine's run, with its past. It records checkpoints and inputs, and reaches any earlier moment by a restore and
 * a replay. A moment is named by its cycle. All running and all input must go through it.
 */
export class Timeline {
  /** The farthest cycle reached. */
  present = 0;
  /** Whether the cap has cost the run its start. */
  isTruncated = false;
  /** Console output, each byte once however often it is replayed. */
  onOutput: ((byte: number) => void) | undefined;
  private checkpoints = new Checkpoints();
  private inputs = new InputLog();
  private heldPins: readonly string[] = [];
  private checkpointDue = Infinity;
  private isSilent = false;

  private readonly forkListeners = new Set<(cycle: number) => void>();

  constructor(
    readonly machine: Machine,
    private readonly options: TimelineOptions,
  ) {
    machine.console.onOutput = (byte) => this.isSilent || this.onOutput?.(byte);
    this.begin();
  }

  get isRecording(): boolean {
    return this.options.limitBytes > 0;
  }

  /** The earliest cycle that can be reached. */
  get first(): number {
    return this.isRecording ? this.checkpoints.first.cycle : this.machine.cycles;
  }

  get isInPast(): boolean {
    return this.machine.cycles < this.present;
  }

  /** Whether what the machine is doing at this instant has been done before. */
  get isReplaying(): boolean {
    return this.isSilent;
  }

  get interval(): number {
    return this.options.interval ?? USUAL_INTERVAL;
  }

  get bytesUsed(): number {
    return this.checkpoints.bytes + this.inputs.bytes;
  }

  /** The latest cycle at or before this one that can be reached with no replay. */
  checkpointBefore(cycle: number): number {
    return this.checkpoints.before(cycle).cycle;
  }

  /** Hears the cycle after which the recorded future was given up. Returns a function that removes the listener. */
  onFork(listener: (cycle: number) => void): () => void {
    this.forkListeners.add(listener);
    return () => this.forkListeners.delete(listener);
  }

  /** As `Machine.run`, but it may return early with no stop. Inputs recorded at the cycle it reaches are still due. */
  run(untilCycle: number): readonly Stop[] {
    const { machine } = this;
    this.settle();
    const isReplay = (this.isSilent = this.isInPast);
    const end = Math.min(untilCycle, this.inputs.nextCycle, this.checkpointDue, isReplay ? this.present : Infinity);
    const stops = this.heldPins.length > 0 ? this.runHoldingPins(end) : machine.run(end);
    this.isSilent = false;
    if (machine.cycles > this.present) this.present = machine.cycles;
    if (machine.cycles >= this.checkpointDue) this.takeCheckpoint(isReplay);
    return stops;
  }

  /** `run` over recorded ground, where the machine is known to have gone on. */
  replay(untilCycle: number): readonly Stop[] {
    const before = this.machine.cycles;
    const stops = this.run(untilCycle);
    if (this.machine.cycles === before) throw new Error(`the replay differs from the run at cycle ${before}`);
    return stops;
  }

  /** Gives the machine the inputs that were recorded at this cycle. */
  settle(): void {
    while (this.inputs.nextCycle <= this.machine.cycles) {
      this.isSilent = true;
      this.deliver(this.inputs.take());
      this.isSilent = false;
    }
  }

  /** Takes effect now. In the past, it starts a new future. */
  apply(input: Input): void {
    this.settle();
    const { cycles } = this.machine;
    if (this.isInPast) {
      this.inputs.dropUntaken();
      this.checkpoints.dropAfter(cycles);
      this.present = cycles;
      this.scheduleCheckpoint();
      for (const listener of this.forkListeners) listener(cycles);
    }
    this.deliver(input);
    if (!this.isRecording) return;
    this.inputs.append(cycles, input);
    this.inputs.take();
  }

  /** Goes to the first boundary at or after a recorded cycle, passing every stop. It yields between short legs. */
  *travel(cycle: number): Generator<void, void> {
    const { machine } = this;
    const target = Math.min(cycle, this.present);
    const nearest = this.checkpoints.before(target);
    if (target < machine.cycles || nearest.cycle > machine.cycles) {
      this.restore(nearest);
      this.inputs.rewind(nearest.cycle);
      this.scheduleCheckpoint();
    }
    const start = machine.cycles;
    for (let pauseAt = machine.cycles + this.interval; machine.cycles < target;) {
      this.replay(target);
      if (machine.cycles < pauseAt) continue;
      pauseAt = machine.cycles + this.interval;
      yield;
    }
    const last = this.checkpoints.before(machine.cycles);
    const replayed = machine.cycles - Math.max(start, last.cycle);
    if (replayed > this.spacingAfter(last) * REPLAY_WORTH_KEEPING) this.takeCheckpoint(true);
  }

  /** `travel` in one go, for a cycle that is known to be near. */
  goTo(cycle: number): void {
    for (const legs = this.travel(cycle); !legs.next().done;);
  }

  /** Lets `look` go anywhere in the recorded run, with observers of its own, and then returns to this moment. */
  visit<Result>(look: () => Result): Result {
    const here = this.capture();
    const returnToBookmark = this.inputs.bookmark();

    try {
      return look();
    } finally {
      this.restore(here);
      returnToBookmark();
      this.scheduleCheckpoint();
    }
  }

  capture(): Checkpoint {
    return { ...this.machine.snapshot(), heldPins: this.heldPins };
  }

  /** Forgets this run, and starts another at a saved moment. */
  startFrom(checkpoint: Checkpoint): void {
    this.restore(checkpoint);
    this.begin();
    for (const listener of this.forkListeners) listener(-1);
  }

  private begin(): void {
    this.present = this.machine.cycles;
    this.isTruncated = false;
    this.checkpoints = new Checkpoints();
    this.inputs = new InputLog();
    if (this.isRecording) this.takeCheckpoint(false);
  }

  private restore(checkpoint: Checkpoint): void {
    this.machine.restore(checkpoint);
    this.heldPins = checkpoint.heldPins;
  }

  private deliver(input: Input): void {
    if (input.kind !== 'interrupt') return this.machine.apply(input);
    this.drive(input.pin, true);
    this.heldPins = [...this.heldPins, input.pin];
  }

  private drive(name: string, isAsserted: boolean): void {
    const restsHigh = this.machine.findPin(name)?.info.idle === 1;
    this.machine.apply({ kind: 'pin', name, level: restsHigh === isAsserted ? 0 : 1 });
  }

  private runHoldingPins(untilCycle: number): readonly Stop[] {
    const notices = this.machine.stops.enabledNotices;
    const wasWanted = notices.has('interrupt');
    notices.add('interrupt');
    const stops = this.machine.run(untilCycle);
    if (!wasWanted) notices.delete('interrupt');
    if (stops.some(({ kind }) => kind === 'interrupt') && !this.hasJustTrapped()) {
      for (const pin of this.heldPins) this.drive(pin, false);
      this.heldPins = [];
    }
    return stops;
  }

  /** A trap instruction enters a handler too, but it answers no pin. */
  private hasJustTrapped(): boolean {
    const { memory, processors } = this.machine;
    const [{ calls, lastAddress, instructionSet }] = processors;
    if (calls.depth === 0 || calls.frame(calls.depth - 1).site !== lastAddress) return false;
    return instructionSet.decode((address) => memory.peek(address % memory.size), lastAddress).form?.flow === 'trap';
  }

  private takeCheckpoint(isReplay: boolean): void {
    const { checkpoints, machine } = this;
    const isKnown = checkpoints.count > 0 && checkpoints.before(machine.cycles).cycle === machine.cycles;
    if (!isKnown) checkpoints.add(this.capture(), this.present);
    while (this.bytesUsed > this.options.limitBytes && checkpoints.count > 1) {
      if (isReplay) {
        checkpoints.dropFarthestFrom(machine.cycles);
      } else {
        checkpoints.dropFirst();
        this.inputs.dropBefore(this.first);
        this.isTruncated = true;
      }
    }
    this.checkpointDue = machine.cycles + this.spacingAfter(checkpoints.before(machine.cycles));
  }

  private scheduleCheckpoint(): void {
    const { cycles } = this.machine;
    const last = this.checkpoints.before(cycles);
    this.checkpointDue = Math.max(cycles + 1, last.cycle + this.spacingAfter(last));
  }

  private spacingAfter(checkpoint: Checkpoint): number {
    const intervals = Math.ceil(checkpoint.memory.size / PAGES_PER_INTERVAL);
    const onNewGround = this.machine.memory.pages.length === 1 ? INTERVALS_FOR_ONE_PAGE : INTERVALS_ON_NEW_GROUND;
    return this.interval * Math.max(intervals, this.isInPast ? 1 : onNewGround);
  }
}
