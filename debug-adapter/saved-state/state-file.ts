import { createHash } from 'node:crypto';
import { readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import type { Checkpoint } from '../../emulator/history/checkpoints';
import type { StateRecord } from '../../emulator/state';
import { decodeText } from '../../project/files/decode';
import { DebugError, withFile } from '../debug-error';
import type { Target } from '../target';
import { asRecord, decodeMemory, decodeState, encodeMemory, encodeState, misfit } from './encoding';

const FORMAT = 'chipbench-state';
const VERSION = 1;
const MOST_FILE_BYTES = 256 * 2 ** 20;

/** Replaces the file only once the new one is whole. */
export function writeStateFile(path: string, target: Target): void {
  const { components, memory, heldPins } = target.timeline.capture();
  const machine = { ...identify(target), heldPins, components: encodeState(components), memory: encodeMemory(memory) };
  const text = `${JSON.stringify({ format: FORMAT, version: VERSION, sha256: digest(machine), machine })}\n`;
  const draft = `${path}.${process.pid}.tmp`;
  withFile('write', path, () => {
    try {
      writeFileSync(draft, text);
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** Checks the whole file against the target, and changes nothing. */
export function readStateFile(path: string, target: Target): Checkpoint {
  return withFile('load', path, () => {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > MOST_FILE_BYTES) throw new DebugError('it is not a saved machine state');
    const machine = unwrap(decodeText(readFileSync(path)).text);
    requireSameMachine(machine, target);
    return decodeMachine(machine, target);
  });
}

function unwrap(text: string): Record<string, unknown> {
  if (!text.includes(`"${FORMAT}"`)) throw new DebugError('it is not a saved machine state');
  let file: Record<string, unknown>;
  try {
    file = JSON.parse(text);
  } catch {
    throw new DebugError('it is damaged or cut short');
  }
  if (file.format !== FORMAT) throw new DebugError('it is not a saved machine state');
  if (file.version !== VERSION) {
    throw new DebugError(
      `its format is version ${JSON.stringify(file.version)}, and this release reads version ${VERSION}`,
    );
  }
  if (file.sha256 !== digest(file.machine ?? null)) throw new DebugError('it is damaged: its checksum does not match');
  return asRecord(file.machine, 'machine');
}

function requireSameMachine(saved: Record<string, unknown>, target: Target): void {
  const own = identify(target);
  for (const key of ['cpu', 'board', 'mode', 'clock'] as const) {
    if (saved[key] !== own[key])
      throw new DebugError(`it was saved with ${key} ${saved[key]}, and this run has ${own[key]}`);
  }
  if (saved.wiring !== own.wiring)
    throw new DebugError("it was saved with another stimulus, or before the board's definition changed");
  if (saved.image !== own.image) throw new DebugError('it was saved from another program, or before this one changed');
}

function decodeMachine(saved: Record<string, unknown>, { machine }: Target): Checkpoint {
  const model = machine.snapshot();
  const components = decodeState(saved.components, model.components, 'components') as Record<string, StateRecord>;
  const { now, due } = components.clock as typeof machine.clock.state;
  if (!Number.isSafeInteger(now) || now < 0 || due.length !== machine.clock.state.due.length)
    misfit('components/clock');
  const { heldPins } = saved;
  if (!Array.isArray(heldPins) || !heldPins.every((name) => machine.findPin(String(name)))) misfit('heldPins');
  const memory = decodeMemory(saved.memory, model.memory, machine.memory.size);
  return { cycle: now, components, memory, heldPins: heldPins.map(String) };
}

/** What a state is only good for. */
function identify({
  machine,
  program,
}: Target): Record<'cpu' | 'board' | 'mode' | 'clock' | 'wiring' | 'image', unknown> {
  const { name, memory, devices } = program.board.value;
  const regions = memory.map((region) => [region.type, region.start, region.end, 'of' in region ? region.of : null]);
  return {
    cpu: machine.part.id,
    board: name,
    mode: machine.mode ?? null,
    clock: machine.clock.hz,
    wiring: digest([regions, devices, program.stimulus]),
    image: digest(program.image.segments.map(({ address, bytes }) => [address, Buffer.from(bytes).toString('base64')])),
  };
}

/** Keys are sorted, so that a tool which only reformats the file does not spoil it. */
function digest(value: unknown): string {
  const sortKeys = (_: string, each: unknown): unknown =>
    typeof each === 'object' && each !== null && !Array.isArray(each)
      ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1)))
      : each;
  return createHash('sha256').update(JSON.stringify(value, sortKeys)).digest('hex');
}
