export interface BitField {
  readonly name: string;
  /** The lowest bit. */
  readonly bit: number;
  /** 1 if absent. */
  readonly width?: number;
  readonly description: string;
}

/** A register of a processor, named as in expressions. */
export interface RegisterInfo {
  readonly name: string;
  readonly bits: number;
  readonly description: string;
  /** `flags` marks the register whose fields are `flags.X`; the others usually hold an address. */
  readonly role?: 'pc' | 'sp' | 'pointer' | 'flags';
  readonly fields?: readonly BitField[];
  readonly readOnly?: boolean;
  /** Registers with the same group are shown together under that name. */
  readonly group?: string;
}

/** A register of an on-chip peripheral or of a device on the board. */
export interface PeripheralRegister {
  readonly name: string;
  /** For a device on the board, relative to its base. */
  readonly address: number;
  /** Set when `address` is not in the memory space. */
  readonly space?: string;
  readonly bits: number;
  readonly access: 'read' | 'write' | 'read-write';
  readonly description: string;
  readonly fields?: readonly BitField[];
}

export function readField(registerValue: number, field: BitField): number {
  return Math.floor(registerValue / 2 ** field.bit) % 2 ** (field.width ?? 1);
}

export function writeField(registerValue: number, field: BitField, value: number): number {
  return registerValue + (value - readField(registerValue, field)) * 2 ** field.bit;
}
