import { expect, test } from 'vitest';
import { formatOperands } from '../../isa/instruction';
import { parts } from '../../isa/registry';
import { machineFor } from '../support/machine';
import { edit, lines } from './editor';
import { boundsIn, measureCalls } from './lens-bounds';

const AT = 0x1000;
const withOwnSet = parts.filter(
  (part) => part === parts.find((other) => other.instructionSets[0] === part.instructionSets[0]),
);

test.each(withOwnSet)('$id: no instruction changes a counter unless its countdown says that it may', (part) => {
  const [set] = part.instructionSets;
  const { machine } = machineFor(' .org 4096\n nop\n', { cpu: part.id });
  const { registers } = machine.processors[0];
  const start = machine.snapshot();
  const unlisted = new Set<string>();
  let seed = 1;
  const random = (bits: number) => (seed = (seed * 48271) % 0x7fffffff) % 2 ** bits;
  expect(set.countdowns).not.toBeUndefined();

  for (const [index, { opcode, mnemonic, maxCycles, flow }] of set.forms.entries()) {
    if (mnemonic !== set.forms[index - 1]?.mnemonic) machine.restore(start);
    // A register may say how long it runs, and each page that one points to must be restored.
    const mostBits = maxCycles === Infinity || flow === 'jump' ? 3 : 16;
    for (let round = 0; round < 4; round++) {
      const bytes = [opcode, random(8), random(8), random(8)];
      machine.apply({ kind: 'memory', address: AT, bytes });
      for (const { name, bits, role, readOnly } of set.registers) {
        if (!readOnly && role !== 'pc' && role !== 'sp' && role !== 'flags')
          registers.get(name)!.set(random(Math.min(bits, mostBits)));
      }
      machine.apply({ kind: 'jump', processor: 0, address: AT });
      const counters = () => set.countdowns!.map(({ register }) => registers.get(register)!.get());
      const before = counters();
      machine.step();
      const decoded = set.decode((address) => bytes[address - AT] ?? 0, AT);
      const text = `${decoded.mnemonic} ${formatOperands(decoded)}`;
      counters().forEach((value, at) => {
        const { register, changedBy } = set.countdowns![at];
        if (value !== before[at] && !changedBy.test(text)) unlisted.add(`${decoded.mnemonic} changes ${register}`);
      });
    }
  }
  expect([...unlisted]).toEqual([]);
});

test.each([
  [
    '8080',
    [' LXI SP,800H', ' CALL WORK', ' HLT', 'WORK: LXI D,300', 'L: DCX D', ' MOV A,E', ' ORA D', ' JNZ L', ' RET'],
  ],
  [
    '6800',
    [' LDS #$800', ' JSR WORK', ' BRA *', 'WORK: LDAB #5', 'M: LDX #20', 'L: DEX', ' BNE L', ' DECB', ' BNE M', ' RTS'],
  ],
  ['6803', [' LDS #$800', ' JSR WORK', ' BRA *', 'WORK: LDAA #0', 'L: BSR LEAF', ' DECA', ' BNE L', 'LEAF: RTS']],
  ['8070', [' LD SP,=0x800', ' JSR WORK', ' BRA $', 'WORK: LD A,=9', 'L: SUB A,=1', ' BNZ L', ' RET']],
])('%s: a counted loop takes the time that its lens gives', async (cpu, body) => {
  const source = lines(' ORG 4096', ...body);
  const lenses = await (await edit(source, { settings: { cpu } })).ask('codeLens');
  const { machine, symbol } = machineFor(source, { cpu });
  const { cycles } = measureCalls(machine, 2000).find(({ entry }) => entry === symbol('WORK'))!;
  // On a part with two times, the greater is that of code in external memory, as here.
  expect(boundsIn(lenses.find(({ range }: any) => range.start.line === 4).command.title).most).toBe(cycles);
});

test('a count in the loop register bounds a branch and a micro-loop', async () => {
  const source = lines(
    'word:: push #300',
    ' pop ct',
    'top:: nop',
    ' dbr top',
    ' push #5',
    ' pop ct',
    'shift:: shl #1',
    ' mloop shift',
    ' ret',
  );
  const lenses = await (await edit(source, { settings: { cpu: 'psc1000' } })).ask('codeLens');
  expect(lenses.map(({ command }: any) => command.title.split(':')[0]).slice(1)).toEqual([
    'loop 300 times',
    'loop 5 times',
  ]);
});
