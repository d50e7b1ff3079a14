import { READ, WRITE } from '../../../access';
import { OPEN_BUS } from '../../../bus';
import type { Hardware } from '../../../core';
import type { BitInputs } from '../bit-inputs';
import { A31 } from './bus-settings';
import type { CellMemory } from './cell-memory';
import { BY_DMA, BY_VPU, WITH_RAS } from './cycle-details';
import type { MemoryInterface } from './memory-interface';

const FOUR_BYTES = 0;
const ONE_BYTE = 1;
const ILLEGAL = 3;

/** A channel's transfer register, one of g8 to g15. */
const FIRST_REGISTER = 8;
const INTERRUPT_AT_PAGE_END = 1;
const FROM_MEMORY = 2;
const COUNTING_BITS = 0xfffc;
const BITS_WITHIN_PAGE = 0x3fc;

/** Byte-wide devices are wired to the low eight data lines. */
const LOW_LANE = 3;

/** The eight I/O channels, which move data between a device and memory for DMA and for the VPU's `xfer` alike. */
export class Channels {
  /** Of the transfer last planned. */
  clocks = 0;
  slot = 0;
  private lastRasAddress = 0;
  private hasRas = false;

  constructor(
    private readonly hardware: Hardware,
    private readonly globals: Int32Array,
    private readonly memoryInterface: MemoryInterface,
    private readonly memory: CellMemory,
    private readonly inputs: BitInputs,
  ) {}

  /** Works out the time that the channel's next transfer needs. It changes nothing on the chip. */
  plan(channel: number, byVpu: boolean): void {
    const { memoryInterface } = this;
    const { transferType, extension } = memoryInterface.settings.channels[channel];
    const specification = this.globals[FIRST_REGISTER + channel];
    const group = memoryInterface.groupOf(specification);
    const { byteWide, basicCas, rasPrefix, cell } = memoryInterface.settings.groups[group];

    // Between unlike widths the data waits in the chip, and memory has cycles of its own with A31 clear.
    const buffered = transferType !== ONE_BYTE && byteWide !== (transferType === FOUR_BYTES);
    const deviceCycles = transferType === FOUR_BYTES ? 4 : 1;
    const memoryCycles = buffered ? 5 - deviceCycles : 0;
    const memoryFirst = buffered && (specification & FROM_MEMORY) !== 0;
    const first = memoryFirst ? specification & ~A31 : specification;
    const second = memoryFirst ? specification : specification & ~A31;
    const firstRas = memoryInterface.needsRas(first, group, byVpu);
    const secondRas = buffered && memoryInterface.highBitsNeedRas(second, first);
    const rasCycles = Number(firstRas) + Number(secondRas);

    this.hasRas = rasCycles > 0;
    this.lastRasAddress = secondRas ? second : first;
    this.clocks =
      rasCycles * rasPrefix.clocks + deviceCycles * (basicCas + extension.clocks) + (buffered ? cell.clocks : 0);
    this.slot = rasCycles * rasPrefix.slot + (deviceCycles + memoryCycles) * (basicCas + extension.slot);
  }

  /** Makes the planned transfer at the timeline's `startAt`. True if it used the last cell of a 1024-byte page. */
  transfer(channel: number, byVpu: boolean): boolean {
    const { memoryInterface, globals } = this;
    const specification = globals[FIRST_REGISTER + channel];
    const { transferType } = memoryInterface.settings.channels[channel];
    if (transferType === ILLEGAL) {
      const message = `I/O channel ${channel} is set to transfer type 3, which is illegal`;
      this.hardware.stops.request({ kind: 'fault', message, processor: byVpu ? 1 : 0 });
    }
    if (this.hasRas) memoryInterface.openRow(this.lastRasAddress, memoryInterface.groupOf(specification), byVpu);
    this.move(specification, transferType, (byVpu ? BY_VPU : BY_DMA) + (this.hasRas ? WITH_RAS : 0));

    const next = (specification & ~COUNTING_BITS) | ((specification + 4) & COUNTING_BITS);
    globals[FIRST_REGISTER + channel] = next;
    const endsPage = (next & BITS_WITHIN_PAGE) === 0;
    if (endsPage && next & INTERRUPT_AT_PAGE_END) this.inputs.requestInterrupt(channel);
    return endsPage;
  }

  /** The high address bits select the device and the others the memory. With no device there, all select memory. */
  private move(specification: number, transferType: number, detail: number): void {
    const { memory, memoryInterface } = this;
    const { highMask, groups } = memoryInterface.settings;
    const device = specification & highMask;
    const hasDevice = this.hardware.memory.regionAt(device >>> 0).type === 'device';
    const address = specification & ~3 & (hasDevice ? ~highMask : -1);
    const packsBytes = transferType === ONE_BYTE && groups[memoryInterface.groupOf(specification)].byteWide;
    const size = transferType === ONE_BYTE ? 1 : 4;
    // For byte-wide memory the program has shifted the byte's address up by two bits.
    const byteAddress = (address & A31) | ((address & ~A31) >> 2);

    let data: number;
    if (specification & FROM_MEMORY) {
      if (packsBytes) data = memory.readByte(byteAddress, READ + detail);
      else if (size === 1) data = memory.readUnobserved(address, READ + detail, LOW_LANE) & 0xff;
      else data = memory.readUnobserved(address, READ + detail);
      if (hasDevice) this.send(device, data, transferType, WRITE + detail);
    } else {
      data = hasDevice ? this.receive(device, transferType, READ + detail) : size === 1 ? OPEN_BUS : -1;
      if (packsBytes) memory.writeByte(byteAddress, data, WRITE + detail);
      else memory.writeUnobserved(address, data, WRITE + detail);
    }
    memory.report(specification & ~3, data, (specification & FROM_MEMORY ? READ : WRITE) + detail, size);
  }

  private send(device: number, data: number, transferType: number, access: number): void {
    if (transferType > ONE_BYTE) return this.memory.writeUnobserved(device, data, access);
    for (let shift = transferType === ONE_BYTE ? 0 : 24; shift >= 0; shift -= 8) {
      this.memory.writeByte(device + LOW_LANE, data >> shift, access);
    }
  }

  private receive(device: number, transferType: number, access: number): number {
    if (transferType > ONE_BYTE) return this.memory.readUnobserved(device, access);
    let data = 0;
    for (let left = transferType === ONE_BYTE ? 1 : 4; left > 0; left--) {
      data = (data << 8) | this.memory.readByte(device + LOW_LANE, access);
    }
    return data;
  }
}
