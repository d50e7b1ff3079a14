import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assemble } from '../../../assembler/assemble';
import { partFromDirective } from '../../../assembler/detect-part';
import { disassemble } from '../../../assembler/disassembly/disassemble';
import type { Part } from '../../../isa/family';
import type { Image } from '../../../isa/image';
import { families } from '../../../isa/registry';

/** One part for each instruction set. */
const parts = families.flatMap((family) => [
  ...new Map(family.parts.map((part) => [part.instructionSets[0], part])).values(),
]);

const stretch = fc.oneof(
  { weight: 5, arbitrary: fc.uint8Array({ minLength: 1, maxLength: 80, size: 'max' }).map((bytes) => [...bytes]) },
  { weight: 1, arbitrary: fc.lorem().chain((words) => fc.string().map((more) => [...Buffer.from(words + more)])) },
  { weight: 1, arbitrary: fc.tuple(fc.nat(40), fc.nat(255)).map(([count, byte]) => Array(count + 1).fill(byte)) },
);

/** One or two segments, at an end of memory, at the reset vector or anywhere, with entries all over them. */
function cases(part: Part) {
  const top = 2 ** part.family.addressBits;
  const bytes = fc.array(stretch, { minLength: 1, maxLength: 4 }).map((all) => Uint8Array.from(all.flat()));
  const near = fc.oneof(
    fc.constantFrom(0, top, Math.floor(part.vectors()[0].address / 16) * 16),
    fc.integer({ min: 0, max: top - 1 }),
  );
  return fc
    .tuple(near, bytes, fc.option(bytes), fc.integer({ min: 1, max: 9 }), fc.array(fc.nat()), fc.boolean())
    .map(([wanted, first, second, gap, offsets, hasEntry]) => {
      const span = first.length + (second ? gap + second.length : 0);
      const address = Math.min(wanted, top - span);
      const segments = [{ address, bytes: first }];
      if (second) segments.push({ address: address + first.length + gap, bytes: second });
      const entries = offsets.map((offset) => address + (offset % span));
      return { image: (hasEntry ? { segments, entry: entries[0] ?? address } : { segments }) as Image, entries };
    });
}

describe.each(parts)('on the $id', (part) => {
  it('random bytes assemble back to themselves, with no option and no warning', () => {
    fc.assert(
      fc.property(cases(part), ({ image, entries }) => {
        const source = { path: '/rom.asm', text: disassemble(image, { part, entries }).text };
        expect(partFromDirective(source)?.part.id).toBe(part.id);
        const again = assemble(source, { part });
        expect(again.diagnostics).toEqual([]);
        expect(again.image).toEqual(image);
      }),
      { numRuns: Number(process.env.RUNS ?? 60) },
    );
  });

  // Falling back to data always gives the right bytes, so it could hide a fault in the usual way.
  it('every listed opcode is written as an instruction', () => {
    const [set] = part.instructionSets;
    const forms = set.forms.filter(({ undocumented }) => !undocumented);
    const segments = forms.map(({ opcode }, index) => ({
      address: 0x1000 + 16 * index,
      bytes: Uint8Array.of(opcode, 0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26),
    }));
    const { assembly } = disassemble({ segments }, { part, entries: segments.map(({ address }) => address) });
    const written = new Map(
      assembly.lines.flatMap(({ emissions }) => emissions).map((each) => [each.address, each.form]),
    );
    expect(segments.map(({ address }) => written.get(address)?.opcode)).toEqual(forms.map(({ opcode }) => opcode));
  });
});
