import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firstAddress, keyTarget, moveCursor, reveal, selection } from '../../../extension/webviews/memory/viewport';

const wide = { size: 2 ** 32, columns: 16, rows: 10 };
const start = { top: 0, cursor: 0, anchor: 0 };

test('the last byte of 4 GiB can be reached, and nothing beyond it', () => {
  const end = moveCursor(start, keyTarget('End', true, 0, wide)!, wide);
  expect(end).toEqual({ top: 0xffffff60, cursor: 0xffffffff, anchor: 0xffffffff });
  expect(moveCursor(end, keyTarget('PageDown', false, end.cursor, wide)!, wide)).toEqual(end);
});

test('a place out of sight comes second, and one in sight does not scroll', () => {
  const far = reveal(start, 0x80000025, wide, 4);
  expect(far.top).toBe(0x80000010);
  expect(selection(far)).toEqual({ start: 0x80000025, count: 4 });
  expect(reveal(far, 0x80000090, wide).top).toBe(0x80000010);
});

test('the cursor is always on the page', () => {
  const geometries = fc.record({
    size: fc.constantFrom(2 ** 16, 2 ** 32),
    columns: fc.constantFrom(4, 8, 16),
    rows: fc.integer({ min: 1, max: 60 }),
  });
  const address = fc.oneof(
    fc.integer({ min: -99, max: 2 ** 16 + 99 }),
    fc.integer({ min: -99, max: 99 }).map((n) => 2 ** 32 + n),
  );
  fc.assert(
    fc.property(geometries, address, address, fc.constantFrom(moveCursor, reveal), (geometry, top, target, move) => {
      const view = move({ ...start, top }, target, geometry);
      const first = firstAddress(view.top, geometry);
      expect(view.cursor).toBeGreaterThanOrEqual(first);
      expect(view.cursor).toBeLessThan(Math.min(geometry.size, first + geometry.columns * geometry.rows));
    }),
  );
});
