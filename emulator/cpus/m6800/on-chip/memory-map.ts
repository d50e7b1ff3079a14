import { layoutOf, type Layout, type Span, type Variant } from '../../../../isa/m6800/variants';
import type { Bus, BusTarget, Region } from '../../../bus';
import type { Stateful } from '../../../state';

const PORT_3_OFFSETS = [0x04, 0x06, 0x0f];
const PORT_4_OFFSETS = [0x05, 0x07];
/** The rest of the register area, reserved addresses included. */
const ALWAYS_INTERNAL: readonly Span[] = [
  { start: 0x00, end: 0x03 },
  { start: 0x08, end: 0x0e },
  { start: 0x10, end: 0x1f },
];
const FIRST_PAGE: Span = { start: 0x0000, end: 0x00ff };
const SECOND_PAGE: Span = { start: 0x0100, end: 0x01ff };
const OTHER_PAGES: Span = { start: 0x0200, end: 0xffff };
const RAM_TEST_MODE = 4;

/** What a 6801 lays over its board in each operating mode, apart from its RAM, which goes on top. */
export class MemoryMap implements Stateful {
  readonly state: { mode: number };
  layout: Layout;
  private readonly conditions = new Map<Region, (layout: Layout) => boolean>();

  constructor(
    private readonly memory: Bus,
    private readonly variant: Variant,
    mode: number,
    registers: BusTarget,
  ) {
    this.state = { mode };
    this.layout = layoutOf(variant, mode);
    const { registerBase, ram, rom } = this.layout;

    for (const span of [FIRST_PAGE, SECOND_PAGE, OTHER_PAGES]) {
      const isCutOff = ({ external }: Layout): boolean =>
        !external || span.start < external.start || span.end > external.end;
      this.conditions.set(memory.map({ ...span, type: 'unmapped', name: 'unmapped', onChip: true }), isCutOff);
    }
    if (rom) memory.map({ ...rom, type: 'rom', name: 'on-chip ROM', onChip: true });
    if (ram && mode === RAM_TEST_MODE) {
      memory.map({ start: 0x0100, end: 0xffff, type: 'mirror', of: ram, name: 'on-chip RAM', onChip: true });
    }

    const mapRegisters = ({ start, end }: Span): Region =>
      memory.map({
        ...{ type: 'device', name: 'the chip', onChip: true, start: registerBase + start, end: registerBase + end },
        target: {
          read: (offset, cycle) => registers.read(start + offset, cycle),
          write: (offset, value, cycle) => registers.write(start + offset, value, cycle),
          peek: (offset) => registers.peek(start + offset),
        },
      });
    ALWAYS_INTERNAL.forEach(mapRegisters);
    for (const at of PORT_3_OFFSETS) this.conditions.set(mapRegisters({ start: at, end: at }), (now) => now.hasPort3);
    for (const at of PORT_4_OFFSETS) this.conditions.set(mapRegisters({ start: at, end: at }), (now) => now.hasPort4);
    this.restored();
  }

  /** Only between modes that have their ROM, RAM and registers in the same places. */
  setMode(mode: number): void {
    if (mode === this.state.mode) return;
    this.state.mode = mode;
    this.restored();
  }

  restored(): void {
    this.layout = layoutOf(this.variant, this.state.mode);
    for (const [region, applies] of this.conditions) this.memory.setEnabled(region, applies(this.layout));
  }
}
