import type { Value } from '../encoder';
import { reaches, type BranchFormat, type Place } from './group-format';

export type LiteralSize = 'push.n' | 'push.b' | 'push.l';

const SIZES: readonly LiteralSize[] = ['push.n', 'push.b', 'push.l'];

/** After this many passes, whatever depends on a later line takes its largest form, so that long chains end too. */
const PATIENT_PASSES = 16;

export function literalFits(size: LiteralSize, value: number): boolean {
  const signed = value | 0;
  if (size === 'push.n') return signed >= -7 && signed <= 8;
  return size === 'push.l' || (signed >= 0 && signed <= 255);
}

/** The choices that depend on addresses. Each only ever changes one way, so the passes end. */
export class Relaxation {
  /** The statements whose label has one colon and yet must start a cell. */
  readonly alignedLabels = new Set<number>();
  private pass = 0;
  /** The statements whose operand depends on a later line, as an unknown value in the first pass shows. */
  private readonly forward = new Set<number>();
  private readonly ownGroup = new Set<number>();
  private readonly sizes = new Map<number, number>();
  private readonly places = new Map<number, Place>();

  beginPass(): void {
    // In the first pass a name that the source defines further down may have had its predefined value.
    if (++this.pass !== 2) return;
    this.ownGroup.clear();
    this.sizes.clear();
  }

  literalSize(id: number, literal: Value): LiteralSize {
    let index = this.givesUpOn(id, literal) ? SIZES.length - 1 : (this.sizes.get(id) ?? 0);
    while (literal.known && !literalFits(SIZES[index], literal.value)) index++;
    this.sizes.set(id, index);
    return SIZES[index];
  }

  /** Whether a `push.b` can use the byte that its group already has. */
  sharesByte(id: number, wanted: Value, held: Value): boolean {
    const differ = wanted.known && held.known && wanted.value !== held.value;
    if (differ || this.givesUpOn(id, wanted) || this.givesUpOn(id, held)) this.ownGroup.add(id);
    return !this.ownGroup.has(id);
  }

  /** Whether a branch can stay at `place`. */
  branchStays(id: number, format: BranchFormat, place: Place, target: Value): boolean {
    // A later label still has the last pass's value, which only makes sense from where the branch stood then.
    const from = (this.forward.has(id) && this.places.get(id)) || place;
    this.places.set(id, place);
    if (this.givesUpOn(id, target) || (target.known && !reaches(format, from, target.value))) this.ownGroup.add(id);
    return !this.ownGroup.has(id);
  }

  private givesUpOn(id: number, value: Value): boolean {
    if (!value.known) this.forward.add(id);
    return this.forward.has(id) && this.pass > PATIENT_PASSES;
  }
}
