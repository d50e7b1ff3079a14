import type * as vscode from 'vscode';
import type { PinView, Speed } from '../../debug-adapter/custom-requests';
import type { CommandId } from '../command-list';
import { registerCommand } from '../register-command';
import { withEnding } from '../names';
import { ask, askOpenPath, askSavePath, pick } from '../prompts';
import { request, requireSession } from './sessions';

type Session = vscode.DebugSession;
type Numeric = number | string;

/** Each command asks for whatever its caller, such as a key binding, has left out. */
export function registerMachineCommands(): vscode.Disposable[] {
  return [
    sessionCommand('chipbench.setPin', setPin),
    sessionCommand('chipbench.interrupt', interrupt),
    sessionCommand('chipbench.reset', (session) => request(session, 'chipbench/reset', {})),
    sessionCommand('chipbench.powerCycle', (session) => request(session, 'chipbench/powerCycle', {})),
    sessionCommand('chipbench.runCycles', runCycles),
    sessionCommand('chipbench.goToCycle', goToCycle),
    sessionCommand('chipbench.goToLastWrite', goToLastWrite),
    sessionCommand('chipbench.addStopwatch', addStopwatch),
    sessionCommand('chipbench.removeStopwatch', removeStopwatch),
    sessionCommand('chipbench.setSpeed', setSpeed),
    sessionCommand('chipbench.saveMemory', saveMemory),
    sessionCommand('chipbench.saveState', saveState),
    sessionCommand('chipbench.loadState', loadState),
  ];
}

function sessionCommand<Args>(
  id: CommandId,
  run: (session: Session, args: Partial<Args>) => Promise<unknown>,
): vscode.Disposable {
  return registerCommand(id, (args?: Partial<Args>) => run(requireSession(), args ?? {}));
}

function pickPin(title: string, pins: readonly PinView[]): Promise<PinView> {
  return pick(title, pins, (pin) => ({
    label: pin.name,
    description: pin.level ? 'high' : 'low',
    detail: pin.description,
  }));
}

async function setPin(session: Session, args: { pin?: string; level?: 0 | 1 }): Promise<void> {
  const { pins } = await request(session, 'chipbench/pins', {});
  const inputs = pins.filter((pin) => pin.direction !== 'output');
  const name = args.pin ?? (await pickPin('Pin to drive', inputs)).name;
  const level =
    args.level ?? (await pick(`Drive ${name}`, [0, 1] as const, (each) => ({ label: each ? 'High' : 'Low' })));
  await request(session, 'chipbench/setPin', { name, level });
}

async function interrupt(session: Session, args: { pin?: string }): Promise<void> {
  const { pins } = await request(session, 'chipbench/pins', {});
  const lines = pins.filter((pin) => pin.role === 'interrupt');
  const pin = args.pin ?? (lines.length > 1 ? (await pickPin('Interrupt to raise', lines)).name : undefined);
  await request(session, 'chipbench/interrupt', { pin });
}

async function runCycles(session: Session, args: { cycles?: Numeric }): Promise<void> {
  const { cycleName } = await request(session, 'chipbench/info', {});
  const cycles = args.cycles ?? (await ask(`How many ${cycleName} to run`, '1000'));
  await request(session, 'chipbench/runCycles', { cycles });
}

async function goToCycle(session: Session, args: { cycle?: Numeric }): Promise<void> {
  const { cycles, history } = await request(session, 'chipbench/status', {});
  if (!history) throw new Error('History is off for this run: its "historyLimit" is 0.');
  const prompt = `The cycle to go to, from ${history.first} to ${history.last}, or an expression such as cycles - 100`;
  await request(session, 'chipbench/goToCycle', { cycle: args.cycle ?? (await ask(prompt, String(cycles))) });
}

async function goToLastWrite(session: Session, args: { address?: Numeric }): Promise<void> {
  const address = args.address ?? (await ask('The byte whose last writer to go back to: an address or a label'));
  await request(session, 'chipbench/lastWrite', { address });
}

async function addStopwatch(session: Session, args: { from?: string; to?: string }): Promise<void> {
  const from = args.from ?? (await ask('Start the stopwatch at: a label or an address'));
  const to = args.to ?? (await ask('Stop it at (the same place times each pass of a loop)', from));
  await request(session, 'chipbench/addStopwatch', { from, to });
}

async function removeStopwatch(session: Session, args: { id?: number }): Promise<void> {
  const { stopwatches } = await request(session, 'chipbench/stopwatches', {});
  if (stopwatches.length === 0) throw new Error('There is no stopwatch to remove.');
  const id = args.id ?? (await pick('Stopwatch to remove', stopwatches, (w) => ({ label: `${w.from} → ${w.to}` }))).id;
  await request(session, 'chipbench/removeStopwatch', { id });
}

async function setSpeed(session: Session, args: { speed?: Speed }): Promise<void> {
  const meanings: Record<Speed, string> = { real: "Keep to the chip's clock", max: 'Run as fast as possible' };
  const describe = (speed: Speed): vscode.QuickPickItem => ({ label: speed, description: meanings[speed] });
  const speed = args.speed ?? (await pick<Speed>('Speed', ['real', 'max'], describe));
  await request(session, 'chipbench/setSpeed', { speed });
}

async function saveMemory(
  session: Session,
  args: { address?: Numeric; count?: Numeric; path?: string },
): Promise<void> {
  const address = args.address ?? (await ask('The first address to save'));
  const count = args.count ?? (await ask('How many bytes to save', '256'));
  const filters = { 'Raw bytes, Intel HEX or S-records': ['bin', 'hex', 's19', 's28', 's37'] };
  const path = args.path ?? (await askSavePath(await besideProgram(session, '-memory.bin'), filters));
  await request(session, 'chipbench/saveMemory', { address, count, path });
}

const stateFilters = { 'Machine state': ['cbstate'] };

async function saveState(session: Session, args: { path?: string }): Promise<void> {
  const path = args.path ?? (await askSavePath(await besideProgram(session, '.cbstate'), stateFilters));
  await request(session, 'chipbench/saveState', { path });
}

async function loadState(session: Session, args: { path?: string }): Promise<void> {
  const path = args.path ?? (await askOpenPath(await besideProgram(session, '.cbstate'), stateFilters));
  await request(session, 'chipbench/loadState', { path });
}

async function besideProgram(session: Session, ending: string): Promise<string> {
  return withEnding((await request(session, 'chipbench/info', {})).program, ending);
}
