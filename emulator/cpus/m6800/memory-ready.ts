import type { Clock } from '../../clock';
import type { Pin } from '../../pin';
import type { Stateful } from '../../state';

/** MR held low for longer than this lets the instruction end, and then holds up the next, so that a step returns. */
const LONGEST_STRETCH = 1024;

/**
 * The 6802's MR input: each cycle of the clock for which it is low is added to the bus cycle then under way. The
 * cycles are accounted for after the fact, so that plain memory stays fast.
 */
export class MemoryReady implements Stateful {
  readonly state = { fellAt: 0 };
  /** The first cycle of this step that has not been accounted for. */
  private unexamined = 0;

  constructor(
    readonly pin: Pin,
    private readonly clock: Clock,
  ) {
    pin.onChange((level, cycle) => {
      if (level === 0) this.state.fellAt = cycle;
      clock.interruptRun();
    });
  }

  begin(): void {
    this.unexamined = this.clock.now;
  }

  /** How much later than planned the bus cycle planned for `cycle` ends. */
  delayOf(cycle: number): number {
    const { pin, clock } = this;
    let end = cycle;
    for (let at = this.unexamined; ; at++) {
      if (!pin.asserted) at = Math.max(at, clock.nextDue);
      if (at > end) break;
      clock.catchUp(at);
      if (pin.asserted && at - this.state.fellAt < LONGEST_STRETCH) end++;
    }
    this.unexamined = end + 1;
    return end - cycle;
  }
}
