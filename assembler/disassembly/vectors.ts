import type { Part, Vector } from '../../isa/family';
import type { Findings } from './findings';

const LEAST_ROM = 0x100;

/** The part's vectors at the addresses where this image holds them. */
export function vectorsInImage(findings: Findings, part: Part, mode: number | undefined): Vector[] {
  const held = (vector: Vector): boolean => findings.map.has(vector.address, vector.pointer?.size);
  const vectors = part.vectors(mode);
  return (vectors.length === 0 || held(vectors[0]) ? vectors : (mirrored(findings, vectors) ?? vectors)).filter(held);
}

/** A ROM whose high address lines are not decoded also answers at the vectors, though it runs elsewhere. */
function mirrored(findings: Findings, vectors: readonly Vector[]): Vector[] | undefined {
  const { segments } = findings.map;
  if (segments.length !== 1) return undefined;
  const [{ address: base, size: length }] = segments;
  const size = Math.max(LEAST_ROM, 2 ** Math.ceil(Math.log2(length)));
  const [reset] = vectors;
  if (base % size !== 0 || reset.address < size) return undefined;

  const moved = (vector: Vector): Vector => ({ ...vector, address: base + (vector.address % size) });
  const { address, pointer } = moved(reset);
  const isLikely = pointer
    ? length === size && findings.map.has(findings.pointerAt(address, pointer.size, pointer.bias).target)
    : (address & reset.address) >>> 0 === reset.address;
  const sharesResetBlock = (vector: Vector): boolean =>
    Math.floor(vector.address / size) === Math.floor(reset.address / size);
  return isLikely ? vectors.filter(sharesResetBlock).map(moved) : undefined;
}
