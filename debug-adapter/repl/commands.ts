import { DebugError } from '../debug-error';
import type { Debugger } from '../debugger';
import { parseText } from '../format';
import { raiseInterrupt, reset } from '../signals';
import { describeLaps } from '../variables/timing';

/** A command of the Debug Console. They give every DAP client what the editor has menus for. */
export interface Command {
  readonly name: string;
  /** Empty if it takes none, and in brackets if it can do without. */
  readonly argument: string;
  readonly description: string;
  run(engine: Debugger, argument: string): string | void;
}

const EXPRESSION_HELP = `Expressions use C's operators, on:
  registers by name, flags.NAME, pin.NAME, DEVICE.REGISTER.FIELD, cycles, instructions, and the program's symbols
  [address] for a byte, w[address] for a word, l[address] for 32 bits, port[address], and [address, count] for an array
  numbers such as 255, 0xFF, $FF, 0FFh, 0b1010 and 'A'
To change a register, flag, pin or memory, assign to it: [BUFFER + 1] = 5`;

export const commands: readonly Command[] = [
  { name: 'help', argument: '', description: 'Lists the commands and the forms of expression', run: help },
  {
    name: 'run',
    argument: 'CYCLES',
    description: 'Runs for a number of cycles',
    run: ({ execution, target }, cycles) => execution.runCycles(target.valueOf(cycles)),
  },
  {
    name: 'goto',
    argument: 'CYCLE',
    description: 'Goes to any recorded cycle',
    run: ({ execution, target }, cycle) => execution.goToCycle(target.valueOf(cycle)),
  },
  {
    name: 'who',
    argument: 'ADDRESS',
    description: 'Goes back to the instruction that last wrote a byte',
    run: ({ execution, target }, address) => execution.goToLastWrite(target.addressOf(address)),
  },
  { name: 'history', argument: '', description: 'Says what is recorded', run: describeHistory },
  {
    name: 'stopwatch',
    argument: '[FROM, TO]',
    description: 'Times the way between two labels, or lists the times',
    run: stopwatch,
  },
  {
    name: 'unwatch',
    argument: 'NUMBER',
    description: 'Removes a stopwatch',
    run: ({ stopwatches, target }, id) => stopwatches.remove(target.valueOf(id)),
  },
  {
    name: 'type',
    argument: 'TEXT',
    description: "Types a line at the program's console. In quotes, it takes escapes and adds no line end",
    run: ({ execution }, text) => execution.type(Buffer.from(parseText(text) ?? Buffer.from(`${text}\r`))),
  },
  {
    name: 'interrupt',
    argument: '[PIN]',
    description: 'Holds an interrupt pin until the processor answers',
    run: ({ execution }, pin) => `${raiseInterrupt(execution, pin || undefined)} is held until an interrupt is taken.`,
  },
  { name: 'reset', argument: '', description: 'Resets the board', run: ({ execution }) => reset(execution, 'reset') },
  {
    name: 'power',
    argument: '',
    description: 'Turns the power off and on',
    run: ({ execution }) => reset(execution, 'power-cycle'),
  },
  { name: 'speed', argument: 'real|max', description: "Keeps to the chip's clock, or runs free", run: setSpeed },
  {
    name: 'save',
    argument: 'FILE',
    description: "Saves the machine's state",
    run: (engine, path) => engine.saveState(unquoted(path)),
  },
  {
    name: 'load',
    argument: 'FILE',
    description: 'Loads a saved state',
    run: (engine, path) => engine.loadState(unquoted(path)),
  },
];

/** Undefined if the line is no command. A line that also reads as an expression on a symbol is taken as that. */
export function runCommand(line: string, engine: Debugger): string | undefined {
  const [, word = '', argument = ''] = /^\s*(\w+)(?:\s+(.*?))?\s*$/s.exec(line) ?? [];
  const command = commands.find(({ name }) => name === word);
  if (!command || (argument !== '' && isExpression(line, engine))) return undefined;
  const isOptional = command.argument.startsWith('[');
  if (!isOptional && (command.argument === '') !== (argument === '')) {
    if (isExpression(line, engine)) return undefined;
    throw new DebugError(`write: ${usage(command)}`);
  }
  return command.run(engine, argument) ?? '';
}

function isExpression(line: string, { target }: Debugger): boolean {
  try {
    target.compile(line);
    return true;
  } catch {
    return false;
  }
}

function usage({ name, argument }: Command): string {
  return `${name} ${argument}`.trim();
}

function help(): string {
  const width = Math.max(...commands.map((command) => usage(command).length));
  const lines = commands.map((command) => `  ${usage(command).padEnd(width)}  ${command.description}`);
  return ['Commands:', ...lines, EXPRESSION_HELP].join('\n');
}

function describeHistory({ target: { timeline, machine } }: Debugger): string {
  if (!timeline.isRecording) return 'History is off.';
  const size = (timeline.bytesUsed / 2 ** 20).toFixed(1);
  return `Cycles ${timeline.first} to ${timeline.present} are recorded, in ${size} MiB. This is cycle ${machine.cycles}.`;
}

function stopwatch({ stopwatches, target }: Debugger, argument: string): string {
  const places = argument.split(argument.includes(',') ? ',' : /\s+/).map((each) => each.trim());
  if (places.length > 2) throw new DebugError('write: stopwatch FROM, TO');
  if (argument) stopwatches.add(places[0], places.at(1) ?? places[0], target);
  const lines = stopwatches.views.map((view) => `${view.id}. ${view.from} → ${view.to}: ${describeLaps(view)}`);
  return lines.join('\n') || 'There is no stopwatch. Add one with: stopwatch FROM, TO';
}

function setSpeed({ execution }: Debugger, speed: string): void {
  if (speed !== 'real' && speed !== 'max') throw new DebugError('the speed is "real" or "max"');
  execution.speed = speed;
}

function unquoted(path: string): string {
  return path.replace(/^(["'])(.*)\1$/s, '$2');
}
