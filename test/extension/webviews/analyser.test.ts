import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FIRST_FORM, toRequest } from '../../../extension/webviews/analyser/form';
import { confine, snap, ticks, zoom } from '../../../extension/webviews/analyser/time-axis';

test('the controls become a request, and a field that is no number is named', () => {
  const form = { ...FIRST_FORM, op: true, direction: 'write', when: 'window', to: '1,000,000', depth: '$100' } as const;
  expect(toRequest(form)).toMatchObject({ qualify: ['op', 'write'], from: 'first', to: 1_000_000, depth: 256 });
  expect(() => toRequest({ ...form, pre: '1,5' })).toThrow('"Before" must be a whole number');
});

test('zooming keeps the view inside the capture', () => {
  const whole = { from: 1000, to: 9000 };
  const step = fc.tuple(fc.constantFrom(0.01, 0.5, 2, 100), fc.integer({ min: 0, max: 10_000 }));
  fc.assert(
    fc.property(fc.array(step), (steps) => {
      const { from, to } = steps.reduce((view, [factor, about]) => confine(zoom(view, factor, about), whole), whole);
      expect([from >= 1000, to <= 9000 + 1e-6, to - from >= 8 - 1e-6]).toEqual([true, true, true]);
    }),
  );
});

test('ticks fall on round cycles, and a cursor snaps to a near edge', () => {
  expect(ticks({ from: 90, to: 1090 }, 500)).toEqual([200, 400, 600, 800, 1000]);
  const spans = [
    [0, 0],
    [500, 1],
  ] as const;
  expect([snap(490.2, spans, 2), snap(480.2, spans, 2)]).toEqual([500, 480]);
});
