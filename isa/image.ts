export interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
}

/** Bytes at addresses: what an assembler makes and a machine loads. */
export interface Image {
  /** In ascending order, neither overlapping nor touching. */
  readonly segments: readonly Segment[];
  /** From END's operand or an image file's start record. */
  readonly entry?: number;
}

export function imageByte(image: Image, address: number): number | undefined {
  const segment = image.segments.find((each) => address >= each.address && address < each.address + each.bytes.length);
  return segment?.bytes[address - segment.address];
}
