import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { flatten, readRecordImage, writeImage } from '../../../assembler/images/formats';
import type { Image } from '../../../isa/image';

const read = (text: string) => readRecordImage({ path: '/rom.hex', text });
const write = (image: Image, format: any) => new TextDecoder().decode(writeImage(image, format) as Uint8Array);
const segment = (address: number, text: string) => ({ address, bytes: new TextEncoder().encode(text) });
const problems = (text: string) =>
  read(text).diagnostics.map(({ range, severity, message }) => `${range.line + 1} ${severity}: ${message}`);

// GNU objcopy wrote these records from the ten bytes "Chipbench!".
const HEX = ':0A0100004368697062656E63682150';
const HEX_END = ':00000001FF';
const S1 = 'S10D01004368697062656E6368214C';
const S9 = 'S9030100FB';
const S2 = ['S20E01FFFC4368697062656E63682150', 'S80401FFFCFF'];
const S3 = ['S30F800000004368697062656E636821CB', 'S705800000007A'];
const LINEAR = [':0200000480007A', ':0A0000004368697062656E63682151', ':040000058000000077', HEX_END];
const SEGMENTED = [
  ':020000021000EC',
  ':04FFFC00436869707D',
  ':020000022000DC',
  ':0600000062656E636821D9',
  ':040000031000FFFCEE',
  HEX_END,
];
const at = (address: number) => ({ segments: [segment(address, 'Chipbench!')], entry: address });

describe('reading', () => {
  test.each([
    ['HEX with a start record', 0x100, [HEX, ':0400000300000100F8', HEX_END]],
    ['HEX with the entry in its end record', 0x100, [HEX, ':00010001FE']],
    ['HEX that ends with an empty data record', 0x100, [HEX, ':00010000FF']],
    ['segmented HEX', 0x1fffc, SEGMENTED],
    ['linear HEX', 0x80000000, LINEAR],
    ['S19 with a header and a count', 0x100, ['S00400006F8C', S1, 'S5030001FB', S9]],
    ['S28', 0x1fffc, S2],
    ['S37', 0x80000000, S3],
  ])('%s', (_, address, lines) => {
    expect(read(lines.join('\n'))).toEqual({ image: at(address), diagnostics: [] });
  });

  test.each([
    ['lower case', `${HEX}\n${HEX_END}`.toLowerCase()],
    ['lone CRs and blank lines', `\r${HEX}\r\r${HEX_END}\r`],
    ['prose before and after', `Monitor: version 2\n1978-12-01\nSee the manual.\n${HEX}\n${HEX_END}\nThat is all.`],
    ['comments', `; made today\n${HEX} ; the name\n# the end\n${HEX_END}`],
    ['the padding of a tape', `\0\0\x12${S1}\r\n\0\0\x7fS9\x14`],
  ])('allows %s', (_, text) => {
    expect(read(text)).toEqual({ image: { segments: at(0x100).segments }, diagnostics: [] });
  });

  test('a record wraps within its segment', () => {
    const { segments } = read([':020000021000EC', ':02FFFF0041427D', HEX_END].join('\n')).image;
    expect(segments).toEqual([segment(0x10000, 'B'), segment(0x1ffff, 'A')]);
  });

  test.each([
    [`\n${HEX.replace(/50$/, '51')}\n${HEX_END}`, /^2 error: .*checksum.*51.*50/],
    [`${HEX.replace('43', '4O')}\n${HEX_END}`, /^1 error: "O" is not a hexadecimal digit/],
    [`${HEX}\n${HEX.slice(0, 20)}`, /^2 error: .*30 hexadecimal digits, but it has 19/],
    [`${HEX.slice(1)}\n${HEX_END}`, /^1 error: .*colon/],
    [`Here it is ${HEX}\n${HEX_END}`, /^1 error: .*colon/],
    [`${HEX}\nline noise\n${HEX_END}`, /^2 error: this is not an Intel HEX record/],
    [`:00000006FA\n${HEX_END}`, /^1 error: there is no record type 06/],
    [`:0100000400FB\n${HEX_END}`, /^1 error: .*holds 2 bytes, not 1/],
    [`${S1.replace(/4C$/, '4D')}\n${S9}`, /^1 error: .*checksum/],
    [`${S1}\nS5030002FA\n${S9}`, /^2 error: this record counts 2 data records, but 1/],
    [`${S1}\nS4030000FC\n${S9}`, /^2 error: there is no record type S4/],
    [`S105FFFF414279\n${S9}`, /^1 error: the data runs past/],
    ['Just words.', /^1 error: no line of this file/],
    [`${S1}\nPatched to end cleanly\n${S9}`, /^2 warning: this is not an S-record; it is passed over/],
    [HEX, /^1 warning: there is no end record/],
    [`${HEX}\n:0101000041BD\n${HEX_END}`, /^2 warning: this record replaces .* 0100/],
    [`${HEX_END}\n${HEX}\n${HEX_END}`, /^2 warning: records go on after the end record/],
  ])('reports the fault in %j at its line', (text, expected) => {
    expect(problems(text)).toEqual([expect.stringMatching(expected)]);
  });
});

