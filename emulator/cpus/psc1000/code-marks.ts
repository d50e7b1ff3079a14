import type { Bus } from '../../bus';
import { PAGE_BITS, PAGE_SIZE, TRAP_EXECUTE } from '../../page';

const NO_MARKS = new Uint8Array(PAGE_SIZE);

/** The execution marks of the page that a processor is running in. */
export class CodeMarks {
  private pageNumber = -1;
  private traps: Uint8Array = NO_MARKS;

  constructor(private readonly bus: Bus) {}

  /** Call whenever the processor may have changed page. */
  follow(address: number): void {
    if (address >>> PAGE_BITS === this.pageNumber) return;
    this.pageNumber = address >>> PAGE_BITS;
    this.traps = this.bus.page(address >>> 0)?.traps ?? NO_MARKS;
  }

  has(address: number): boolean {
    return (this.traps[address & (PAGE_SIZE - 1)] & TRAP_EXECUTE) !== 0;
  }
}
