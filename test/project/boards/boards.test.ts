import { describe, expect, test } from 'vitest';
import { createMachine } from '../../../project/create-machine';
import { checkProjectFile } from '../../../project/project-file/check';
import { workspace, type Files } from '../workspace';

const RAM = { type: 'ram', start: 0, size: 0x100 };
const ROMS: Files = { 'roms/r.bin': Uint8Array.of(1, 2, 3, 4), 'r.hex': ':02800100AABB18\n:00000001FF\n' };

function machineOn(board: object, source = '\tHLT\n', settings = {}) {
  const project = { cpu: '8080', board: 'own', boards: { own: board }, ...settings };
  return createMachine(workspace({ ...ROMS, 'a.asm': source, 'chipbench.json': project }).program('a.asm'));
}

const peek = (machine: any, start: number, count: number) =>
  Array.from({ length: count }, (_, at) => machine.memory.peek(start + at));
const register = (machine: any, name: string) => machine.processors[0].registers.get(name).get();

describe('memory', () => {
  test.each([
    [{ image: 'roms/r.bin' }, [1, 2, 3, 4]],
    [{ image: 'ROMS\\R.BIN', size: 4, offset: 2 }, [3, 4, 0xff, 0xff]],
    [{ image: 'r.hex', end: '8003h' }, [0xff, 0xaa, 0xbb, 0xff]],
    [{ image: 'r.hex', size: 4, offset: '0x8002' }, [0xbb, 0xff, 0xff, 0xff]],
  ])('a ROM holds %j', (rom, expected) => {
    expect(peek(machineOn({ memory: [RAM, { type: 'rom', start: '$8000', ...rom }] }), 0x8000, 4)).toEqual(expected);
  });

  test('a write reaches RAM through a mirror, and changes neither ROM nor unmapped space', () => {
    const memory = [
      RAM,
      { type: 'mirror', start: 0x1000, size: 0x400, of: { start: 0, end: 0xff } },
      { type: 'rom', start: 0x8000, image: 'roms/r.bin' },
    ];
    const machine = machineOn({ memory }, '\tMVI\tA,7\n\tSTA\t1380H\n\tSTA\t8000H\n\tSTA\t4000H\n\tHLT\n');
    machine.run(1000);
    expect([0x80, 0x1080, 0x8000].map((address) => machine.memory.peek(address))).toEqual([7, 7, 1]);
    expect(machine.memory.peek(0x4000)).not.toBe(7);
  });

  test('a board extends a built-in one with a ROM and a hole, and changes one of its devices', () => {
    const machine = machineOn(
      {
        extends: 'altair',
        memory: [
          { type: 'rom', start: 0xf800, image: 'roms/r.bin' },
          { type: 'unmapped', start: 0x8000, size: 0x1000 },
        ],
        devices: [{ type: 'sense-switches', name: 'PANEL', options: { value: '0x5A' } }],
      },
      '\tIN\t0FFH\n\tHLT\n',
    );
    machine.run(1000);
    expect(register(machine, 'A')).toBe(0x5a);
    expect([0x7fff, 0x8000, 0xf800].map((address) => machine.memory.regionAt(address).type)).toEqual([
      'ram',
      'unmapped',
      'rom',
    ]);
  });

  test("ins8073-basic takes the user's ROM, and starts in it beside the program", () => {
    const boards = { basic: { extends: 'ins8073-basic', memory: [{ type: 'rom', start: 0, image: 'roms/r.bin' }] } };
    const files = {
      ...ROMS,
      'a.asm': '\tORG\t1000H\n\tLD\tEA,=5\n',
      'chipbench.json': { board: 'basic', entry: 'reset', boards },
    };
    const machine = createMachine(workspace(files).program('a.asm'));
    expect([...peek(machine, 0, 4), ...peek(machine, 0x1001, 2)]).toEqual([1, 2, 3, 4, 5, 0]);
    expect(machine.processors[0].nextAddress).toBe(1);
  });

  test("a project's board of a built-in name is the one that is chosen", () => {
    const boards = { cpm: { extends: 'cpm', clock: '4 MHz' } };
    expect(
      workspace({ 'a.asm': '\tORG\t100H\n\tCALL\t5\n', 'chipbench.json': { boards } }).program('a.asm').clockHz,
    ).toBe(4e6);
  });
});

