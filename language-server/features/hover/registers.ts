import type { Family } from '../../../isa/family';
import type { InstructionSet } from '../../../isa/instruction';
import type { BitField } from '../../../isa/registers';
import { code, paragraphs, plain, table } from '../../markdown';
import { count, hexValue } from '../../wording';
import type { PlacedRegister } from '../../workspace/peripherals';

const ACCESS: Readonly<Record<PlacedRegister['access'], string>> = {
  read: 'read only',
  write: 'write only',
  'read-write': 'read and write',
};

/** A name such as M, which is no register, is explained by the registers whose descriptions mention it. */
export function describeRegister(set: InstructionSet, written: string): string | undefined {
  const name = written.toUpperCase();
  const isOperand = set.forms.some(({ operands }) => operands.split(',').includes(name));
  const register =
    set.registers.find((each) => each.name.toUpperCase() === name) ??
    set.registers.find(({ description }) => isOperand && description.split(/\W/).includes(name));
  return (
    register &&
    paragraphs(
      `**${plain(register.name)}** — register, ${count(register.bits, 'bits')}`,
      plain(register.description),
      fieldTable(register.fields),
    )
  );
}

export function describePeripheral(family: Family, register: PlacedRegister): string {
  const { name, owner, address, space, bits, access, description, fields } = register;
  const place = `${space ?? 'address'} ${code(hexValue(family, address))}`;
  return paragraphs(
    `**${plain(name)}** — ${plain(owner)}, ${place}, ${count(bits, 'bits')}, ${ACCESS[access]}`,
    plain(description),
    fieldTable(fields),
  );
}

function fieldTable(fields: readonly BitField[] = []): string | undefined {
  const rows = fields.map(({ name, bit, width = 1, description }) => [
    width > 1 ? `${bit + width - 1}–${bit}` : `${bit}`,
    code(name),
    plain(description),
  ]);
  return rows.length > 0 ? table(['bit', 'name', 'meaning'], rows) : undefined;
}
