import type { AssembledLine } from '../../assembler/assembly';
import { DebugError } from '../debug-error';
import type { HaltReason } from '../execution/halt';
import type { Site } from '../source-map';
import type { Target } from '../target';
import type { Binding } from './breakpoints';
import type { Gate } from './gate';
import type { Hit } from './triggers';

/** `line` counts from 0. */
export function bindLine(path: string, line: number, target: Target, gate: Gate): Binding {
  const sites = findSites(path, line, target);
  return { ...bindSites(sites, 'breakpoint', target, gate), line: sites[0].line };
}

export function bindAddress(address: number, reason: HaltReason, target: Target, gate: Gate): Binding {
  const line = target.sourceMap.arrivalLine(address);
  return { ...bindSites([{ address, line }], reason, target, gate), line };
}

/** Never empty. */
export function findSites(path: string, line: number, { sourceMap }: Target): Site[] {
  if (!sourceMap.hasFile(path)) throw new DebugError('this file is not part of the program');
  const sites = sourceMap.sitesFrom(path, line);
  if (sites.length === 0) throw new DebugError('no code is assembled from this line or a later one');
  return sites;
}

function bindSites(
  sites: readonly { readonly address: number; readonly line?: AssembledLine }[],
  reason: HaltReason,
  target: Target,
  gate: Gate,
): Binding {
  // All are compiled before any is armed, so that a faulty condition leaves nothing behind.
  const armers = sites.map(({ address, line }) => {
    const owner = ownerOf(address, target);
    const pass = gate.at({ processor: owner, line });
    const describers = target.machine.processors.map((_, processor) => () => ({ reason, processor, line }));
    const check = (processor: number): Hit | undefined => pass(describers[processor]);
    return () => target.triggers.atAddress(address, check, () => check(owner) !== undefined);
  });
  const disposers = armers.map((arm) => arm());
  return { address: sites[0].address, dispose: () => disposers.forEach((dispose) => dispose()) };
}

/** The index of the processor that the code at an address was written for. */
export function ownerOf(address: number, { sourceMap, machine }: Target): number {
  const written = sourceMap.emissionAt(address)?.emission.instructionSet;
  return Math.max(
    0,
    machine.processors.findIndex(({ instructionSet }) => instructionSet.id === written?.id),
  );
}
