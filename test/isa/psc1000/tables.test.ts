import { describe, expect, it } from 'vitest';
import { imageByte } from '../../../isa/image';
import { formatOperands } from '../../../isa/instruction';
import { mpu, vpu } from '../../../isa/psc1000/instruction-sets';
import { assembleLines, part } from './support';

const hexList = (text: string) =>
  text.split(' ').flatMap((run) => {
    const [first, last = first] = run.split('-').map((each) => parseInt(each, 16));
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });

function decodeCells(cells: string, offset = 0, set = mpu) {
  const bytes = Buffer.from(cells.replaceAll(' ', ''), 'hex');
  const decoded = set.decode((address) => bytes[address - 0x1000] ?? 0, 0x1000 + offset);
  return { ...decoded, text: `${decoded.mnemonic} ${formatOperands(decoded)}`.trim() };
}

describe('the tables', () => {
  it('define the opcodes that the manual does, once each', () => {
    const undefinedOnMpu = hexList('43 47 4c 63 65 67 6a-6d 8f 95 af eb f0-ff');
    expect(mpu.forms.map(({ opcode }) => opcode)).toEqual(
      hexList('00-ff').filter((each) => !undefinedOnMpu.includes(each)),
    );
    expect(vpu.forms.map(({ opcode }) => opcode)).toEqual(
      hexList('08-10 21-3f 51-57 68-6f 78-87 90-97 a0-a7 b0-b7 f0'),
    );
    expect(new Set(part.onChipRegisters().map(({ name }) => name)).size).toBe(41);
  });

  it.each([mpu, vpu])('assemble each $title opcode from its own disassembly', (set) => {
    for (const { opcode } of set.forms) {
      const { text } = decodeCells(`${opcode.toString(16).padStart(2, '0')}000000`, 0, set);
      const { image, diagnostics } = assembleLines(`${set.directive} | ${text}`);
      expect([text, imageByte(image, 0x1000), diagnostics]).toEqual([text, opcode, []]);
    }
  });

  it('have help for each mnemonic, with a stack effect for each of the MPU', () => {
    for (const { mnemonic } of vpu.forms) expect(vpu.help.get(mnemonic)?.description).toBeTruthy();
    for (const { mnemonic } of mpu.forms)
      expect(Object.values(mpu.help.get(mnemonic)!.details!)[0]).toMatch(/^\( .*--/);
  });

  it('give the Forth and Java equivalents', () => {
    expect(mpu.help.get('xcg')?.details).toMatchObject({
      Stack: '( n1 n2 -- n2 n1 )',
      Forth: 'SWAP FSWAP',
      Java: 'swap',
    });
    expect(mpu.help.get('push')?.details?.['push s1']).toMatch(/n1 n2 -- n1 n2 n1.*Forth OVER.*Java.*dup2/);
  });

  it('count the cells that an instruction takes and leaves', () => {
    expect(decodeCells('60303030').form?.operandStack).toEqual({ takes: 2, leaves: 1 });
    expect(decodeCells('9a303030').form).toMatchObject({ operandStack: { takes: 0, leaves: 1 }, stackBytes: -4 });
  });
});

describe('decoding', () => {
  it('finds literals past those of earlier slots', () => {
    const cells = '4f4f6099 12345678 00004000';
    expect(decodeCells(cells, 1)).toMatchObject({
      text: 'push.l #0x00004000',
      detached: [{ address: 0x1008, size: 4 }],
    });
    expect(decodeCells(cells, 3).next).toBe(0x100c);
  });

  it('does not run the byte of a push.b', () => {
    expect(decodeCells('9090c0c8', 1).text).toBe('push.b #0xc8');
    expect(decodeCells('9090c0c8', 2).next).toBe(0x1004);
    expect(decodeCells('9090c0c8', 3).form).toBeUndefined();
  });

  it('counts a branch from its own group, and returns past the literals', () => {
    expect(decodeCells('4f480803 00004001', 2)).toMatchObject({ size: 2, target: 0x100c, next: 0x1008 });
    expect(decodeCells('cfcfea1f', 3).target).toBe(0xffc);
  });

  it.each([
    ['90b03060', 'push.b #ioout'],
    ['20963030', 'push.n #ioin'],
    ['90303087 b1303030', 'push.b #io7ie_i'],
    ['4f963030 00000440', 'push.l #vpudelay'],
    ['4fb03030 00000440', 'push.l #msra'],
    ['90c03060', 'push.b #0x60'],
  ])('names the on-chip address in %s', (cells, text) => expect(decodeCells(cells).text).toBe(text));
});
