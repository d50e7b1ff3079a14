import type { Machine } from '../../emulator/machine';
import { readField, type RegisterInfo } from '../../isa/registers';
import type { MachineInfo, MachineStatus, PinView, RegisterView } from '../custom-requests';
import type { Execution } from '../execution/execution';
import type { Target } from '../target';
import { fieldExpression } from '../variables/registers';

/** The machine as the editor's own panes show it. */

export function machineInfo({ machine, program }: Target): MachineInfo {
  const { id, title, family } = machine.part;
  const { registers } = machine.processors[0].instructionSet;
  return {
    program: program.path,
    cpu: id,
    cpuTitle: title,
    board: program.board.value.name,
    hasConsole: machine.hasConsole,
    addressBits: family.addressBits,
    byteOrder: family.byteOrder,
    clockHz: machine.clock.hz,
    cycleName: family.cycleName,
    pointers: registers.filter(({ role }) => role !== undefined && role !== 'flags').map(({ name }) => name),
    regions: machine.memory.regions.map(({ name, type, start, end }) => ({ name, type, start, end })),
  };
}

export function machineStatus({ target, isRunning, baseline, speed }: Execution): MachineStatus {
  const { machine, timeline } = target;
  return {
    running: isRunning,
    cycles: machine.cycles,
    instructions: machine.processors[0].instructions,
    cyclesSinceStop: machine.cycles - baseline.cycles,
    clockHz: machine.clock.hz,
    speed,
    history: timeline.isRecording ? { first: timeline.first, last: timeline.present } : undefined,
  };
}

export function registerViews({ target, baseline }: Execution, index: number): RegisterView[] {
  const processor = target.machine.processors[index];
  return processor.instructionSet.registers.map((info: RegisterInfo): RegisterView => {
    const { name, description, bits, group, readOnly = false } = info;
    const value = processor.registers.get(name)?.get() ?? 0;
    const before = baseline.register(index, name) ?? value;
    const fields = (info.fields ?? [])
      .toSorted((a, b) => b.bit - a.bit)
      .map((field) => ({
        name: field.name,
        description: field.description,
        bits: field.width ?? 1,
        value: readField(value, field),
        changed: readField(value, field) !== readField(before, field),
        readOnly,
        expression: fieldExpression(info, field),
      }));
    return { name, description, bits, value, changed: value !== before, readOnly, group, expression: name, fields };
  });
}

export function pinViews(machine: Machine): PinView[] {
  return machine.pins.map(({ info: { name, description, direction, role }, level }) => ({
    name,
    description,
    direction,
    role,
    level,
  }));
}
