import type { AssemblySymbol } from '../../assembler/assembly';
import type { Peripheral } from '../../emulator/device';
import type { Machine } from '../../emulator/machine';
import type { Pin } from '../../emulator/pin';
import { readField, writeField, type BitField, type RegisterInfo } from '../../isa/registers';
import { suggest } from '../suggest';
import type { Operand, Scope } from './compile';

type SymbolLookup = (name: string) => AssemblySymbol | undefined;

/** Put before a symbol's name, it reaches one that a register or counter hides. */
export const SYMBOL_PREFIX = 'symbol.';

export interface MachineName {
  readonly name: string;
  readonly description: string;
  readonly operand: Operand;
}

/** The machine's own names, by their lower-case spelling, as one processor sees them. */
export class MachineNames {
  private readonly byKey = new Map<string, MachineName>();

  constructor(
    private readonly machine: Machine,
    processorIndex: number,
  ) {
    const own = machine.processors[processorIndex];
    this.add('cycles', `The ${machine.part.family.cycleName} run so far`, { read: () => machine.cycles });
    this.add('instructions', 'The instructions run so far', { read: () => own.instructions });
    for (const info of own.instructionSet.registers) this.addRegister(processorIndex, info, '');
    if (machine.processors.length > 1) {
      machine.processors.forEach(({ instructionSet }, index) => {
        for (const info of instructionSet.registers) this.addRegister(index, info, `${instructionSet.id}.`);
      });
    }
    for (const pin of machine.pins) this.addPin(pin);
    for (const peripheral of machine.peripherals) this.addPeripheral(peripheral);
  }

  get all(): MachineName[] {
    return [...this.byKey.values()];
  }

  find(name: string): MachineName | undefined {
    return this.byKey.get(name.toLowerCase());
  }

  /** The machine's names come before the program's. */
  scope(findSymbol: SymbolLookup): Scope {
    const { memory, ports, part } = this.machine;
    const resolve = (name: string): Operand | string => {
      const own = this.find(name);
      if (own) return own.operand;
      const isPrefixed = name.toLowerCase().startsWith(SYMBOL_PREFIX);
      const symbol = findSymbol(isPrefixed ? name.slice(SYMBOL_PREFIX.length) : name);
      return symbol ? { read: () => symbol.value, symbol, isPointer: symbol.kind === 'label' } : this.explain(name);
    };
    return { memory, ports, byteOrder: part.family.byteOrder, resolve };
  }

  private explain(name: string): string {
    const prefix = name.slice(0, name.lastIndexOf('.') + 1).toLowerCase();
    const siblings = prefix
      ? this.all.map((each) => each.name).filter((each) => each.toLowerCase().startsWith(prefix))
      : [];
    const endings = siblings.map((each) => each.slice(prefix.length));
    if (endings.length > 0) return `there is no "${name}"; ${suggest(name.slice(prefix.length), endings)}`;
    const hint = /^[\da-f]+h$/i.test(name) ? `; a number starts with a digit, as in 0${name}` : '';
    return `"${name}" is neither a register nor a symbol${hint}`;
  }

  private add(name: string, description: string, operand: Operand): void {
    if (!this.find(name)) this.byKey.set(name.toLowerCase(), { name, description, operand });
  }

  private addFields(prefix: string, fields: readonly BitField[] | undefined, whole: Operand): void {
    const { read, write, processor } = whole;
    for (const field of fields ?? []) {
      this.add(`${prefix}.${field.name}`, field.description, {
        processor,
        bits: field.width ?? 1,
        read: () => readField(read(), field),
        write: write && ((value) => write(writeField(read(), field, value))),
      });
    }
  }

  private addRegister(processor: number, info: RegisterInfo, prefix: string): void {
    const { name, bits, role } = info;
    const access = this.machine.processors[processor].registers.get(name);
    if (!access) return;
    const operand: Operand = {
      processor,
      bits,
      isPointer: role !== undefined && role !== 'flags',
      read: () => access.get(),
      write: info.readOnly ? undefined : (value) => ({ kind: 'register', processor, name, value }),
    };
    this.add(prefix + name, info.description, operand);
    if (role === 'flags') this.addFields(`${prefix}flags`, info.fields, operand);
    this.addFields(prefix + name, info.fields, operand);
  }

  private addPin(pin: Pin): void {
    const { name, aliases = [], description, direction } = pin.info;
    const operand: Operand = {
      bits: 1,
      read: () => pin.level,
      write: direction === 'output' ? undefined : (value) => ({ kind: 'pin', name, level: value ? 1 : 0 }),
    };
    for (const spelling of [name, ...aliases]) this.add(`pin.${spelling}`, description, operand);
  }

  private addPeripheral(peripheral: Peripheral): void {
    for (const register of peripheral.registers) {
      const name = peripheralRegisterName(peripheral, register.name);
      const operand = { bits: register.bits, read: () => peripheral.inspect(register) };
      this.add(name, register.description, operand);
      this.addFields(name, register.fields, operand);
    }
  }
}

/** As an expression spells it. */
export function peripheralRegisterName(peripheral: Peripheral, register: string): string {
  return `${peripheral.name}.${register}`.replace(/[^\p{L}\d_.]/gu, '_').replace(/^\d/, '_$&');
}
