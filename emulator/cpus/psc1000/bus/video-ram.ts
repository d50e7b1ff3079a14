import type { Stateful } from '../../../state';

const RESET_VALUE = 0x60;
const WRITABLE = 0x7f;
const GROUP_SHIFT = 5;
const CAS_BEFORE_RAS = 0x04;
/** The bits that serve for one access. */
const ONE_SHOT = 0x0f;

/** The `vram` register, and the hidden one that holds a command until the MPU next touches the video RAM's group. */
export class VideoRam implements Stateful {
  readonly state = { register: RESET_VALUE, hidden: 0, locked: false, queued: false };

  reset(): void {
    Object.assign(this.state, { register: RESET_VALUE, hidden: 0, locked: false, queued: false });
  }

  write(value: number): void {
    this.state.register = value & WRITABLE;
    this.state.queued = true;
    if (!this.state.locked) this.takeCommand();
  }

  /** Call for each MPU access while `locked`. True if it becomes a CAS-before-RAS cycle, which moves no data. */
  swallows(group: number, isRasCycle: boolean): boolean {
    const { state } = this;
    if (group !== state.hidden >> GROUP_SHIFT) return false;
    const swallowed = isRasCycle && (state.hidden & CAS_BEFORE_RAS) !== 0;
    state.locked = false;
    if (state.queued) this.takeCommand();
    return swallowed;
  }

  private takeCommand(): void {
    const { state } = this;
    state.hidden = state.register;
    state.register &= ~ONE_SHOT;
    state.locked = true;
    state.queued = false;
  }
}
