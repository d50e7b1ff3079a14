import type { Capture } from '../../emulator/analyser/capture';
import type { Dispose } from '../breakpoints/triggers';
import type { Target } from '../target';
import type { CaptureRequest, CaptureSummary } from './requests';

/** A long replay is made in legs of about this length, with requests served between. */
const LEG_MS = 25;
const CYCLES_PER_TIME_CHECK = 100_000;

/** Feeds one capture: by replay as far as the run has got, and from there on as the program runs. */
export class Acquisition {
  isStale = false;
  /** The capture has heard every cycle before this one. */
  private heardUntil: number;
  private nextLeg: NodeJS.Immediate | undefined;
  private detach: Dispose | undefined;
  private readonly stopHearingForks: Dispose;

  constructor(
    private readonly target: Target,
    readonly capture: Capture,
    private readonly request: CaptureRequest & { readonly from: number },
  ) {
    this.heardUntil = request.from;
    this.stopHearingForks = target.timeline.onFork((cycle) => this.forked(cycle));
    this.advance();
  }

  get state(): CaptureSummary['state'] {
    if (this.nextLeg) return 'searching';
    if (!this.detach) return 'done';
    return this.capture.triggerIndex === undefined ? 'armed' : 'recording';
  }

  /** Takes note of how far the program has run. */
  update(): void {
    if (!this.detach) return;
    const { present } = this.target.timeline;
    this.heardUntil = present;
    this.capture.extendTo(present);
    if (this.capture.isComplete || present >= (this.request.to ?? Infinity)) this.stop();
  }

  stop(): void {
    clearImmediate(this.nextLeg);
    this.detach?.();
    this.nextLeg = this.detach = undefined;
  }

  dispose(): void {
    this.stop();
    this.stopHearingForks();
  }

  private advance(): void {
    const { timeline } = this.target;
    const { to = Infinity } = this.request;
    this.nextLeg = undefined;
    // The cap may have cost the history the cycles that come next.
    if (this.heardUntil < timeline.first) return;
    if (this.heardUntil < timeline.present) this.replay(Math.min(timeline.present, to));
    if (this.capture.isComplete || this.heardUntil >= to) return;
    if (this.heardUntil < timeline.present) this.nextLeg = setImmediate(() => this.advance());
    else this.followProgram();
  }

  private replay(until: number): void {
    const { capture } = this;
    const { timeline, machine } = this.target;
    timeline.visit(() => {
      timeline.goTo(this.heardUntil);
      const detach = capture.attach();
      const deadline = performance.now() + LEG_MS;
      do {
        const before = machine.cycles;
        timeline.run(Math.min(until, before + CYCLES_PER_TIME_CHECK));
        // A run that has come to its end goes no further.
        this.heardUntil = machine.cycles > before ? machine.cycles : until;
      } while (this.heardUntil < until && !capture.isComplete && performance.now() < deadline);
      detach();
      capture.extendTo(this.heardUntil);
    });
  }

  private followProgram(): void {
    const { capture, request } = this;
    const { timeline, triggers, machine } = this.target;
    const stopProgram = triggers.raiser<string>(([detail]) => ({
      resolve: () => ({ reason: 'data breakpoint', processor: 0, detail }),
    }));
    if (request.stopAt === 'trigger') capture.onTrigger = () => stopProgram("The analyser's trigger has matched.");
    if (request.stopAt === 'full') capture.onComplete = () => stopProgram("The analyser's capture is full.");
    this.detach = capture.attach(() => !timeline.isInPast && machine.cycles < (request.to ?? Infinity));
  }

  private forked(cycle: number): void {
    // A capture that follows the program has heard all of the future that was dropped.
    if (!this.detach && cycle >= this.capture.end) return;
    this.isStale = true;
    this.stop();
  }
}
