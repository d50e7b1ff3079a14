import type { Span, Variant } from '../../../../isa/m6800/variants';
import type { Bus, Region } from '../../../bus';
import type { Hardware } from '../../../core';
import type { Page } from '../../../page';
import type { Stateful } from '../../../state';

/** On-chip RAM and what the board has beneath it. The page holds whichever answers, and this holds the other. */
export class OnChipRam implements Stateful {
  readonly state: { enabled: boolean; readonly hiddenBytes: Uint8Array; readonly hiddenWritten: Uint8Array };
  private readonly region: Region;
  private readonly page: Page;

  constructor(
    private readonly memory: Bus,
    span: Span,
  ) {
    const size = span.end - span.start + 1;
    this.state = { enabled: false, hiddenBytes: new Uint8Array(size), hiddenWritten: new Uint8Array(size) };
    this.page = memory.page(0) as Page;
    this.region = memory.map({ ...span, type: 'ram', name: 'on-chip RAM', onChip: true });
    this.setEnabled(true);
  }

  setEnabled(enabled: boolean): void {
    const { state, page } = this;
    if (enabled === state.enabled) return;
    state.enabled = enabled;
    this.swap(page.bytes, state.hiddenBytes);
    this.swap(page.written, state.hiddenWritten);
    page.trapUnwritten(this.region.start, this.region.end + 1);
    this.restored();
  }

  /** All but the first `keptBytes` become as if never written. */
  losePower(keptBytes: number): void {
    const { page, region } = this;
    const { enabled } = this.state;
    this.setEnabled(true);
    for (const array of [page.bytes, page.written]) array.fill(0, region.start + keptBytes, region.end + 1);
    page.trapUnwritten(region.start, region.end + 1);
    this.setEnabled(enabled);
  }

  restored(): void {
    this.memory.setEnabled(this.region, this.state.enabled);
  }

  private swap(shown: Uint8Array, hidden: Uint8Array): void {
    const wasShown = shown.slice(this.region.start, this.region.end + 1);
    shown.set(hidden, this.region.start);
    hidden.set(wasShown);
  }
}

/** How much RAM a power cycle would spare now. */
export function standbyBytesKept({ pin }: Hardware, { standbyBytes }: Variant): number {
  return standbyBytes && pin('STBY').level === 1 ? standbyBytes : 0;
}
