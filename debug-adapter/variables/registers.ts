import type { BitField, RegisterInfo } from '../../isa/registers';
import { peripheralRegisterName } from '../../project/expressions/machine-scope';
import { withoutReadings } from '../format';
import type { Target } from '../target';
import { group, named, scalar, type Variable } from './variable';

export function fieldExpression(register: RegisterInfo, field: BitField): string {
  return `${register.role === 'flags' ? 'flags' : register.name}.${field.name}`;
}

/** The variables for the machine's own names: registers, flags, pins and peripherals. */
export class MachineVariables {
  private readonly infos: readonly RegisterInfo[];

  constructor(
    private readonly target: Target,
    private readonly processor: number,
  ) {
    this.infos = target.machine.processors[processor].instructionSet.registers;
  }

  get hasFlags(): boolean {
    return this.infos.some(({ role }) => role === 'flags');
  }

  registers(): Variable[] {
    const inGroup = (name?: string): Variable[] =>
      this.infos.filter((info) => info.group === name).flatMap((info) => this.register(info));
    const groups = new Set(this.infos.flatMap((info) => info.group ?? []));
    return [...inGroup(), ...[...groups].map((name) => group(name, () => inGroup(name)))];
  }

  flags(): Variable[] {
    return this.infos
      .filter(({ role }) => role === 'flags')
      .flatMap((info) => this.fields(info.fields, (field) => fieldExpression(info, field)));
  }

  pins(): Variable[] {
    return this.target.machine.pins.flatMap(({ info }) => this.variable(info.name, `pin.${info.name}`));
  }

  peripherals(): Variable[] {
    return this.target.machine.peripherals.map((peripheral) =>
      group(peripheral.name, () =>
        peripheral.registers.flatMap(({ name, fields }) => {
          const expression = peripheralRegisterName(peripheral, name);
          return this.withFields(name, expression, fields, (field) => `${expression}.${field.name}`);
        }),
      ),
    );
  }

  /** Empty unless the name is a register's. */
  registerNamed(name: string): Variable[] {
    return this.infos
      .filter((info) => info.name.toLowerCase() === name.toLowerCase())
      .flatMap((info) => this.register(info));
  }

  private register(info: RegisterInfo): Variable[] {
    return this.withFields(info.name, info.name, info.fields, (field) => fieldExpression(info, field));
  }

  /** The flags that are set follow the value, so that they show without opening the row. */
  private withFields(
    name: string,
    expression: string,
    fields: readonly BitField[] | undefined,
    expressionOf: (field: BitField) => string,
  ): Variable[] {
    return this.variable(name, expression).map((whole): Variable => {
      if (!fields?.length) return whole;
      const names = this.target.names[this.processor];
      const set = fields.filter((field) => (field.width ?? 1) === 1 && names.find(expressionOf(field))?.operand.read());
      const summary = set.length > 0 ? ` [${set.map((field) => field.name).join(' ')}]` : '';
      return {
        ...whole,
        text: (radix) => withoutReadings(whole.text(radix)) + summary,
        children: named(() => this.fields(fields, expressionOf)),
      };
    });
  }

  private fields(fields: readonly BitField[] | undefined, expressionOf: (field: BitField) => string): Variable[] {
    return (fields ?? []).flatMap((field) => this.variable(field.name, expressionOf(field)));
  }

  private variable(name: string, expression: string): Variable[] {
    const found = this.target.names[this.processor].find(expression);
    return found ? [{ ...scalar(name, expression, found.operand, this.target), description: found.description }] : [];
  }
}
