import { readField, writeField, type BitField, type PeripheralRegister } from '../../../isa/registers';
import type { Stateful } from '../../state';

/** On-chip registers are 0x20 apart. */
const REGISTER_SHIFT = 5;
const REGISTER_SLOTS = 64;

/** The slowest bus that the chip can be set to. Registers not listed reset to zero. */
const RESET_VALUES: readonly (readonly [RegExp, number])[] = [
  [/^miscb$/, 0x1f],
  [/^mgds$/, 0xffff],
  [/ebt$/, 0x7ff],
  [/casbt$/, 0xfff8],
  [/rasbt$/, 0x3ffc],
];

/** The on-chip registers that only hold settings. Other units work out what they need whenever one changes. */
export class Configuration implements Stateful {
  readonly state = { values: new Uint32Array(REGISTER_SLOTS) };
  private readonly byName: ReadonlyMap<string, PeripheralRegister>;
  private readonly listeners: (() => void)[] = [];

  constructor(readonly registers: readonly PeripheralRegister[]) {
    this.byName = new Map(registers.map((register) => [register.name, register]));
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  get(name: string): number {
    return this.state.values[this.register(name).address >> REGISTER_SHIFT];
  }

  /** Bits that belong to no field stay zero. */
  set(name: string, value: number): void {
    const { address, bits, fields } = this.register(name);
    const mask =
      fields?.reduce((all, field) => writeField(all, field, 2 ** (field.width ?? 1) - 1), 0) ?? 2 ** bits - 1;
    this.state.values[address >> REGISTER_SHIFT] = value & mask;
    this.restored();
  }

  field(name: string, field: string): number {
    return readField(this.get(name), this.findField(name, field));
  }

  setFields(name: string, fields: Readonly<Record<string, number>>): void {
    let value = this.get(name);
    for (const [field, each] of Object.entries(fields)) value = writeField(value, this.findField(name, field), each);
    this.set(name, value);
  }

  reset(): void {
    for (const { name, address } of this.registers) {
      this.state.values[address >> REGISTER_SHIFT] = RESET_VALUES.find(([names]) => names.test(name))?.[1] ?? 0;
    }
    this.restored();
  }

  restored(): void {
    for (const listener of this.listeners) listener();
  }

  private register(name: string): PeripheralRegister {
    const register = this.byName.get(name);
    if (!register) throw new Error(`no on-chip register is named ${name}`);
    return register;
  }

  private findField(name: string, field: string): BitField {
    const found = this.register(name).fields?.find((each) => each.name === field);
    if (!found) throw new Error(`${name} has no field named ${field}`);
    return found;
  }
}
