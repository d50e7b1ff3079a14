import type { Stateful } from '../../../state';
import type { BitInputs } from '../bit-inputs';
import type { BusPort } from '../mpu/bus-port';
import type { Timeline } from '../timeline';
import type { Channels } from './channels';
import { REQUEST_CLOCKS, type MemoryInterface } from './memory-interface';

const NONE = -1;

/** The DMA controller. While the VPU delays, it offers the bus to channels 0 to 7 in turn, and then to the MPU. */
export class Arbiter implements Stateful {
  readonly state = { activeChannel: NONE, transferEndsAt: -Infinity };

  constructor(
    private readonly time: Timeline,
    private readonly memoryInterface: MemoryInterface,
    private readonly channels: Channels,
    private readonly inputs: BitInputs,
    private readonly mpuPort: BusPort,
  ) {}

  reset(): void {
    this.state.activeChannel = NONE;
    this.state.transferEndsAt = -Infinity;
  }

  /** Acts at the timeline's `arbiterAt`. */
  step(): void {
    const { state, time, inputs } = this;
    const { settings } = this.memoryInterface;
    time.requestAt = time.arbiterAt;
    time.mpuWindowEndsAt = -Infinity;
    if (time.requestAt < state.transferEndsAt) {
      time.arbiterAt = state.transferEndsAt;
      return;
    }
    const previous = state.activeChannel;
    if (previous !== NONE) inputs.endTransfer(settings.backToBackDma);
    state.activeChannel = NONE;
    time.arbiterAt = Infinity;

    for (let channel = 0; channel < 8; channel++) {
      if (!(inputs.dmaRequests & (1 << channel))) continue;
      const lead = channel === previous && settings.backToBackDma ? 0 : REQUEST_CLOCKS;
      if (this.tryTransfer(channel, lead) || settings.fixedDmaPriority) return;
    }
    time.mpuWindowEndsAt = time.windowEndsAt;
    this.mpuPort.resume();
  }

  private tryTransfer(channel: number, lead: number): boolean {
    const { state, time, channels, inputs } = this;
    // The request's two clocks may overlap an MPU transaction.
    const start = Math.max(time.requestAt + lead, time.busFreeAt);
    channels.plan(channel, false);
    if (start + channels.slot > time.windowEndsAt) return false;

    time.startAt = start;
    time.dmaUsesGlobalsAt = time.requestAt;
    state.transferEndsAt = time.busFreeAt = start + channels.clocks;
    state.activeChannel = channel;
    inputs.beginTransfer(channel);
    const endsPage = channels.transfer(channel, false);
    const expiring = this.memoryInterface.settings.expiringChannels & (1 << channel);
    if (endsPage) inputs.setDmaEnabled(inputs.state.dmaEnabled & ~expiring);
    time.arbiterAt = state.transferEndsAt;
    return true;
  }
}
