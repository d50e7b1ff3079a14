import type { Command } from 'commander';
import type { Machine } from '../../emulator/machine';
import { formatAddress } from '../../isa/numbers';
import { consoleText } from '../../project/console-text';
import { createMachine } from '../../project/create-machine';
import type { Speed } from '../../project/pacing';
import { lineAt } from '../../project/profiling/code-index';
import { writeCpuProfiles } from '../../project/profiling/cpuprofile';
import { profileOf } from '../../project/profiling/profile';
import { Profiler } from '../../project/profiling/profiler';
import { summarize } from '../../project/profiling/summary';
import type { Program } from '../../project/program';
import { errorAt } from '../../project/report';
import { CommandError, ExitStatus, printMessage, printOutput, type Streams } from '../host';
import { loadOrFail, printDiagnostics } from '../load';
import { addMachineOptions, choiceOption, programOptionsOf, type MachineFlags } from '../options';
import { writeOutputs } from '../output-files';
import { ConsoleInput } from '../running/console-input';
import { exitStatusOf, runMachine, type Ending } from '../running/run-machine';

interface RunFlags extends MachineFlags {
  readonly speed?: Speed;
  readonly json?: boolean;
  readonly raw?: boolean;
  readonly quiet?: boolean;
  readonly profile?: string;
}

const MOST_JSON_OUTPUT = 16 * 2 ** 20;
const MOST_ROUTINES_SHOWN = 12;

export function addRun(chipbench: Command, streams: Streams): void {
  const command = chipbench
    .command('run')
    .description("run a program, with its board's console on standard input and output")
    .argument('<file>', 'a source or an image')
    .addOption(
      choiceOption('--speed <speed>', "as fast as possible, which is the default, or at the chip's own", [
        'max',
        'real',
      ]),
    )
    .option('--json', 'print only one object: stop, cycles, instructions, registers and output')
    .option('--profile <file>', 'account for every cycle, and write that as a .cpuprofile')
    .option('--raw', 'pass console bytes unchanged: all 8 bits, padding and line ends')
    .option('-q, --quiet', 'do not say what was chosen, or how a run that ends well ended');
  addMachineOptions(command).action((file: string, flags: RunFlags) => run(streams, file, flags));
}

async function run(streams: Streams, file: string, flags: RunFlags): Promise<void> {
  const program = loadOrFail(streams, file, { ...programOptionsOf(flags), entry: flags.entry, speed: flags.speed });
  const machine = createMachine(program);
  const input = new ConsoleInput(streams, flags.input, flags.raw);
  const isQuiet = flags.json || flags.quiet;
  if (!isQuiet) printMessage(streams, describeStart(program, input));

  let kept = '';
  const print = (bytes: readonly number[]): Promise<void> | void => {
    const text = flags.raw ? Buffer.from(bytes).toString('latin1') : consoleText(bytes);
    kept = flags.json ? kept + text : (text.at(-1) ?? kept);
    if (!flags.json) return printOutput(streams, Buffer.from(text, 'latin1'));
    if (kept.length <= MOST_JSON_OUTPUT) return;
    throw new CommandError(`the program printed more than the ${MOST_JSON_OUTPUT / 2 ** 20} MiB that --json holds`);
  };
  const profiler = flags.profile === undefined ? undefined : new Profiler(program, machine);
  const options = { input, speed: program.speed, maxCycles: flags.maxCycles, runner: profiler, print };
  const ending = await runMachine(machine, options);
  const status = exitStatusOf(ending);

  if (flags.json) await printOutput(streams, `${JSON.stringify(summaryOf(machine, ending, kept))}\n`);
  const isTold = ending.kind === 'fault' || (!flags.json && (!isQuiet || status !== ExitStatus.success));
  const isMidLine = !flags.json && kept !== '' && kept !== '\n';
  if (isMidLine && (isTold || streams.stdout.isTTY)) streams.stderr.write('\n');
  if (isTold) reportEnding(streams, program, machine, ending);
  if (profiler && flags.profile !== undefined) {
    const profile = profileOf(profiler);
    if (!isQuiet) printMessage(streams, summarize(profile, MOST_ROUTINES_SHOWN));
    await writeOutputs(streams, writeCpuProfiles(profile, flags.profile), [...program.dependencies, flags.input ?? '']);
  }
  if (status !== ExitStatus.success) throw new CommandError('', status);
}

function describeStart({ part, board }: Program, input: ConsoleInput): string {
  const chosen = `chipbench: ${part.value.title} (${part.reason}) on board ${board.value.name} (${board.reason})`;
  return input.isKeyboard ? `${chosen}\nchipbench: press Ctrl-C twice to stop` : chosen;
}

function summaryOf({ cycles, processors: [main] }: Machine, { kind }: Ending, output: string): object {
  const registers = Object.fromEntries([...main.registers].map(([name, register]) => [name, register.get()]));
  return { stop: kind, cycles, instructions: main.instructions, registers, output };
}

function reportEnding(streams: Streams, { assembly }: Program, machine: Machine, ending: Ending): void {
  const { family } = machine.part;
  const { nextAddress } = machine.processors[ending.processor ?? 0];
  const place = ending.kind === 'exit' ? '' : `at ${formatAddress(family, nextAddress)}, `;
  const message = `${ending.message} (${place}after ${machine.cycles} ${family.cycleName})`;
  if (ending.kind !== 'fault') return printMessage(streams, `chipbench: ${message}`);
  const at = lineAt(assembly, nextAddress);
  if (!at) return printMessage(streams, `chipbench: error: ${message}`);
  printDiagnostics(streams, [errorAt({ file: at.file, line: at.line, start: 0, end: 0 }, 'fault', message)]);
}
