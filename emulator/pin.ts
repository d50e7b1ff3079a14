import type { PinInfo } from '../isa/family';
import type { Stateful } from './state';

export type Level = 0 | 1;
export type PinListener = (level: Level, cycle: number) => void;
export type PinDriver = (level: Level, cycle: number) => void;

const MOST_DRIVERS = 31;

/** A wire that rests at its idle level unless a driver pulls it away, so that several sources can share it. */
export class Pin implements Stateful {
  /** One bit for each driver that is pulling. */
  readonly state = { pulling: 0 };
  private readonly forecasts: (() => boolean)[] = [];
  private listeners: readonly PinListener[] = [];
  private readonly pollListeners: ((cycle: number) => void)[] = [];

  constructor(readonly info: PinInfo) {}

  get level(): Level {
    return this.state.pulling === 0 ? this.info.idle : this.info.idle ? 0 : 1;
  }

  /** Away from its idle level. */
  get asserted(): boolean {
    return this.state.pulling !== 0;
  }

  /**
   * Drivers are made while the machine is built. `mayChange` says whether this one could yet change by itself, with
   * the processor idle: that tells a wait from a dead end.
   */
  createDriver(mayChange: () => boolean = () => false): PinDriver {
    if (this.forecasts.length === MOST_DRIVERS) throw new RangeError(`pin ${this.info.name} has too many sources`);
    const bit = 1 << (this.forecasts.push(mayChange) - 1);
    return (level, cycle) => {
      const before = this.level;
      this.state.pulling = level === this.info.idle ? this.state.pulling & ~bit : this.state.pulling | bit;
      if (this.level !== before) for (const listener of this.listeners) listener(this.level, cycle);
    };
  }

  mayChange(): boolean {
    return this.forecasts.some((forecast) => forecast());
  }

  /** A core calls this when the program reads the pin in a loop that does nothing else. */
  polled(cycle: number): void {
    for (const listener of this.pollListeners) listener(cycle);
  }

  onPoll(listener: (cycle: number) => void): void {
    this.pollListeners.push(listener);
  }

  /** Returns a function that removes the listener. */
  onChange(listener: PinListener): () => void {
    this.listeners = [...this.listeners, listener];
    return () => {
      this.listeners = this.listeners.filter((each) => each !== listener);
    };
  }
}
