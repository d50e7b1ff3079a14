import type { Part, Vector } from '../../isa/family';
import type { InstructionSet } from '../../isa/instruction';
import { Findings } from './findings';
import { Use, type ImageMap } from './image-map';
import { Judge } from './judge';
import { PointerFinder } from './pointer-tables';
import { characterCount, fillLength, proseLength, readsAsWords } from './text-runs';
import { Tracer } from './tracer';
import type { Site } from './units';
import { vectorsInImage } from './vectors';

export interface Clues {
  readonly part: Part;
  readonly mode?: number;
  /** Where the image says that it starts. */
  readonly start?: number;
  /** Known to be code. */
  readonly entries: readonly number[];
  /** Labelled, as code or as data. */
  readonly labels: readonly number[];
}

/** The judge's score that makes bytes code, by what else speaks for it. */
const NEEDED = { expected: -2, pointedAt: 1, mentioned: 4, afterOtherUse: 6, anywhere: 14 };
const LONGEST_ARGUMENTS = 4;
const CALLS_COMPARED = 16;
const MOST_SWEEPS = 6;

/** Parts an image into code, addresses, text and other data: first what is certain, then what is likely. */
export function analyse(map: ImageMap, clues: Clues): Findings {
  return new Analysis(map, clues).run();
}

class Analysis {
  private readonly findings: Findings;
  private readonly tracer: Tracer;
  private readonly judge: Judge;
  private readonly vectors: readonly Vector[];

  constructor(
    private readonly map: ImageMap,
    private readonly clues: Clues,
  ) {
    const { part, mode } = clues;
    this.findings = new Findings(map, part.family, part.instructionSets[0]);
    this.tracer = new Tracer(this.findings);
    this.judge = new Judge(this.findings, this.tracer);
    this.vectors = vectorsInImage(this.findings, part, mode);
  }

  run(): Findings {
    const { findings, clues } = this;
    this.followEntries();
    this.claimFillAndText();
    this.settleDoubts();
    this.followVectors();
    for (const label of clues.labels) this.tryCode(label, NEEDED.pointedAt);

    const biases = new Set([0, ...clues.part.vectors(clues.mode).map(({ pointer }) => pointer?.bias ?? 0)]);
    const pointers = new PointerFinder(findings, this.judge, [...biases]);
    for (let sweep = 0, known = -1; sweep < MOST_SWEEPS && findings.sites.size > known; sweep++) {
      known = findings.sites.size;
      for (const target of findings.indirectTargets) this.tryCode(target, NEEDED.expected);
      this.followTables(pointers);
      for (const value of findings.references.value.keys()) this.tryCode(value, NEEDED.mentioned);
      this.sweep();
    }
    for (const address of this.map.freeAddresses()) {
      const pointer = pointers.routinePointerAt(address);
      if (pointer) findings.addPointer(pointer);
    }
    return findings;
  }

  private followEntries(): void {
    const { findings, tracer, clues } = this;
    const all = clues.part.vectors(clues.mode);
    const isReset = ({ name, instructionSet }: Vector): boolean =>
      all.find((each) => each.instructionSet === instructionSet)?.name === name;
    for (const vector of this.vectors.filter(isReset)) {
      const address = this.enter(vector);
      if (address !== undefined) tracer.follow(address, this.setOf(vector));
    }
    const entries = [clues.start ?? [], clues.entries].flat();
    if (findings.sites.size === 0 && entries.length === 0) entries.push(...this.firstAddress());
    for (const address of entries) tracer.follow(address, findings.mainSet);
    const start = clues.start ?? entries.at(0);
    if (start !== undefined && !findings.entryNames.has(start)) findings.entryNames.set(start, 'START');
  }

  private firstAddress(): number[] {
    return this.map.segments.slice(0, 1).map(({ address }) => address);
  }

  /** A program that has no use for an interrupt keeps other things at its vector. */
  private followVectors(): void {
    const { findings, map } = this;
    // The addresses beside a stored reset address are vectors whether or not they are used.
    const isTable = this.vectors[0]?.pointer !== undefined && findings.pointers.has(this.vectors[0].address);
    for (const vector of this.vectors) {
      const { address, pointer } = vector;
      const set = this.setOf(vector);
      if (pointer && !map.isFree(address, pointer.size)) continue;
      const target = pointer ? findings.pointerAt(address, pointer.size, pointer.bias).target : address;
      this.tryCode(target, isTable ? NEEDED.expected : NEEDED.pointedAt, set);
      const isUsed = isTable
        ? findings.sites.has(target) || !map.has(target)
        : findings.startsRoutine(target) || findings.isReferred(target, 'call');
      if (isUsed && (!pointer || map.isFree(address, pointer.size))) this.enter(vector);
    }
  }

