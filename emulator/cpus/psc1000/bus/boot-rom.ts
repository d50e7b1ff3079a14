import { vpu } from '../../../../isa/psc1000/instruction-sets';
import { vectorAddress } from '../../../../isa/psc1000/vectors';
import type { Bus } from '../../../bus';
import type { Stateful } from '../../../state';
import type { MemoryInterface } from './memory-interface';

const BOOT_ROM_START = 0x80000000;

/**
 * The memory at the reset addresses. The chip starts by reading it as byte-wide, and so a cell-wide one gives only
 * the low byte of each of its cells until its memory group is programmed to match.
 */
export class BootRom implements Stateful {
  readonly state = { cellWide: false };

  constructor(
    private readonly bus: Bus,
    private readonly memoryInterface: MemoryInterface,
  ) {}

  get hasCode(): boolean {
    return this.state.cellWide || this.isVpuOpcode(vectorAddress.vpu_reset);
  }

  /** The width shows in the contents: only one of the two readings finds an opcode for the VPU to start with. */
  reset(): void {
    const start = vectorAddress.vpu_reset;
    this.state.cellWide = !this.isVpuOpcode(start) && this.isVpuOpcode(lowByteOfCell(start));
  }

  narrows(address: number): boolean {
    const { memoryInterface } = this;
    return this.state.cellWide && memoryInterface.settings.groups[memoryInterface.groupOf(address)].byteWide;
  }

  /** Where on the board the byte that the chip reads at this address is. */
  locate(address: number): number {
    const unsigned = address >>> 0;
    if (unsigned < BOOT_ROM_START || !this.narrows(address)) return unsigned;
    const rom = this.bus.regionAt(BOOT_ROM_START);
    const region = this.bus.regionAt(unsigned);
    const isAlias = region.type === 'mirror' && region.of.start === BOOT_ROM_START;
    if (region !== rom && !isAlias) return unsigned;
    const size = rom.end + 1 - BOOT_ROM_START;
    const offset = unsigned - (isAlias ? region.start : BOOT_ROM_START);
    return BOOT_ROM_START + ((offset * 4 + 3) % size);
  }

  private isVpuOpcode(address: number): boolean {
    return vpu.forms.some((form) => form.opcode === this.bus.peek(address));
  }
}

function lowByteOfCell(address: number): number {
  return BOOT_ROM_START + (address - BOOT_ROM_START) * 4 + 3;
}
