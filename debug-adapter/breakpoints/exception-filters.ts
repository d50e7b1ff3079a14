import { accessKind, STACK_WRITE } from '../../emulator/access';
import type { NoticeKind } from '../../emulator/stops';
import { DebugError } from '../debug-error';
import { sentence, type Halt } from '../execution/halt';
import { describeLastStep } from '../execution/last-step';
import { MAIN_VIEWPOINT, type Target } from '../target';
import type { Binding } from './breakpoints';
import type { Gate, Pass } from './gate';
import type { Dispose } from './triggers';

export interface ExceptionFilter {
  /** Clients store it. */
  readonly id: string;
  readonly label: string;
  readonly description: string;
  readonly isOnByDefault?: boolean;
  arm(target: Target, pass: Pass, id: string): Dispose;
}

export const exceptionFilters: readonly ExceptionFilter[] = [
  {
    id: 'undefined-opcode',
    label: 'Undefined opcode',
    description: 'An opcode that the maker does not list. One that the processor cannot go on from always stops.',
    isOnByDefault: true,
    arm: onNotice('undocumented-opcode'),
  },
  {
    id: 'undefined-result',
    label: 'Undefined result',
    description: 'An operation whose outcome the maker leaves open.',
    arm: onNotice('undefined-result'),
  },
  { id: 'rom-write', label: 'Write to ROM', description: 'A store to read-only memory.', arm: onNotice('rom-write') },
  {
    id: 'unmapped',
    label: 'Access to unmapped memory',
    description: 'A read or write of an address or port where nothing answers.',
    arm: onNotice('unmapped'),
  },
  {
    id: 'unwritten-read',
    label: 'Read of RAM never written',
    description: 'A read of a byte that was neither loaded nor stored.',
    arm: onNotice('unwritten-read'),
  },
  {
    id: 'stack-into-code',
    label: 'Stack runs into code',
    description: "A push that overwrites one of the program's instructions.",
    arm: onPushOverCode,
  },
  {
    id: 'interrupt',
    label: 'Entry to an interrupt or trap',
    description: 'Stops at the first instruction of any handler.',
    arm: (target, pass, id) =>
      target.triggers.onNotice('interrupt', ({ message, processor = 0 }) =>
        pass(() => exception(id, processor, sentence(message))),
      ),
  },
  {
    id: 'exit',
    label: 'Program exit',
    description: 'Stops instead of ending the session, so that you can look around and go back.',
    arm: (target, pass, id) =>
      target.triggers.onNotice('exit', ({ message }) =>
        pass(() => ({ ...exception(id, 0, sentence(message)), reason: 'halt' })),
      ),
  },
];

export function bindFilter(id: string, target: Target, gate: Gate): Binding {
  const filter = exceptionFilters.find((each) => each.id === id);
  if (!filter) throw new DebugError(`there is no exception filter "${id}"`);
  return { dispose: filter.arm(target, gate.at(MAIN_VIEWPOINT), id) };
}

function exception(exceptionId: string, processor: number, detail: string): Halt {
  return { reason: 'exception', exceptionId, processor, detail };
}

function onNotice(kind: NoticeKind): ExceptionFilter['arm'] {
  return (target, pass, id) =>
    target.triggers.onNotice(kind, ({ message, processor = 0 }) => {
      const culprit = (): string => describeLastStep(target, undefined, processor).text;
      return pass(() => exception(id, processor, sentence(`${message}: ${culprit()}`)), true);
    });
}

function onPushOverCode(target: Target, pass: Pass, id: string): Dispose {
  const { machine, sourceMap, triggers, program } = target;
  const raise = triggers.raiser<[number, number]>(([[address, access]]) =>
    pass(() => {
      const { processor, text } = describeLastStep(target, access);
      return exception(id, processor, `The stack has run into the code at ${target.nameAddress(address)}: ${text}.`);
    }, true),
  );
  const write = (address: number, _value: number, _previous: number, access: number): void => {
    if (accessKind(access) !== STACK_WRITE) return;
    const kind = sourceMap.emissionAt(address)?.emission.kind;
    if (kind !== undefined && kind !== 'data' && kind !== 'reserved') raise([address, access]);
  };
  const disposers = program.image.segments.map(({ address, bytes }) =>
    machine.memory.watch({ start: address, end: address + bytes.length - 1, write }),
  );
  return () => disposers.forEach((dispose) => dispose());
}
