import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkProjectFile } from '../../../project/project-file/check';
import { workspace } from '../workspace';

const SOURCE = '\tMVI\tA,1\n';

function check(text: string) {
  const { path, messagesOf } = workspace({ 'chipbench.json': text, 'a.asm': SOURCE });
  return messagesOf(checkProjectFile({ path: path('chipbench.json') })).map((each) =>
    each.replace('chipbench.json:', ''),
  );
}

test('the nearest file above a source holds, with comments and last commas', () => {
  const { program } = workspace({
    'chipbench.json': { stopOnEntry: true },
    'lab/chipbench.json':
      '\ufeff// the lab\r\n{ "version": 1, /* slow */ "speed": "real", "programs": { "src\\\\a.asm": { "clock": "1 MHz" }, }, }',
    'lab/src/a.asm': SOURCE,
    'lab/src/b.asm': SOURCE,
  });
  expect(program('lab/src/a.asm')).toMatchObject({ speed: 'real', stopOnEntry: false, clockHz: 1e6 });
  expect(program('lab/src/b.asm')).toMatchObject({ speed: 'real', clockHz: 2e6 });
});

test('an empty file is a project with no settings', () => {
  expect(check('// nothing yet\n')).toEqual([]);
});

test.each([
  ['{\n"cpu": "8080"\n"speed": "max"}', '3:1: error: a comma is missing before this'],
  ['{\n"origin": 0x100}', /^2:12: error: .*hexadecimal numbers go in double quotes/],
  ['{\n"includePaths": ["c:\\work"]}', /^2:18: error: this text has a stray backslash/],
  ['[]', '1:1: error: the content must be an object'],
  ['{\n"version": 2, "novelty": 1}', /^2:12: error: version 2 needs a newer Chipbench/],
  ['{\n"dialekt": "dri"}', '2:1: error: "dialekt" is not a known key; did you mean "dialect"?'],
  ['{"cpu": "8080",\n"cpu": "6800"}', '2:1: error: "cpu" is given twice'],
  ['{\n"cpu": "6809"}', /^2:8: error: there is no CPU "6809"/],
  ['{\n"dialect": "z"}', /^2:12: error: there is no dialect "z"/],
  ['{\n"board": "cmp"}', /^2:10: error: there is no board "cmp"/],
  ['{"cpu": "6800",\n"board": "cpm"}', '2:10: error: board "cpm" takes the 8080, not the 6800'],
  ['{"cpu": "6803",\n"mode": 7}', /^2:9: error: the MC6803 has no mode 7/],
  ['{\n"boards": [{"memory": []}]}', '2:1: error: "boards" must be an object'],
  ['{"programs": {\n"gone.asm": {}}}', '2:1: error: there is no file gone.asm'],
  ['{"programs": {"a.asm": {\n"stopOnEntry": "yes"}}}', '2:16: error: "stopOnEntry" must be true or false'],
  ['{"stimulus": [\n{"at": 5}]}', '2:1: error: "pin" is missing'],
  ['{"cpu": "8080", "stimulus": [\n{"pin": "IRQ"}]}', /^2:9: error: there is no pin "IRQ"/],
  ['{"cpu": "8080", "stimulus": [\n{"pin": "INTE"}]}', /^2:9: error: INTE is an output/],
  ['{"cpu": "8080", "stimulus": [{"pin": "INT", "period": 9,\n"width": 9}]}', /^2:10: error: "width" must be/],
  ['['.repeat(100_000), '1:1: error: the content is nested too deeply'],
])('%#: a mistake is an error at its place', (text, expected) => {
  expect(check(text)).toEqual([typeof expected === 'string' ? expected : expect.stringMatching(expected)]);
});

test('a source still assembles for the editor while the project file is broken', () => {
  const { messages, program } = workspace({ 'chipbench.json': '{', 'a.asm': SOURCE }).load('a.asm');
  expect(messages).toEqual(['chipbench.json:1:2: error: a closing brace is missing']);
  expect(program!.image.segments).toHaveLength(1);
});

test('no value at any key makes loading throw, and each error is in the file', () => {
  const valid = {
    cpu: '8080',
    board: 'own',
    stimulus: [{ pin: 'INT', at: 1, period: 10 }],
    programs: { 'a.asm': { entry: 0, defines: { X: 1 }, includePaths: ['lib'] } },
    boards: {
      own: {
        extends: 'altair',
        cpus: ['8080'],
        memory: [
          { type: 'rom', start: 0x100, size: 16, image: 'a.asm', offset: 0 },
          { type: 'mirror', start: 0x200, end: 0x2ff, of: { start: 0x100, size: 16 } },
        ],
        devices: [{ type: 'acia6850', name: 'U', port: 0x20, pins: { IRQ: 'INT' }, options: {} }],
      },
    },
  };
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom('own', 'constructor', '\0', '', 2 ** 53, 2 ** 32, 0, -1),
  );
  const { load, path } = workspace({ 'a.asm': SOURCE });
  fc.assert(
    fc.property(fc.nat(40), value, (place, replacement) => {
      let count = 0;
      const text = JSON.stringify(valid, (_, each) => (count++ === place ? replacement : each));
      const openText = (file: string) => (file === path('chipbench.json') ? text : undefined);
      const found = [load('a.asm', {}, { openText }), checkProjectFile({ path: path('chipbench.json'), openText })];
      const files = found.flatMap(({ diagnostics }) => diagnostics.map(({ range }) => range.file));
      expect(files.filter((file) => file !== path('chipbench.json'))).toEqual([]);
    }),
    { numRuns: 300 },
  );
});
