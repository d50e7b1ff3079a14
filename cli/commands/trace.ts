import { extname } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { exportText, EXPORT_FORMATS, type ExportFormat } from '../../debug-adapter/analyser/export';
import { Labels } from '../../debug-adapter/labels';
import { SourceMap } from '../../debug-adapter/source-map';
import { Capture } from '../../emulator/analyser/capture';
import { describeTrigger } from '../../emulator/analyser/pattern';
import { QUALIFIERS, USUAL_DEPTH, type CaptureSettings, type Qualifier } from '../../emulator/analyser/settings';
import type { Machine } from '../../emulator/machine';
import { MachineError } from '../../emulator/machine-error';
import { createMachine } from '../../project/create-machine';
import { findSymbol } from '../../project/find-symbol';
import type { Program } from '../../project/program';
import { CommandError, ExitStatus, printMessage, printOutput, type Streams } from '../host';
import { loadOrFail } from '../load';
import { addMachineOptions, choiceOption, numberArgument, programOptionsOf, type MachineFlags } from '../options';
import { writeOutputs } from '../output-files';
import { ConsoleInput } from '../running/console-input';
import { exitStatusOf, runMachine } from '../running/run-machine';

interface TraceFlags extends MachineFlags, Omit<CaptureSettings, 'mode'> {
  readonly onlyMatches?: boolean;
  readonly interval?: boolean;
  readonly format?: ExportFormat;
  readonly output?: string;
}

export function addTrace(chipbench: Command, streams: Streams): void {
  const command = chipbench
    .command('trace')
    .description('run a program under the logic analyser, and print the bus cycles around a trigger')
    .argument('<file>', 'a source or an image')
    .option('--trigger <address[,data]>', 'labels, numbers, or hex with X for any digit; the first cycle by default')
    .option('--qualify <kinds>', `the kinds of cycle that may trigger: ${QUALIFIERS.join(',')}`, qualifiersArgument)
    .option('--pre <count>', 'cycles to keep before the trigger', numberArgument)
    .option('--depth <count>', `cycles to keep from the trigger on; ${USUAL_DEPTH} by default`, numberArgument)
    .addOption(
      new Option('--only-matches', 'keep only the cycles that match the trigger').conflicts(['interval', 'until']),
    )
    .option('--interval', 'measure the time from each trigger to the next')
    .option('--until <address[,data]>', 'measure the time from each trigger to this')
    .option('--all-cycles', 'keep the cycles that carry nothing of use, too')
    .option('--probe-only', 'hide the data of on-chip reads, as a real probe would')
    .addOption(
      choiceOption('--format <format>', "mnemonic by default, or as the output's extension says", EXPORT_FORMATS),
    )
    .option('-o, --output <file>', 'write here, in place of standard output');
  addMachineOptions(command).action((file: string, flags: TraceFlags) => trace(streams, file, flags));
}

async function trace(streams: Streams, file: string, flags: TraceFlags): Promise<void> {
  const program = loadOrFail(streams, file, { ...programOptionsOf(flags), entry: flags.entry });
  const machine = createMachine(program);
  const capture = createCapture(machine, program, flags);
  capture.onComplete = () => machine.stops.request({ kind: 'requested', message: 'the capture is complete' });
  capture.attach();
  const input = new ConsoleInput(streams, flags.input);
  const ending = await runMachine(machine, { input, speed: 'max', maxCycles: flags.maxCycles, print: () => undefined });
  capture.extendTo(machine.cycles);

  const sourceMap = new SourceMap(program.assembly);
  const format =
    flags.format ?? EXPORT_FORMATS.find((each) => extname(flags.output ?? '').toLowerCase() === `.${each}`);
  const blocks = exportText(capture, format ?? 'mnemonic', {
    sourceMap,
    labels: new Labels(program.symbols, sourceMap),
  });
  if (flags.output === undefined) {
    for (const block of blocks) await printOutput(streams, block);
  } else {
    const data = Buffer.concat(Array.from(blocks, (block) => Buffer.from(block)));
    await writeOutputs(streams, [{ path: flags.output, data }], [...program.dependencies, flags.input ?? file]);
  }

  if (capture.isComplete) return;
  if (capture.triggerIndex === undefined) {
    printMessage(
      streams,
      `chipbench: nothing matched the trigger (${describeTrigger(capture.trigger, capture.scope)})`,
    );
  }
  printMessage(streams, `chipbench: ${ending.kind === 'fault' ? 'error: ' : ''}${ending.message}`);
  if (exitStatusOf(ending) !== ExitStatus.success) throw new CommandError('', exitStatusOf(ending));
}

function createCapture(machine: Machine, program: Program, flags: TraceFlags): Capture {
  const mode = flags.onlyMatches ? 'matches' : flags.interval || flags.until !== undefined ? 'interval' : 'states';
  try {
    return new Capture(machine, { ...flags, mode }, (name) => findSymbol(program, name)?.value);
  } catch (error) {
    throw error instanceof MachineError ? new CommandError(error.message, ExitStatus.usage) : error;
  }
}

function qualifiersArgument(text: string): Qualifier[] {
  return text.split(',').map((word) => {
    const qualifier = QUALIFIERS.find((each) => each === word.trim().toLowerCase());
    if (qualifier) return qualifier;
    throw new InvalidArgumentError(`Choose from ${QUALIFIERS.join(', ')}, with commas between.`);
  });
}
