import type { AssembledLine } from '../../assembler/assembly';
import type { CallFrame } from '../../emulator/call-stack';
import type { Execution } from '../execution/execution';
import { vectorName } from '../execution/last-step';
import { liveFrames } from '../execution/live-frames';
import { macroNameOf } from '../source-map';
import type { Target, Viewpoint } from '../target';

export interface Frame extends Viewpoint {
  readonly name: string;
  readonly address: number;
}

/** Innermost first. Each macro expansion is a frame above the line that calls it. */
export function framesOf(execution: Execution, index: number): Frame[] {
  const { target } = execution;
  const processor = target.machine.processors[index];
  const calls = liveFrames(processor, target);
  const frames: Frame[] = [];
  const add = (address: number, line: AssembledLine | undefined, call: CallFrame | undefined): void => {
    const chain = target.sourceMap.chainAt(address);
    for (const inner of chain.slice(1, line ? chain.indexOf(line) + 1 : 0).reverse()) {
      frames.push({ processor: index, name: `${macroNameOf(inner)} [macro]`, address, line: inner });
    }
    frames.push({ processor: index, name: routineName(target, address, call, index), address, line: chain.at(0) });
  };

  const { nextAddress, lastAddress, waiting } = processor;
  const isAsleep = waiting && target.decode(lastAddress, processor).form?.flow === 'wait';
  if (isAsleep) add(lastAddress, target.sourceMap.lineAt(lastAddress), calls.at(-1));
  else add(nextAddress, execution.lineOf(index), calls.at(-1));
  for (let call = calls.pop(); call; call = calls.pop())
    add(call.site, target.sourceMap.lineAt(call.site), calls.at(-1));
  return frames;
}

/** By the label where it was entered, and the one it has reached since if that differs. */
function routineName(target: Target, address: number, call: CallFrame | undefined, processor: number): string {
  const { labels, sourceMap, startAddresses } = target;
  const entered = labels.at(call?.target ?? startAddresses[processor])?.name;
  const reached = sourceMap.lineAt(address) ? labels.before(address)?.name : labels.at(address)?.name;
  const both = entered && reached && entered !== reached ? `${entered} (at ${reached})` : undefined;
  const name = both ?? reached ?? (call && entered) ?? target.hexAddress(address);
  const vector = call && vectorName(target, call);
  return vector ? `${name} [${vector}]` : name;
}
