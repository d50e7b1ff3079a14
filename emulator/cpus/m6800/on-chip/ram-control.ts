import type { OnChipRam } from './ram';
import type { OnChipUnit } from './unit';

const STANDBY_POWER = 0x80;
const RAM_ENABLE = 0x40;
const UNUSED = 0x3f;

/** The RAM control register. It is there even in a mode that has no RAM. */
export class RamControl implements OnChipUnit {
  readonly state = { value: RAM_ENABLE | UNUSED };

  constructor(private readonly ram: OnChipRam | undefined) {}

  reset(): void {
    this.set(this.state.value | RAM_ENABLE);
  }

  losePower(keptBytes: number): void {
    this.ram?.losePower(keptBytes);
    if (keptBytes === 0) this.set(this.state.value & ~STANDBY_POWER);
  }

  peek(): number {
    return this.state.value;
  }

  read(): number {
    return this.state.value;
  }

  write(_offset: number, value: number): void {
    this.set(value);
  }

  private set(value: number): void {
    this.state.value = value | UNUSED;
    this.ram?.setEnabled((value & RAM_ENABLE) !== 0);
  }
}
