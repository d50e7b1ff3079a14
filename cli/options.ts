import { InvalidArgumentError, Option, type Command } from 'commander';
import { dialects } from '../assembler/dialects/registry';
import { parseNumber } from '../isa/numbers';
import { parts } from '../isa/registry';
import { canonicalPath } from '../project/paths';
import type { ProgramOptions } from '../project/program';

/** The flags that subcommands share, as commander gives them. */
export interface ProgramFlags extends Pick<ProgramOptions, 'cpu' | 'dialect' | 'board' | 'mode' | 'origin' | 'clock'> {
  readonly define?: Readonly<Record<string, number>>;
  readonly include?: readonly string[];
}

/** For a command that starts a machine. */
export interface MachineFlags extends ProgramFlags, Pick<ProgramOptions, 'entry'> {
  readonly maxCycles?: number;
  readonly input?: string;
}

/** Says what a file is for and how to read it. */
export function addProgramOptions(command: Command): Command {
  const ids = (items: readonly { id: string }[]): string => items.map(({ id }) => id).join(', ');
  return command
    .optionsGroup('Processor and source:')
    .option('--cpu <name>', `the processor: ${ids(parts)}`)
    .option('--dialect <name>', `the source's syntax, detected by default: ${ids(dialects)}`)
    .option('--board <name>', 'a built-in board, or one from chipbench.json')
    .option('--mode <number>', 'the operating mode, for a part that has them', numberArgument)
    .option('--origin <address>', 'where a raw image loads', numberArgument)
    .option('-D, --define <name=value>', 'define a symbol, as 1 if no value is given; may be repeated', addDefine)
    .option('-I, --include <folder>', 'search this folder for includes too; may be repeated', collect)
    .optionsGroup('Options:');
}

export function addMachineOptions(command: Command): Command {
  return addProgramOptions(
    command
      .option('--entry <address>', 'where execution starts: an address, a label, or reset')
      .option('--max-cycles <count>', 'stop with status 3 after this many cycles', numberArgument)
      .option('--input <file>', 'type this file at the console, in place of standard input')
      .option('--clock <frequency>', 'counted cycles per second, such as 2000000 or 2MHz'),
  );
}

export function programOptionsOf(flags: ProgramFlags): ProgramOptions {
  const { cpu, dialect, board, mode, origin, clock, define, include } = flags;
  const includePaths = include?.map((folder) => canonicalPath(folder));
  return { cpu, dialect, board, mode, origin, clock, defines: define, includePaths };
}

/** One of a few words, in any letter case. */
export function choiceOption(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices).argParser((text) => {
    if (choices.includes(text.toLowerCase())) return text.toLowerCase();
    throw new InvalidArgumentError(`Choose from ${choices.join(', ')}.`);
  });
}

export function numberArgument(text: string): number {
  const value = parseNumber(text);
  if (value === undefined) throw new InvalidArgumentError('Write a whole number, such as 256, 0x100, $100 or 100h.');
  return value;
}

export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

function addDefine(text: string, earlier: Readonly<Record<string, number>> = {}): Record<string, number> {
  const [, name, sign, digits = '1'] = /^([^\s=\d][^\s=]*)(?:=(-?)(.*))?$/.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Write NAME or NAME=VALUE.');
  return { ...earlier, [name]: sign ? -numberArgument(digits) : numberArgument(digits) };
}
