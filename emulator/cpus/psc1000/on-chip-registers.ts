import { BIT_ADDRESSABLE_END, onChipRegisters } from '../../../isa/psc1000/on-chip-registers';
import type { PeripheralRegister } from '../../../isa/registers';
import type { Peripheral } from '../../device';
import type { BitInputs } from './bit-inputs';
import type { BitOutputs } from './bit-outputs';
import type { MemoryInterface } from './bus/memory-interface';
import type { Configuration } from './configuration';
import type { BusPort } from './mpu/bus-port';
import type { Vpu } from './vpu/vpu';

const BIT_NUMBER = 7;

interface Behaviour {
  peek(): number;
  /** What reading these bits does besides. */
  onRead?(bits: number): void;
  write?(value: number): void;
  writeBit?(value: number, mask: number): void;
}

export interface OnChipUnits {
  readonly configuration: Configuration;
  readonly memoryInterface: MemoryInterface;
  readonly inputs: BitInputs;
  readonly outputs: BitOutputs;
  readonly port: BusPort;
  readonly vpu: Vpu;
}

/** How the debugger groups the registers. Each goes to the first unit that matches. */
const UNIT_NAMES: readonly (readonly [string, RegExp])[] = [
  ['Bit inputs and outputs', /^io(in|out)$/],
  ['Interrupt controller', /^ioi/],
  ['DMA and I/O channels', /^io/],
  ['VPU control', /^vpu/],
  ['Memory interface', /./],
];

/** The address space of `ldo` and `sto`. Addresses that name no register read as zero and ignore writes. */
export class OnChipRegisters {
  readonly peripherals: readonly Peripheral[];
  private readonly readable = new Map<number, Behaviour>();
  private readonly writable = new Map<number, Behaviour>();

  constructor(units: OnChipUnits) {
    const special = specialRegisters(units);
    const byName = new Map<string, Behaviour>();
    for (const { name, address, access } of onChipRegisters) {
      const behaviour = special[name] ?? setting(units.configuration, name);
      byName.set(name, behaviour);
      if (access !== 'write') this.readable.set(address, behaviour);
      if (access !== 'read') this.writable.set(address, behaviour);
    }
    const inspect = (register: PeripheralRegister): number => (byName.get(register.name)?.peek() ?? 0) >>> 0;
    this.peripherals = UNIT_NAMES.map((unit) => ({
      name: unit[0],
      registers: onChipRegisters.filter(({ name }) => UNIT_NAMES.find(([, names]) => names.test(name)) === unit),
      inspect,
    }));
  }

  read(address: number, bits = -1): number {
    const register = this.readable.get(address);
    register?.onRead?.(bits);
    return (register?.peek() ?? 0) & bits;
  }

  write(address: number, value: number): void {
    this.writable.get(address)?.write?.(value);
  }

  readBit(address: number): boolean {
    return address < BIT_ADDRESSABLE_END && this.read(address & ~BIT_NUMBER, 1 << (address & BIT_NUMBER)) !== 0;
  }

  writeBit(address: number, level: boolean): void {
    const register = address < BIT_ADDRESSABLE_END ? this.writable.get(address & ~BIT_NUMBER) : undefined;
    const mask = 1 << (address & BIT_NUMBER);
    if (register?.writeBit) register.writeBit(level ? mask : 0, mask);
    else register?.write?.((register.peek() & ~mask) | (level ? mask : 0));
  }
}

function setting(configuration: Configuration, name: string): Behaviour {
  return { peek: () => configuration.get(name), write: (value) => configuration.set(name, value) };
}

function specialRegisters(units: OnChipUnits): Readonly<Record<string, Behaviour | undefined>> {
  const { configuration, memoryInterface, inputs, outputs, port, vpu } = units;
  return {
    ioin: {
      peek: () => inputs.state.inputs,
      onRead: (bits) => inputs.poll(bits),
      write: (value) => inputs.setInputs(value),
    },
    ioip: { peek: () => inputs.state.pending, write: (value) => inputs.setPending(value) },
    ioius: { peek: () => inputs.state.underService, write: (value) => inputs.setUnderService(value) },
    ioie: { peek: () => inputs.state.interruptEnabled, write: (value) => inputs.setInterruptEnabled(value) },
    iodmae: { peek: () => inputs.state.dmaEnabled, write: (value) => inputs.setDmaEnabled(value) },
    ioout: {
      peek: () => outputs.state.outputs,
      write: (value) => outputs.writeFromMpu(value),
      writeBit: (value, mask) => outputs.writeFromMpu(value, mask),
    },
    vram: { peek: () => port.videoRam.state.register, write: (value) => port.videoRam.write(value) },
    mfltaddr: { peek: () => port.state.faultAddress, onRead: () => (port.state.faultLocked = false) },
    mfltdata: { peek: () => port.state.faultData },
    mgds: {
      peek: () => configuration.get('mgds'),
      write(value) {
        configuration.set('mgds', value);
        memoryInterface.forceRas();
      },
    },
    msra: {
      peek: () => memoryInterface.state.refreshAddress,
      write: (value) => memoryInterface.setRefreshAddress(value),
    },
    vpudelay: { peek: () => vpu.delayLeft },
    vpureset: { peek: () => (vpu.isRestarting ? -1 : 0), write: () => vpu.restart() },
  };
}
