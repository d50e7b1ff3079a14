import type { Findings, Pointer } from './findings';
import { Use } from './image-map';
import type { Judge } from './judge';

/** Below this, a stored value is more likely a number than an address. */
export const LEAST_LIKELY_ADDRESS = 0x100;

const CODE_SCORE = 2;
const LONGEST_TABLE = 256;

/** Finds addresses among the bytes that are not code. */
export class PointerFinder {
  private readonly size: number;
  /** How likely a random value is to point into the image. */
  private readonly chance: number;

  constructor(
    private readonly findings: Findings,
    private readonly judge: Judge,
    /** The amounts by which this processor's stored addresses may fall short of their targets. */
    private readonly biases: readonly number[],
  ) {
    const { addressBits } = findings.family;
    this.size = addressBits / 8;
    this.chance = Math.min(0.5, findings.map.byteCount / 2 ** addressBits);
  }

  /** The table of addresses that starts here, if there is one. */
  tableAt(address: number): Pointer[] {
    const isReferred = this.findings.isReferred(address, 'value', 'data');
    const least = Math.max(isReferred ? 2 : 3, Math.log(isReferred ? 1e-2 : 1e-4) / Math.log(this.chance));
    let best = { table: [] as Pointer[], sound: -1 };
    for (const bias of this.biases) {
      const table = this.pointersFrom(address, bias);
      if (new Set(table.map(({ target }) => target)).size < least) continue;
      const sound = table.filter(({ target }) => this.isSoundTarget(target)).length;
      const isBeyondChance = this.chance ** table.length < 1e-9 && this.chance < 1e-3;
      if (sound > best.sound && (isBeyondChance || sound >= 0.6 * table.length)) best = { table, sound };
    }
    return best.table;
  }

  /** A lone address of a routine, as in a table of commands. */
  routinePointerAt(address: number): Pointer | undefined {
    const isLineEnd = this.findings.map.bytesFrom(address, 2).every((byte) => byte === 0x0d || byte === 0x0a);
    if (isLineEnd || !this.canHoldPointer(address)) return undefined;
    return this.biases
      .map((bias) => this.findings.pointerAt(address, this.size, bias))
      .find(({ target }) => target >= LEAST_LIKELY_ADDRESS && this.isRoutine(target));
  }

  private pointersFrom(start: number, bias: number): Pointer[] {
    const { map, sites } = this.findings;
    const table: Pointer[] = [];
    const targets = new Set<number>();
    for (let address = start; table.length < LONGEST_TABLE && this.canHoldPointer(address); address += this.size) {
      const pointer = this.findings.pointerAt(address, this.size, bias);
      const { target } = pointer;
      const use = map.useAt(target);
      if (use === undefined || (use === Use.code && !sites.has(target))) break;
      if (target >= start && target < address + this.size) break;
      // Pointing into the image says little of a small value, or of any if the image fills much of memory.
      const needsProof = target < LEAST_LIKELY_ADDRESS || this.chance > 0.25;
      if (needsProof && (target === bias || !this.isSoundTarget(target))) break;
      // The first routine often follows its table.
      if (targets.has(address)) break;
      targets.add(target);
      table.push(pointer);
    }
    return table;
  }

  private isRoutine(address: number): boolean {
    const { findings } = this;
    return findings.startsRoutine(address) || (findings.sites.has(address) && findings.isReferred(address, 'pointer'));
  }

  private canHoldPointer(address: number): boolean {
    const alignment = this.findings.mainSet.grouping?.size ?? 1;
    return address % alignment === 0 && this.findings.map.isFree(address, this.size);
  }

  private isSoundTarget(target: number): boolean {
    const { map, sites } = this.findings;
    if (sites.has(target)) return this.findings.startsRoutine(target) || this.findings.isReferred(target, 'jump');
    return map.useAt(target) === Use.text || this.judge.score(target) >= CODE_SCORE;
  }
}