  /** Records a vector, and gives the address of its code. */
  private enter({ name, address, pointer }: Vector): number | undefined {
    const { findings, map } = this;
    const stored = pointer && findings.pointerAt(address, pointer.size, pointer.bias);
    const isBlank =
      stored && [0x00, 0xff].some((blank) => map.bytesFrom(address, stored.size).every((byte) => byte === blank));
    const target = stored?.target ?? address;
    if (isBlank && (target !== 0 || !map.has(target))) return undefined;
    if (stored) findings.addPointer({ ...stored, vector: name });
    if (!findings.entryNames.has(target)) findings.entryNames.set(target, name);
    return target;
  }

  private setOf({ instructionSet }: Vector): InstructionSet {
    return this.clues.part.instructionSets.find(({ id }) => id === instructionSet) ?? this.findings.mainSet;
  }

  private claimFillAndText(): void {
    const { map } = this;
    for (const span of map.freeSpans()) {
      const bytes = map.bytesFrom(span.address, span.size);
      for (let offset = 0; offset < bytes.length;) {
        const rest = bytes.subarray(offset);
        const fill = fillLength(rest);
        const size = fill || proseLength(rest);
        if (size > 0) map.claim({ address: span.address + offset, size }, fill ? Use.fill : Use.text);
        offset += size || characterCount(rest) || 1;
      }
    }
  }

  /** Takes the bytes here for code if they score enough, and follows them. */
  private tryCode(address: number, needed: number, set = this.findings.mainSet): boolean {
    const { findings } = this;
    if (!this.map.isFree(address) || findings.isReferred(address, 'data')) return false;
    if (this.judge.score(address, set) < needed) return false;
    this.tracer.follow(address, set, true);
    this.settleDoubts();
    return true;
  }

  private settleDoubts(): void {
    const { doubtful } = this.tracer;
    for (let site = doubtful.shift(); site; site = doubtful.shift()) {
      const { set } = site.unit;
      const address = site.instruction.next + this.argumentLength(site);
      if (this.judge.score(address, set) < NEEDED.expected) continue;
      this.findings.continuations.add(address);
      this.tracer.follow(address, set, true);
    }
  }

  /** How many bytes behind a call are data for the routine. */
  private argumentLength(site: Site): number {
    const { map, findings, judge } = this;
    const { next, target, form } = site.instruction;
    const { set } = site.unit;
    let length = 0;
    while (form?.flow !== 'wait' && map.useAt(next + length) === Use.text) length++;
    if (length > 0 || target === undefined || !this.tracer.takesReturnAddress(site)) return length;

    const bestOf = (lengths: number[], score: (length: number) => number): number =>
      lengths.map((each) => [each, score(each)]).reduce((a, b) => (b[1] > a[1] ? b : a))[0];
    const characters = map.bytesFrom(next, characterCount(map.bytesFrom(next)));
    if (characters.length > 2 && readsAsWords(characters)) {
      const isEnded = map.read(next + characters.length) < 0x20;
      return characters.length + (isEnded ? 1 : 0);
    }
    // One routine takes the same number of bytes from each of its callers.
    const returns = (findings.references.call.get(target) ?? [])
      .slice(-CALLS_COMPARED)
      .flatMap((call) => findings.sites.get(call)?.instruction.next ?? []);
    const lengths = Array.from({ length: LONGEST_ARGUMENTS + 1 }, (_, index) => index);
    return bestOf(lengths, (each) =>
      returns.reduce((sum, address) => sum + Math.max(-8, judge.score(address + each, set)) - 0.5 * each, 0),
    );
  }

  private followTables(pointers: PointerFinder): void {
    for (const address of this.map.freeAddresses()) {
      const table = pointers.tableAt(address);
      for (const pointer of table) this.findings.addPointer(pointer);
      for (const { target } of table) this.tryCode(target, NEEDED.pointedAt);
    }
  }

  /** Looks for code that nothing is known to lead to. */
  private sweep(): void {
    const { findings, map } = this;
    const alignment = findings.mainSet.grouping?.size ?? 1;
    for (const address of map.freeAddresses()) {
      if (address % alignment !== 0) continue;
      const { score, best } = this.judge.weigh(address, findings.mainSet);
      const isLikelyStart = !map.isFree(address - 1) && !findings.isReferred(address, 'value');
      const start =
        isLikelyStart && score >= Math.max(NEEDED.afterOtherUse, best.score - NEEDED.mentioned)
          ? address
          : best.score >= NEEDED.anywhere
            ? best.address - (best.address % alignment)
            : undefined;
      if (start !== undefined && this.tryCode(start, NEEDED.afterOtherUse)) findings.guesses.add(start);
    }
  }
}
