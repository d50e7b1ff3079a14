import { onChipRegistersOf, type Unit } from '../../../../isa/m6800/on-chip-registers';
import { DEFAULT_MODE, type Variant } from '../../../../isa/m6800/variants';
import { readUnsigned } from '../../../../isa/numbers';
import type { PeripheralRegister } from '../../../../isa/registers';
import { OPEN_BUS, type BusTarget } from '../../../bus';
import type { Hardware } from '../../../core';
import type { Peripheral } from '../../../device';
import type { InterruptSource } from '../interrupts';
import { AddressLines } from './address-lines';
import { MemoryMap } from './memory-map';
import type { OnChipParts } from './parts';
import { Ports } from './ports';
import { OnChipRam, standbyBytesKept } from './ram';
import { RamControl } from './ram-control';
import { Sci } from './sci';
import { ProgrammableTimer } from './timer';
import type { OnChipUnit } from './unit';

const TEST_MODE = 0;
/** The modes that a U4's program can enter from the test mode. */
const FIRST_ENTERABLE_MODE = 5;
const RATE_BITS = 0x0f;
const RATE_BITS_ON_U4 = 0x8f;

/** The 6801's units, and the decoding of their registers. */
export class Microcomputer implements OnChipParts, BusTarget {
  readonly interruptSources: readonly InterruptSource[];
  private readonly map: MemoryMap;
  private readonly addressLines: AddressLines | undefined;
  private readonly units: Record<Unit, OnChipUnit> & { readonly SCI: Sci; readonly RAM: RamControl };
  /** Nothing answers at a reserved offset. */
  private readonly unitAt: (OnChipUnit | undefined)[] = [];

  constructor(
    private readonly hardware: Hardware,
    private readonly variant: Variant,
  ) {
    const { memory, keep } = hardware;
    const isU4 = variant.isU4 === true;
    const map = (this.map = new MemoryMap(memory, variant, this.modeAtReset, this));
    const ram = map.layout.ram && new OnChipRam(memory, map.layout.ram);
    const isUnderTest = (): boolean => isU4 && map.state.mode === TEST_MODE;
    const ports = new Ports(hardware, variant, {
      get: () => map.state.mode,
      offer: (mode) => isUnderTest() && mode >= FIRST_ENTERABLE_MODE && map.setMode(mode),
    });
    const [port1, port2, , port4] = ports.ports;
    const timer = new ProgrammableTimer(hardware, { isU4, port1, port2, isUnderTest });
    const sci = new Sci(hardware, ports, timer.counter, isU4 ? RATE_BITS_ON_U4 : RATE_BITS);
    const ramControl = new RamControl(ram);
    keep('memory map', map);
    if (variant.rom) keep('address lines', (this.addressLines = new AddressLines(hardware, map, port4)));
    keep('ram control', ramControl);
    if (ram) keep('ram', ram);

    this.interruptSources = [ports, timer, sci];
    this.units = { Ports: ports, Timer: timer, SCI: sci, RAM: ramControl };
    // Single-chip mode has every register, at its offset. The map hides those that another mode lacks.
    for (const { unit, address, bits } of onChipRegistersOf(variant, 7)) {
      for (let byte = 0; byte < bits / 8; byte++) this.unitAt[address + byte] = this.units[unit];
    }
  }

  get peripherals(): Peripheral[] {
    const registers = onChipRegistersOf(this.variant, this.map.state.mode);
    return Object.entries(this.units).map(([name, unit]) => ({
      name,
      registers: registers.filter((register) => register.unit === name),
      inspect: (register) => this.inspect(unit, register),
    }));
  }

  get resetVector(): number {
    return this.map.layout.resetVector;
  }

  get isSending(): boolean {
    return this.units.SCI.isSending;
  }

  reset(cycle: number): void {
    this.map.setMode(this.modeAtReset);
    for (const unit of Object.values(this.units)) unit.reset(cycle);
    this.addressLines?.follow();
  }

  losePower(): void {
    this.units.RAM.losePower(standbyBytesKept(this.hardware, this.variant));
  }

  read(offset: number, cycle: number): number {
    return this.unitAt[offset]?.read(offset, cycle) ?? OPEN_BUS;
  }

  write(offset: number, value: number, cycle: number): void {
    this.unitAt[offset]?.write(offset, value, cycle);
    this.addressLines?.follow();
  }

  peek(offset: number): number {
    return this.unitAt[offset]?.peek(offset) ?? OPEN_BUS;
  }

  private get modeAtReset(): number {
    return this.hardware.mode ?? DEFAULT_MODE;
  }

  private inspect(unit: OnChipUnit, { address, bits, access }: PeripheralRegister): number {
    const offset = address - this.map.layout.registerBase;
    if (access === 'write' && unit.written) return unit.written(offset);
    return readUnsigned((at) => unit.peek(at), offset, bits / 8, 'big');
  }
}
