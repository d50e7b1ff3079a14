import { onChipRegisters } from '../../../isa/psc1000/on-chip-registers';
import type { Hardware } from '../../core';
import type { Stateful } from '../../state';
import { BitInputs } from './bit-inputs';
import { BitOutputs } from './bit-outputs';
import { Arbiter } from './bus/arbiter';
import { BootRom } from './bus/boot-rom';
import { CellMemory } from './bus/cell-memory';
import { Channels } from './bus/channels';
import { MemoryInterface } from './bus/memory-interface';
import { Configuration } from './configuration';
import { IdleWatch } from './idle-watch';
import { BusPort } from './mpu/bus-port';
import { Mpu } from './mpu/mpu';
import { Sequencer } from './mpu/sequencer';
import { StackCache } from './mpu/stack-cache';
import { initialMpuState } from './mpu/state';
import { OnChipRegisters } from './on-chip-registers';
import { StarvationWatch } from './starvation-watch';
import { idleTimeline, type Timeline } from './timeline';
import { QuietScan } from './vpu/quiet-scan';
import { Vpu } from './vpu/vpu';

/** The chip's units, wired together. */
export interface Chip {
  readonly time: Timeline;
  readonly configuration: Configuration;
  readonly memoryInterface: MemoryInterface;
  readonly bootRom: BootRom;
  readonly arbiter: Arbiter;
  readonly onChip: OnChipRegisters;
  readonly operands: StackCache;
  readonly locals: StackCache;
  readonly mpu: Mpu;
  readonly vpu: Vpu;
  readonly starvation: StarvationWatch;
  /** Leaves both processors stopped. */
  reset(cold: boolean): void;
}

export function buildChip(hardware: Hardware): Chip {
  function kept<T extends Stateful>(name: string, unit: T): T {
    hardware.keep(name, unit);
    return unit;
  }

  const time = kept('timeline', { state: idleTimeline() }).state;
  const globals = new Int32Array(kept('globals', { state: { cells: new Uint32Array(16) } }).state.cells.buffer);
  const configuration = kept('configuration', new Configuration(onChipRegisters));
  const memoryInterface = kept('memory interface', new MemoryInterface(configuration, time));
  const bootRom = kept('boot ROM', new BootRom(hardware.memory, memoryInterface));
  const memory = new CellMemory(hardware.memory, hardware.stops, time, bootRom);
  const inputs = kept('bit inputs', new BitInputs(hardware, time));
  const outputs = kept('bit outputs', new BitOutputs(hardware));
  const channels = new Channels(hardware, globals, memoryInterface, memory, inputs);
  const shared = { hardware, time, globals, configuration, memoryInterface, memory, channels, inputs, outputs };
  const vpu = kept('vpu', new Vpu(shared));

  const state = initialMpuState();
  const port = kept('mpu bus port', new BusPort(hardware, time, state, memoryInterface, memory));
  const arbiter = kept('arbiter', new Arbiter(time, memoryInterface, channels, inputs, port));
  const operands = kept('operand stack', new StackCache('os', state, port, memory));
  const locals = kept('local stack', new StackCache('ls', state, port, memory));
  const sequencer = new Sequencer(hardware, time, state, port, memory, inputs, operands, locals);
  const onChip = new OnChipRegisters({ ...shared, port, vpu });
  const scan = new QuietScan(memory, globals);
  const idle = kept('idle watch', new IdleWatch(hardware, time, state, port, vpu, inputs, scan));
  const starvation = kept('starvation watch', new StarvationWatch(hardware, time, state, vpu, inputs, scan));
  const mpu = kept('mpu', new Mpu({ ...shared, state, operands, locals, port, sequencer, onChip, idle }));

  function reset(cold: boolean): void {
    Object.assign(time, idleTimeline());
    const units = [configuration, memoryInterface, bootRom, inputs, outputs, arbiter, idle, starvation, vpu];
    for (const unit of units) unit.reset();
    mpu.reset(cold);
  }

  return {
    time,
    configuration,
    memoryInterface,
    bootRom,
    arbiter,
    onChip,
    operands,
    locals,
    mpu,
    vpu,
    starvation,
    reset,
  };
}
