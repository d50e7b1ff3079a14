import { deviceName } from '../../emulator/boards/populate-board';
import type { Bus } from '../../emulator/bus';
import { Machine } from '../../emulator/machine';
import { MachineError } from '../../emulator/machine-error';
import { deviceTypes } from '../../emulator/registry';
import type { PeripheralRegister } from '../../isa/registers';
import type { Program } from '../../project/program';
import { lazy } from '../lazy';

/** The space of a device that has a `port`, and the addressing mode of the instructions that reach it. */
export const PORT_SPACE = 'port';

export interface PlacedRegister extends PeripheralRegister {
  /** The part or the device that has it. */
  readonly owner: string;
}

/** The registers of the chosen part and of its board's devices, and what else the board has at an address. */
export class Peripherals {
  private readonly registers: readonly PlacedRegister[];
  private readonly memory = lazy(() => memoryOf(this.program));

  constructor(private readonly program: Program) {
    const part = program.part.value;
    const onChip = part.onChipRegisters(program.mode).map((register) => ({ ...register, owner: part.title }));
    const onBoard = program.board.value.devices.flatMap((device) => {
      const base = device.address ?? device.port;
      if (base === undefined) return [];
      const registers = deviceTypes.find(({ type }) => type === device.type)?.registers ?? [];
      const place = { space: device.address === undefined ? PORT_SPACE : undefined, owner: deviceName(device) };
      return registers.map((register) => ({ ...register, ...place, address: base + register.address }));
    });
    this.registers = [...onChip, ...onBoard];
  }

  /** A device may have one register for reading and another for writing at the same address. */
  at(address: number, space?: string): PlacedRegister[] {
    const inSpace = this.registers.filter((register) => register.space === space);
    const direct = inSpace.filter((register) => covers(register, address));
    if (direct.length > 0 || space !== undefined) return direct;
    return inSpace.filter((register) => covers(register, this.throughMirror(address)));
  }

  named(name: string): PlacedRegister[] {
    return this.registers.filter((register) => register.name.toUpperCase() === name.toUpperCase());
  }

  isRom(address: number): boolean {
    const region = this.memory()?.regionAt(this.throughMirror(address));
    return region?.type === 'rom' && (region.onChip === true || !this.program.isBoardGuessed);
  }

  private throughMirror(address: number): number {
    const region = this.memory()?.regionAt(address);
    if (region?.type !== 'mirror') return address;
    return region.of.start + ((address - region.start) % (region.of.end - region.of.start + 1));
  }
}

/** Only a machine knows how the chip's own memory lies over the board's. It is left empty, since only its map matters. */
function memoryOf({ part, board, mode, entry }: Program): Bus | undefined {
  try {
    return new Machine({ part: part.value, board: board.value, mode, entry: entry.value, image: { segments: [] } })
      .memory;
  } catch (error) {
    if (error instanceof MachineError) return undefined;
    throw error;
  }
}

/** Only in memory does a wide register take several addresses. */
function covers({ address, bits, space }: PeripheralRegister, wanted: number): boolean {
  return wanted >= address && wanted < address + (space === undefined ? Math.ceil(bits / 8) : 1);
}
