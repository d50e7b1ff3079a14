import { Command, CommanderError } from 'commander';
import { DisassemblyError } from '../assembler/disassembly/disassemble';
import { MachineError } from '../emulator/machine-error';
import { description, version } from '../package.json';
import { addAsm } from './commands/asm';
import { addDap } from './commands/dap';
import { addDisasm } from './commands/disasm';
import { addJob } from './commands/job';
import { addLsp } from './commands/lsp';
import { addRun } from './commands/run';
import { addTest } from './commands/test';
import { addTrace } from './commands/trace';
import { CommandError, ExitStatus, printMessage, type Streams } from './host';

/** Each adds one subcommand. Its action throws a `CommandError` for any exit status but 0. */
const COMMANDS: readonly ((chipbench: Command, streams: Streams) => void)[] = [
  addAsm,
  addRun,
  addDisasm,
  addTrace,
  addTest,
  addLsp,
  addDap,
  addJob,
];

/** Runs one command and gives its exit status. */
export async function runCommandLine(args: readonly string[], streams: Streams): Promise<number> {
  const { stdout, stderr } = streams;
  // A failed write is dealt with where it is made; unheard, it would end the process with a stack trace.
  for (const stream of [stdout, stderr]) stream.on('error', () => undefined);
  const chipbench = new Command('chipbench')
    .description(description)
    .version(version)
    .exitOverride()
    .showHelpAfterError('Add --help to see how the command is used.')
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      outputError: (text, write) => write(`chipbench: ${text}`),
    });
  for (const add of COMMANDS) add(chipbench, streams);
  try {
    await chipbench.parseAsync(args, { from: 'user' });
    return ExitStatus.success;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? ExitStatus.success : ExitStatus.usage;
    if (!(error instanceof CommandError || error instanceof MachineError || error instanceof DisassemblyError))
      throw error;
    if (error.message) printMessage(streams, `chipbench: error: ${error.message}`);
    return error instanceof CommandError ? error.status : ExitStatus.failure;
  }
}
