import type { Stateful } from '../../../state';

/** Which bits of the counter run. A U4 under test runs one half alone. */
export const WHOLE = 0xffff;
export const HIGH_HALF = 0xff00;
export const LOW_HALF = 0x00ff;

/** The free-running counter, worked out from the clock so that nothing ticks. */
export class Counter implements Stateful {
  /** It held `value` during cycle `since`. */
  readonly state = { since: 0, value: 0, running: WHOLE };

  load(value: number, cycle: number, running: number): void {
    Object.assign(this.state, { since: cycle, value, running });
  }

  at(cycle: number): number {
    const { since, value, running } = this.state;
    const counts = (cycle - since) & 0xffff;
    return (value & ~running) | ((value + (running === HIGH_HALF ? counts << 8 : counts)) & running);
  }

  /** The first cycle, from `cycle` on, during which it holds `value`; Infinity if there is none. */
  reaches(value: number, cycle: number): number {
    const { running } = this.state;
    const now = this.at(cycle);
    if ((now ^ value) & ~running) return Infinity;
    const distance = (value - now) & running;
    return cycle + (running === HIGH_HALF ? distance >> 8 : distance);
  }
}
