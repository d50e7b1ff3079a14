import { hex } from '../../isa/numbers';
import type { Capture } from './capture';
import { formatCycleAddress } from './listing';

/** Line by line. Every field is a number or a fixed word, so none needs quotes. Data that is hidden is left empty. */
export function* csvLines(capture: Capture): Generator<string> {
  yield 'cycle,address,data,kind';
  for (let index = 0; index < capture.rows.length; index++) {
    const row = capture.rows.at(index);
    const data = row.data === undefined ? '' : hex(row.data, 2 * row.size);
    yield `${row.cycle},${formatCycleAddress(capture, row)},${data},${row.kind}`;
  }
}
