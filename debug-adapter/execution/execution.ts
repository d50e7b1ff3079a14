import type { AssembledLine } from '../../assembler/assembly';
import type { Checkpoint } from '../../emulator/history/checkpoints';
import type { Input } from '../../emulator/history/input-log';
import { Pacer, type Speed } from '../../project/pacing';
import { Baseline } from '../baseline';
import { resolveHits } from '../breakpoints/triggers';
import { ConsoleLink, type OutputSink } from '../console-link';
import { DebugError, messageOf } from '../debug-error';
import type { Target } from '../target';
import { goToCycle, goToLastWrite, reverseContinue, stepBack } from './backward';
import { runForward, type Plan, type Task } from './forward';
import { sentence, type Halt } from './halt';
import { StepTrail } from './step-trail';
import { runOn, runToCycle, stepIn, stepOut, stepOver, type Granularity, type StepOrigin } from './steps';

export interface ExecutionListener extends OutputSink {
  resumed(): void;
  stopped(halt: Halt): void;
  /** The user changed the machine. */
  edited(): void;
  /** The running machine has moved on. */
  progressed(): void;
  note(text: string): void;
}

const PROGRESS_MS = 250;
const FORWARD_STEPS = { in: stepIn, over: stepOver, out: stepOut };

/** Runs and stops one target. Every move returns at once, and the listener hears when it has ended. */
export class Execution {
  readonly link: ConsoleLink;
  baseline: Baseline;
  /** Undefined while running. */
  halt: Halt | undefined = { reason: 'entry', processor: 0 };
  private task: Task | undefined;
  /** Set while running forwards. At other times a running machine is at no moment that the user chose. */
  private pacer: Pacer | undefined;
  private currentSpeed: Speed;
  private readonly trail = new StepTrail();
  private lastProgress = 0;
  private stage: 'has not started' | 'live' | 'has ended' = 'has not started';

  constructor(
    readonly target: Target,
    private readonly listener: ExecutionListener,
  ) {
    this.link = new ConsoleLink(target, listener);
    this.baseline = new Baseline(target.machine);
    this.currentSpeed = target.program.speed;
  }

  get isRunning(): boolean {
    return this.task !== undefined;
  }

  get speed(): Speed {
    return this.currentSpeed;
  }

  set speed(speed: Speed) {
    this.currentSpeed = speed;
    if (this.pacer) this.pacer.speed = speed;
  }

  /** The line at which a processor is shown. */
  lineOf(processor: number): AssembledLine | undefined {
    const { sourceMap, machine } = this.target;
    const { nextAddress } = machine.processors[processor];
    const chosen = this.halt?.processor === processor ? this.halt.line : undefined;
    return chosen && sourceMap.chainAt(nextAddress).includes(chosen) ? chosen : sourceMap.arrivalLine(nextAddress);
  }

  requireStopped(): void {
    if (this.isRunning) throw new DebugError('the program is running; pause it first');
  }

  /** Stopped or running forwards, and not in the midst of a search. */
  requireSteady(): void {
    if (this.isRunning && !this.pacer) throw new DebugError('the debugger is going back in time; pause it first');
  }

  /** The first move. A breakpoint on the very first instruction counts. */
  begin(stopOnEntry: boolean): void {
    this.stage = 'live';
    const halt = resolveHits(this.target.triggers.collectAtStart(), 'forward');
    if (stopOnEntry) this.stop({ reason: 'entry', processor: 0 });
    else if (halt) this.stop(halt);
    else this.resume();
  }

  resume(): void {
    if (!this.pacer) this.follow(runOn());
  }

  step(kind: 'in' | 'over' | 'out' | 'back', processor: number, granularity: Granularity): void {
    const origin: StepOrigin = { target: this.target, processor, granularity, line: this.lineOf(processor) };
    if (kind !== 'back') return this.follow(FORWARD_STEPS[kind](origin), { step: origin });
    this.requireStopped();
    const taken = granularity === 'line' ? this.trail.retrace(processor, this.target.machine.cycles) : undefined;
    this.travel(stepBack(origin, this.link, taken));
  }

  runCycles(count: number): void {
    if (!Number.isSafeInteger(count) || count < 1) throw new DebugError('the number of cycles must be at least 1');
    this.requireSteady();
    this.cancel();
    this.follow(runToCycle(this.target, this.target.machine.cycles + count), { idlesOnInput: false });
  }

  reverseContinue(): void {
    this.travel(reverseContinue(this.target, this.link));
  }

