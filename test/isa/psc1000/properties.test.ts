import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { imageByte } from '../../../isa/image';
import { assembleLines, part } from './support';

type Step =
  { plain: [string, number] } | { push: number } | { pushLabel: number } | { branch: number } | { gap: number };

const LABELS = 6;
const label = fc.nat(LABELS - 1);
const step: fc.Arbitrary<Step> = fc.oneof(
  { weight: 4, arbitrary: fc.record({ plain: fc.constantFrom<[string, number]>(['add', 0xc0], ['xcg', 0xb2]) }) },
  { weight: 3, arbitrary: fc.record({ push: fc.oneof(fc.integer({ min: -9, max: 12 }), fc.nat(300), fc.integer()) }) },
  { weight: 1, arbitrary: fc.record({ pushLabel: label }) },
  { weight: 3, arbitrary: fc.record({ branch: label }) },
  { weight: 1, arbitrary: fc.record({ gap: fc.constantFrom(4, 4080, 1048560) }) },
);

/** What the chip would run from a cell, read by the manual's rules and not by our decoder. */
function runGroup(byteAt: (address: number) => number, group: number) {
  const cell = (at: number) => (byteAt(at) << 24) | (byteAt(at + 1) << 16) | (byteAt(at + 2) << 8) | byteAt(at + 3);
  const effects: string[] = [];
  let [next, slots] = [group + 4, 4];
  for (let slot = 0; slot < slots && byteAt(group + slot) !== 0x30; slot++) {
    const opcode = byteAt(group + slot);
    if (opcode >> 3 === 2) {
      const unused = 8 * slot + 5;
      effects.push(`bz ${group + 4 * ((cell(group) << unused) >> unused)}`);
      break;
    }
    if (opcode === 0x90) slots = 3;
    if (opcode === 0x90) effects.push(`push ${byteAt(group + 3)}`);
    else if (opcode === 0x4f) effects.push(`push ${cell((next += 4) - 4)}`);
    else effects.push(opcode >> 4 === 2 ? `push ${opcode > 0x28 ? opcode - 0x30 : opcode - 0x20}` : `op ${opcode}`);
  }
  return { effects, next };
}

describe('packing', () => {
  it('keeps the meaning of any program, whatever moves', () => {
    const blocks = fc.array(fc.array(step, { maxLength: 10 }), { minLength: LABELS, maxLength: LABELS });
    fc.assert(
      fc.property(blocks, (program) => {
        const textOf = (each: Step) => {
          if ('plain' in each) return each.plain[0];
          if ('push' in each) return `push #${each.push}`;
          if ('pushLabel' in each) return `push #l${each.pushLabel}-l0`;
          return 'branch' in each ? `bz l${each.branch}` : `.space ${each.gap}`;
        };
        const source = program.flatMap((steps, index) => [`l${index}::`, ...steps.map(textOf)]).join(' | ');
        const { image, diagnostics, findSymbol } = assembleLines(source);
        expect(diagnostics).toEqual([]);

        const at = (index: number) => findSymbol(`l${index}`)!.value;
        const meant = program.flat().flatMap((each) => {
          if ('plain' in each) return `op ${each.plain[1]}`;
          if ('push' in each) return `push ${each.push}`;
          if ('pushLabel' in each) return `push ${at(each.pushLabel) - at(0)}`;
          return 'branch' in each ? `bz ${at(each.branch)}` : [];
        });
        const run: string[] = [];
        for (const { address, bytes } of image.segments) {
          for (let group = address; group < address + bytes.length;) {
            const { effects, next } = runGroup((each) => imageByte(image, each)!, group);
            run.push(...effects);
            group = next;
          }
        }
        expect(run).toEqual(meant);
      }),
      { numRuns: 200 },
    );
  });

  it('ends when each branch that moves pushes the one before out of range', () => {
    const count = 300;
    const links = Array.from({ length: count }, (_, n) => `g${n}_:: nop | nop | nop | bz g${n + 3}_`);
    const chain = links.join(' | ');
    const { diagnostics, findSymbol } = assembleLines(
      `${chain} | g${count}_:: nop | g${count + 1}_:: .space 64 | g${count + 2}_:: nop`,
    );
    expect(diagnostics).toEqual([]);
    expect(findSymbol('g1_')!.value).toBe(0x1008);
  });

  it('ends when a literal would fit only if it did not', () => {
    const { diagnostics, findSymbol } = assembleLines('first:: push #(262-(last-first)) | last::');
    expect(diagnostics).toEqual([]);
    expect(findSymbol('last')!.value).toBe(0x1008);
  });

  it('reports on any operands and never throws', () => {
    const mnemonics = [...part.instructionSets.flatMap(({ help }) => [...help.keys()]), '.opt', '.quad', 'call.3'];
    const piece = fc.constantFrom(...'# [ ] , x g8 r0 ++ -- 1 -9 300 ct stack a vpu label ('.split(' '));
    const line = fc.tuple(
      fc.constantFrom('', 'a: ', 'a:: '),
      fc.constantFrom(...mnemonics),
      fc.array(piece, { maxLength: 4 }),
    );
    fc.assert(
      fc.property(fc.constantFrom('mpu', 'vpu'), line, (processor, [name, mnemonic, pieces]) => {
        const { image, diagnostics } = assembleLines(`.opt ${processor} | ${name}${mnemonic} ${pieces.join('')}`);
        const isSilent = image.segments.length === 0 && diagnostics.length === 0;
        expect(isSilent && !mnemonic.startsWith('.')).toBe(false);
      }),
      { numRuns: 500 },
    );
  });
});
