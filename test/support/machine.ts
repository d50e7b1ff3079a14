import { assemble } from '../../assembler/assemble';
import type { BoardDescription } from '../../emulator/boards/description';
import { Machine, type MachineOptions } from '../../emulator/machine';
import { builtInBoards } from '../../emulator/registry';
import { findPart } from '../../isa/registry';

export interface BenchOptions extends Pick<MachineOptions, 'mode' | 'clockHz' | 'stimulus'> {
  cpu: string;
  /** `bare` if absent. */
  board?: string | BoardDescription;
  dialect?: string;
  /** A label, an address, or `reset`. If absent: END's operand, the label `start`, or the first instruction. */
  entry?: string | number;
}

export function assembleText(text: string, cpu: string, dialect?: string) {
  return assemble({ path: '/test.asm', text }, { part: findPart(cpu)!, dialect });
}

/** Assembles a source, which must have no errors, and loads it into a new machine. */
export function machineFor(source: string, { cpu, board = 'bare', dialect, entry, ...rest }: BenchOptions) {
  const assembly = assembleText(source, cpu, dialect);
  const errors = assembly.diagnostics.filter((each) => each.severity === 'error');
  if (errors.length > 0) throw new Error(errors.map((each) => `${each.range.line + 1}: ${each.message}`).join('\n'));

  const { part, image } = assembly;
  const symbol = (name: string) => assembly.findSymbol(name)!.value;
  const first = assembly.lines.flatMap((line) => line.emissions).find((each) => each.kind === 'instruction');
  const start = entry ?? image.entry ?? assembly.findSymbol('start')?.value ?? first?.address;
  const machine = new Machine({
    ...rest,
    part,
    image,
    board: typeof board === 'string' ? builtInBoards(part).find((each) => each.name === board)! : board,
    entry: start === 'reset' ? undefined : typeof start === 'string' ? symbol(start) : start,
  });
  let output = '';
  machine.console.onOutput = (byte) => (output += String.fromCharCode(byte));

  return {
    machine,
    assembly,
    symbol,
    output: () => output,
    register: (name: string, processor = 0) => machine.processors[processor].registers.get(name)!.get(),
    type: (text: string) =>
      machine.apply({ kind: 'console', bytes: [...text].map((each) => each.charCodeAt(0)), isKeystroke: false }),
    /** Runs for at most this many more cycles, and gives the first reason to stop, if there was one. */
    run: (cycles = 1_000_000) => machine.run(machine.cycles + cycles).at(0),
  };
}
