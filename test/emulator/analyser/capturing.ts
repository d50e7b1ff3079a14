import { Capture } from '../../../emulator/analyser/capture';
import { Listing, type Display } from '../../../emulator/analyser/listing';
import type { CaptureSettings } from '../../../emulator/analyser/settings';
import { machineFor, type BenchOptions } from '../../support/machine';

/** A 6803 unless told otherwise, with the analyser attached. */
export function capturing(source: string, settings: CaptureSettings = {}, options: Partial<BenchOptions> = {}) {
  const bench = machineFor(source, { cpu: '6803', ...options });
  const capture = new Capture(bench.machine, settings, (name) => bench.assembly.findSymbol(name)?.value);
  capture.attach();
  const rows = (display: Display = 'mnemonic') => {
    const listing = new Listing(capture, display);
    return Array.from({ length: listing.length }, (_, index) => listing.row(index));
  };
  return {
    ...bench,
    capture,
    rows,
    run(cycles = 10_000) {
      bench.run(cycles);
      capture.extendTo(bench.machine.cycles);
      return this;
    },
    lines: (display?: Display) =>
      rows(display).map(({ addressText, text, note }) => [addressText, text, note].filter(Boolean).join(' ')),
  };
}
