import type { Part, Vector } from '../../isa/family';
import type { InstructionSet } from '../../isa/instruction';
import { Findings } from './findings';
import { Use, type ImageMap } from './image-map';
import { Judge } from './judge';
import { PointerFinder } from './pointer-tables';
import { characterCount, fillLength, isBlank, messageLength, proseLength } from './text-runs';
import { Tracer } from './tracer';
import { fallsThrough, type Site } from './units';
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
const NEEDED = { expected: -2, pointedAt: 1, mentioned: 4, afterOtherUse: 5, anywhere: 14 };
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
  /** Routines that have been seen to take a message from behind the call. */
  private readonly printers = new Set<number | undefined>();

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
    this.followIndirectTargets();
    this.claimFillAndText();
    this.settleDoubts();
    this.followVectors();
    for (const label of clues.labels) this.tryCode(label, NEEDED.pointedAt);

    const biases = new Set([0, ...clues.part.vectors(clues.mode).map(({ pointer }) => pointer?.bias ?? 0)]);
    const pointers = new PointerFinder(findings, this.judge, [...biases]);
    for (let sweep = 0, known = -1; sweep < MOST_SWEEPS && findings.sites.size > known; sweep++) {
      known = findings.sites.size;
      this.followIndirectTargets();
      this.settleDoubts();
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
    const first = findings.sites.size === 0 && clues.start === undefined ? this.map.segments.at(0)?.address : undefined;
    if (first !== undefined && entries.length === 0) entries.push(first);
    entries.forEach((address, index) => {
      tracer.follow(address, findings.mainSet);
      if (!findings.entryNames.has(address)) findings.entryNames.set(address, index === 0 ? 'START' : undefined);
    });
    // Giving an entry adds to what is found without one.
    if (first !== undefined) this.tryCode(first, NEEDED.expected);
  }

  private followIndirectTargets(): void {
    const { indirectTargets, mainSet } = this.findings;
    for (const target of indirectTargets) {
      if (this.judge.score(target) >= NEEDED.expected) this.tracer.follow(target, mainSet, true);
    }
  }

  /** A program that has no use for an interrupt keeps other things at its vector. */
  private followVectors(): void {
    const { findings, map } = this;
    // Once one stored address is known to be a vector, so are those beside it.
    const hasTable = this.vectors.some(
      ({ address, pointer }) =>
        pointer && (findings.pointers.has(address) || findings.isReferred(this.targetOf({ address, pointer }), 'call')),
    );
    for (const vector of this.vectors) {
      const { address, pointer } = vector;
      const set = this.setOf(vector);
      if (pointer && !map.isFree(address, pointer.size)) continue;
      const target = this.targetOf(vector);
      const isTable = hasTable && pointer !== undefined;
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
    const isUnset = stored && isBlank(map.bytesFrom(address, stored.size));
    const target = stored?.target ?? address;
    if (isUnset && (target !== 0 || !map.has(target))) return undefined;
    if (stored) findings.addPointer({ ...stored, vector: name });
    if (!findings.entryNames.has(target)) findings.entryNames.set(target, name);
    return target;
  }

  private targetOf({ address, pointer }: Pick<Vector, 'address' | 'pointer'>): number {
    return pointer ? this.findings.pointerAt(address, pointer.size, pointer.bias).target : address;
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
        const address = span.address + offset;
        // What comes before a message may happen to end in characters.
        const lead = fill ? 0 : ([0, 1, 2, 3].find((each) => this.findings.isReferred(address + each, 'value')) ?? 0);
        if (size > 0) map.claim({ address: address + lead, size: size - lead }, fill ? Use.fill : Use.text);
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
    const takes = target !== undefined && this.tracer.takesReturnAddress(site);
    const mayHaveText = takes || (form?.flow !== 'wait' && map.useAt(next) === Use.text);
    const text = mayHaveText ? messageLength(map.bytesFrom(next), this.printers.has(target)) : 0;
    if (takes && text > LONGEST_ARGUMENTS) this.printers.add(target);
    if (text > 0 || !takes) return text;

    // One routine takes the same number of bytes from each of its callers.
    const returns = (findings.references.call.get(target) ?? [])
      .slice(-CALLS_COMPARED)
      .flatMap((call) => findings.sites.get(call)?.instruction.next ?? []);
    const scores = Array.from({ length: LONGEST_ARGUMENTS + 1 }, (_, length) =>
      returns.reduce((sum, address) => sum + Math.max(-8, judge.score(address + length, set)) - 0.5 * length, 0),
    );
    const length = scores.indexOf(Math.max(...scores));
    this.tracer.argumentLengths.set(target, length);
    return length;
  }

  private followTables(pointers: PointerFinder): void {
    for (const address of this.map.freeAddresses()) {
      const table = pointers.tableAt(address);
      for (const pointer of table) this.findings.addPointer(pointer);
      for (const { target } of table) this.tryCode(target, NEEDED.pointedAt);
    }
  }

  private continuesJumpTable(address: number): boolean {
    const { decoder, mainSet, sites } = this.findings;
    const jump = decoder.siteAt(address, mainSet)?.instruction;
    if (jump?.target === undefined || fallsThrough(jump)) return false;
    return sites.get(address - jump.size)?.instruction.form === jump.form;
  }

  /** Looks for code that nothing is known to lead to. */
  private sweep(): void {
    const { findings, map } = this;
    const alignment = findings.mainSet.grouping?.size ?? 1;
    for (const address of map.freeAddresses()) {
      if (address % alignment !== 0 || (this.continuesJumpTable(address) && this.tryCode(address, NEEDED.pointedAt)))
        continue;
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