  goToCycle(cycle: number): void {
    this.requireHistory();
    const { first, present } = this.target.timeline;
    if (!Number.isInteger(cycle) || cycle < first || cycle > present) {
      throw new DebugError(`cycle ${cycle} is not in the history, which holds cycles ${first} to ${present}`);
    }
    this.cancel();
    this.travel(goToCycle(this.target, cycle));
  }

  goToLastWrite(address: number): void {
    this.requireHistory();
    this.requireSteady();
    this.cancel();
    this.travel(goToLastWrite(this.target, address));
  }

  /** Moves a processor to an address without running anything. */
  jump(processor: number, address: number, line?: AssembledLine): void {
    this.requireStopped();
    this.edit({ kind: 'jump', processor, address });
    this.stop({ reason: 'goto', processor, line });
  }

  pause(processor: number): void {
    if (this.isRunning) this.stop({ reason: 'pause', processor });
  }

  /** Replaces the machine's state and its history. */
  load(state: Checkpoint): void {
    this.cancel();
    this.trail.clear();
    this.target.timeline.startFrom(state);
    this.baseline = new Baseline(this.target.machine);
  }

  edit(input: Input): void {
    this.requireSteady();
    const { timeline, triggers, machine } = this.target;
    const places = machine.processors.map(({ nextAddress }) => nextAddress);
    this.noteFork();
    timeline.apply(input);
    this.pacer?.wake();
    this.listener.edited();
    const hasMoved = machine.processors.some(({ nextAddress }, index) => nextAddress !== places[index]);
    if (!hasMoved) return;
    this.trail.clear();
    // A running program may have been put straight on a breakpoint, as by a reset.
    const halt = this.isRunning && resolveHits(triggers.collectAtStart(), 'forward');
    if (halt) this.stop(halt);
    else this.halt &&= { reason: 'goto', processor: this.halt.processor };
  }

  /** Typing at a program that is stopped in the past is an edit. During a replay, it waits for the present. */
  type(input: string | Uint8Array): void {
    this.link.type(input);
    this.pacer?.wake();
    if (this.isRunning || !this.link.hasPendingInput) return;
    this.noteFork();
    this.link.feed(true);
  }

  /** Stops for good, and tells no one. The machine can still be looked at. */
  end(): void {
    this.cancel();
    this.stage = 'has ended';
  }

  stop(halt: Halt): void {
    this.cancel();
    this.target.timeline.settle();
    this.halt = halt;
    if (this.stage === 'live') this.listener.stopped(halt);
  }

  private cancel(): void {
    this.task?.return(undefined as never);
    this.task = this.pacer = undefined;
    this.link.flush();
  }

  private noteFork(): void {
    const { timeline, machine } = this.target;
    if (!timeline.isInPast) return;
    this.trail.keepIfAt(machine.cycles);
    this.listener.note(
      `A new future starts at cycle ${machine.cycles}; the one up to cycle ${timeline.present} is dropped.`,
    );
  }

  private requireHistory(): void {
    if (!this.target.timeline.isRecording) throw new DebugError('there is no going back, since "historyLimit" is 0');
  }

  private follow(plan: Plan, { idlesOnInput = true, step }: { idlesOnInput?: boolean; step?: StepOrigin } = {}): void {
    if (this.halt?.exceptionId === 'exit') return this.stop({ reason: 'exit', processor: 0 });
    const pacer = new Pacer(this.target.machine, this.speed);
    pacer.idlesOnInput = idlesOnInput;
    const task = runForward(plan, this.target, pacer, this.link);
    this.start(step?.granularity === 'line' ? this.trail.record(task, step) : task);
    this.pacer = pacer;
  }

  private travel(task: Task): void {
    this.requireHistory();
    this.start(task);
  }

  private start(task: Task): void {
    if (this.stage !== 'live') throw new DebugError(`the program ${this.stage}`);
    this.requireStopped();
    this.baseline = new Baseline(this.target.machine);
    this.halt = undefined;
    this.task = task;
    this.lastProgress = performance.now();
    this.listener.resumed();
    setImmediate(() => this.takeTurn(task));
  }

  private takeTurn(task: Task): void {
    if (this.task !== task) return;
    let turn: ReturnType<Task['next']>;
    try {
      turn = task.next();
    } catch (error) {
      const detail = sentence(messageOf(error));
      turn = { done: true, value: { reason: 'exception', exceptionId: 'fault', processor: 0, detail } };
    }
    if (turn.done) return this.stop(turn.value);
    this.link.flush();
    if (performance.now() - this.lastProgress >= PROGRESS_MS) {
      this.lastProgress = performance.now();
      this.listener.progressed();
    }
    if (turn.value) void turn.value.then(() => this.takeTurn(task));
    else setImmediate(() => this.takeTurn(task));
  }
}