describe('interrupts', () => {
  const COUNT_RST_2 = '\tLXI\tSP,100H\nIDLE:\tEI\n\tHLT\n\tJMP\tIDLE\n\tORG\t10H\n\tINR\tB\n';

  test('a device drives the pin that it is wired to', () => {
    const devices = [{ type: 'acia6850', port: 0x20, console: true, pins: { IRQ: 'vi3' } }];
    const source =
      '\tLXI\tSP,100H\n\tMVI\tA,3\n\tOUT\t20H\n\tMVI\tA,95H\n\tOUT\t20H\n\tEI\n\tHLT\n\tORG\t18H\n\tIN\t21H\n\tHLT\n';
    const machine = machineOn({ memory: [RAM], devices }, source);
    machine.apply({ kind: 'console', bytes: [0x4b], isKeystroke: true });
    machine.run(1_000_000);
    expect(register(machine, 'A')).toBe(0x4b);
  });

  test("the board's stimulus and the program's both drive their pins", () => {
    const pulses = (at: number, count: number) => [{ pin: 'VI2', at, period: 200, width: 10, count }];
    const machine = machineOn({ memory: [RAM], stimulus: pulses(100, 3) }, `${COUNT_RST_2}\tRET\n`, {
      stimulus: pulses(2000, 2),
    });
    expect(machine.run(100_000)).toMatchObject([{ kind: 'halt' }]);
    expect(register(machine, 'B')).toBe(5);
  });
});

describe('a mistake is an error at its line', () => {
  const rom = (rest: string) => `"memory": [{"type": "rom", "start": 0,\n${rest}}]`;
  const acia = (rest: string) => `"devices": [{"type": "acia6850", "address": 16,\n${rest}}]`;

  test.each([
    [
      '"memory": [{"type": "ram", "start": 0, "size": 256},\n{"type": "rom", "start": 255, "size": 1}]',
      '0x00FF-0x00FF overlaps the ram',
    ],
    ['"memory": [\n{"type": "flash", "start": 0, "size": 1}]', '"type" must be "ram", "rom", "mirror" or "unmapped"'],
    ['"memory": [\n{"type": "ram", "start": 0}]', 'give either "end" or "size"'],
    ['"memory": [{"type": "ram", "start": 9,\n"end": 8}]', '"end" is below "start"'],
    ['"memory": [{"type": "ram", "start": 1,\n"size": 65536}]', 'does not fit in 16 address bits'],
    [
      '"memory": [{"type": "mirror", "start": 0, "size": 16,\n"of": {"start": 8, "size": 16}}]',
      'this mirror would show itself',
    ],
    [rom('"image": "gone.bin"'), 'cannot read gone.bin: there is no such file'],
    [rom('"image": "roms/r.bin", "size": 2'), 'would lie at 0x0000-0x0003, outside 0x0000-0x0001'],
    [rom('"image": "r.hex", "size": 16'), 'would lie at 0x8001-0x8002'],
    ['"devices": [{"address": 16,\n"type": "acia6580"}]', 'did you mean "acia6850"?'],
    ['"devices": [\n{"type": "acia6850"}]', 'ACIA6850 needs an "address"'],
    ['"devices": [{"type": "acia6850",\n"port": 16}]', 'has no I/O ports'],
    [
      '"devices": [{"type": "pia6821", "address": 16}, {"type": "acia6850",\n"address": 19}]',
      'overlaps PIA6821 at 0x0010-0x0013',
    ],
    [
      '"devices": [{"type": "acia6850", "address": 16},\n{"type": "acia6850", "address": 32}]',
      'another device is named ACIA6850',
    ],
    [acia('"pins": {"IRQ": "FIRQ"}'), 'there is no pin "FIRQ"'],
    [acia('"pins": {"INT": "IRQ"}'), 'acia6850 has no line "INT"'],
    [acia('"options": {"colour": 1}'), 'acia6850 has no option "colour"'],
    ['\n"extends": "swtcp"', 'did you mean "swtpc"?'],
    ['\n"extends": "own"', 'would extend itself'],
    ['\n"extends": "cpm"', 'board "cpm" does not take the 6800'],
    ['\n"mode": 2', 'has no mode 2'],
    ['"stimulus": [{"pin": "IRQ",\n"count": 2}]', '"count" needs a "period"'],
  ])('%j', (board, message) => {
    const text = `{"boards": {"own": {"cpus": ["6800"], ${board}}}}`;
    const { path, load, messagesOf } = workspace({ ...ROMS, 'chipbench.json': text, 'a.asm': '\tLDAA\t#1\n' });
    const messages = messagesOf(checkProjectFile({ path: path('chipbench.json') }));
    expect(messages).toEqual([expect.stringContaining(message)]);
    expect(messages[0]).toMatch(/^chipbench.json:2:\d+: error/);
    expect(load('a.asm', { board: 'own' }).messages).toEqual(messages);
  });
});
