import { formatHex } from '../../../../isa/m6800/decode';
import { accessKind, DUMMY_READ } from '../../../access';
import type { Hardware } from '../../../core';
import type { ParallelPort } from '../../../devices/parallel-port';
import type { Stateful } from '../../../state';
import type { MemoryMap } from './memory-map';

const ALL_OUTPUTS = 0xff;

/**
 * In modes 1, 5 and 6, port 4 carries an address line only where it is set as an output; the rest are pulled high.
 * Which of them a board decodes is not known, so it still gets the whole address, and a debugger can ask to be told.
 */
export class AddressLines implements Stateful {
  /** All that it needs is in the port and the map. */
  readonly state = {};
  private unwatch: (() => void) | undefined;

  constructor(
    private readonly hardware: Hardware,
    private readonly map: MemoryMap,
    private readonly port4: ParallelPort,
  ) {}

  restored(): void {
    this.follow();
  }

  /** Call when the mode or the port's direction may have changed. */
  follow(): void {
    const { external, hasPort4, rom } = this.map.layout;
    const lacksLines = external !== undefined && hasPort4 && this.port4.state.direction !== ALL_OUTPUTS;
    if (lacksLines === (this.unwatch !== undefined)) return;
    this.unwatch?.();
    this.unwatch = undefined;
    if (!lacksLines) return;
    // Leaving out the chip's own RAM and ROM keeps them quick.
    this.unwatch = this.hardware.memory.watch({
      start: 0x0100,
      end: rom ? rom.start - 1 : external.end,
      read: (address, _value, access) => accessKind(access) !== DUMMY_READ && this.check(address),
      write: (address) => this.check(address),
    });
  }

  private check(address: number): void {
    const { memory, stops } = this.hardware;
    if (!stops.wants('unmapped') || memory.regionAt(address).onChip) return;
    const inputs = ~this.port4.state.direction & ALL_OUTPUTS;
    const onPins = address | (this.map.layout.external?.end === 0xffff ? inputs << 8 : inputs);
    if (onPins === address) return;
    const [wanted, shown] = [address, onPins].map((each) => formatHex(each, 4));
    stops.request({
      kind: 'unmapped',
      message: `${wanted} leaves the chip as ${shown}: P4DDR has those lines as inputs`,
    });
  }
}