describe('writing', () => {
  test.each([
    ['hex', { segments: at(0x100).segments }, [HEX, HEX_END]],
    ['hex', at(0x80000000), LINEAR],
    ['s19', at(0x100), [S1, S9]],
    ['s19', at(0x80000000), S3],
  ])('%s agrees with objcopy', (format, image, lines) => {
    expect(write(image, format)).toBe(`${lines.join('\n')}\n`);
  });

  test('a raw image runs from the lowest address to the highest, with its gaps filled', () => {
    expect(flatten({ segments: [segment(7, 'A'), segment(10, 'B')] }, 0xff)).toEqual(Uint8Array.of(65, 255, 255, 66));
  });

  test('a raw image that would span 2 GiB is refused', () => {
    const image = { segments: [segment(0, 'A'), segment(0x7fffffff, 'B')] };
    expect(writeImage(image, 'bin')).toEqual({ error: expect.stringMatching(/2048 MiB.*16 MiB.*hex/) });
  });
});

describe('properties', () => {
  const pieces = fc.array(
    fc.tuple(fc.integer({ min: 1, max: 70_000 }), fc.uint8Array({ minLength: 1, maxLength: 40 })),
    { minLength: 1, maxLength: 4 },
  );
  const base = fc.constantFrom(0, 0xfff0, 0xfffff0, 0x7ffffff0, 0xfff00000);
  const entry = fc.option(fc.oneof(fc.integer({ min: 1, max: 0xffff }), fc.integer({ min: 1, max: 2 ** 32 - 1 })), {
    nil: undefined,
  });
  const images = fc.tuple(base, pieces, entry).map(([next, list, entry]): Image => {
    const segments = list.map(([gap, bytes]) => {
      const address = next;
      next += bytes.length + gap;
      return { address, bytes };
    });
    return { segments, entry };
  });
  const formats = fc.constantFrom('hex', 's19', 's28', 's37');

  test('every format reads back as it was written', () => {
    fc.assert(
      fc.property(
        images,
        formats,
        (image, format) => void expect(read(write(image, format))).toEqual({ image, diagnostics: [] }),
      ),
    );
  });

  test('one changed character never gives other bytes in silence', () => {
    fc.assert(
      fc.property(
        images,
        formats,
        fc.nat(),
        fc.constantFrom(...'0123456789ABCDEFOlx ', ''),
        (image, format, place, character) => {
          const text = write(image, format);
          const index = place % text.length;
          // No checksum covers an S-record's type.
          fc.pre(text[index - 1] !== 'S');
          const reading = read(text.slice(0, index) + character + text.slice(index + 1));
          if (reading.diagnostics.length === 0) expect(reading.image).toEqual(image);
        },
      ),
      { numRuns: 2000 },
    );
  });

  test('no text makes a reader throw', () => {
    const scrap = fc.oneof(
      fc.constantFrom(HEX, HEX_END, S1, S9, ...LINEAR, ...SEGMENTED, ...S3, ':', 'S', '\n', '\n', '\r'),
      fc.string({ unit: 'binary' }),
    );
    fc.assert(
      fc.property(fc.array(scrap), (scraps) => {
        const { image, diagnostics } = read(scraps.join(''));
        expect(image.segments.length + diagnostics.length > 0 || /:0|S[5-9]/i.test(scraps.join(''))).toBe(true);
      }),
      { numRuns: 500 },
    );
  });

  test('a very long line is an error, not a hang', () => {
    expect(problems(`${HEX}\n${'A1'.repeat(2_000_000)}!\n${'0'.repeat(4_000_000)}\n${HEX_END}`)).toHaveLength(2);
  });
});
