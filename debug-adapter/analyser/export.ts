import type { Capture } from '../../emulator/analyser/capture';
import { csvLines } from '../../emulator/analyser/csv';
import { vcdLines } from '../../emulator/analyser/vcd';
import { SourceListing, type ProgramSource } from './source-listing';

export const EXPORT_FORMATS = ['absolute', 'mnemonic', 'csv', 'vcd'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

const BLOCK_LENGTH = 1 << 16;

/** A capture as text, in blocks of whole lines. */
export function* exportText(capture: Capture, format: ExportFormat, program: ProgramSource): Generator<string> {
  const lines =
    format === 'csv'
      ? csvLines(capture)
      : format === 'vcd'
        ? vcdLines(capture)
        : new SourceListing(capture, format, program).lines();
  let block = '';
  for (const line of lines) {
    block += `${line}\n`;
    if (block.length < BLOCK_LENGTH) continue;
    yield block;
    block = '';
  }
  yield block;
}
