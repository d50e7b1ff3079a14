import { firstIndex } from '../../isa/search';
import { parseNumber } from '../../isa/numbers';
import { binaryOperators } from '../../project/expressions/operators';
import { DebugError } from '../debug-error';

const HIT_CONDITION = /^\s*(==?|!=|<=?|>=?|%)?\s*(\S+)\s*$/;
const MOST_REMEMBERED = 2 ** 18;

/**
 * Numbers a breakpoint's hits from when it was set, and remembers their cycles, so that the third hit is the third
 * however often and from whichever side it is passed. Hits from before it was set are numbered backwards.
 */
export class HitCounter {
  private readonly accepts: (count: number) => boolean;
  private readonly later = new Tally();
  /** Negated, so that these ascend too. */
  private readonly earlier = new Tally();

  constructor(
    condition: string,
    private setAt: number,
  ) {
    const [, operator = '==', digits = ''] = HIT_CONDITION.exec(condition) ?? [];
    const limit = parseNumber(digits);
    const compare = binaryOperators.get(operator === '=' ? '==' : operator)?.apply;
    if (limit === undefined || !compare || (operator === '%' && limit === 0)) {
      throw new DebugError(
        `"${condition}" is not a hit count; write 5 for the fifth hit, >= 5, or % 5 for every fifth`,
      );
    }
    this.accepts = (count) => compare(count, limit) === (operator === '%' ? 0 : 1);
  }

  passes(cycle: number): boolean {
    const count = cycle > this.setAt ? this.later.numberOf(cycle) : this.earlier.numberOf(-cycle);
    return count !== undefined && this.accepts(count);
  }

  forgetAfter(cycle: number): void {
    this.later.dropAfter(cycle);
    if (cycle >= this.setAt) return;
    this.setAt = cycle;
    this.earlier.dropAfter(-Infinity);
  }
}

class Tally {
  private readonly times: number[] = [];
  private forgotten = 0;

  /** Counts from 1. Undefined for a time that was passed over or has been forgotten. */
  numberOf(time: number): number | undefined {
    const { times } = this;
    if (times.length > 0 && time <= times[times.length - 1]) {
      const index = this.countUpTo(time) - 1;
      return times[index] === time ? this.forgotten + index + 1 : undefined;
    }
    if (times.length === MOST_REMEMBERED) this.forgotten += times.splice(0, MOST_REMEMBERED / 2).length;
    return this.forgotten + times.push(time);
  }

  dropAfter(time: number): void {
    this.times.length = this.countUpTo(time);
    if (this.times.length === 0) this.forgotten = 0;
  }

  private countUpTo(time: number): number {
    return firstIndex(this.times.length, (index) => this.times[index] > time);
  }
}
