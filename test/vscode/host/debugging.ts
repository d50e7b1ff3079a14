import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { breakAt, command, eventually, openSource, Run, workspacePath, writeFile, type Suite } from './support';

/** A pass of the loop takes 5 + 13 + 10 states. */
const counter = [
  '\tORG\t0',
  '\tJMP\tSTART',
  '\tORG\t38H',
  'TICK:\tJMP\tTICK',
  'START:\tLXI\tSP,1000H',
  '\tEI',
  'LOOP:\tINR\tA',
  '\tSTA\tCOUNT',
  '\tJMP\tLOOP',
  'COUNT:\tDB\t0',
];

async function debugCounter() {
  const { uri } = await openSource('counter.asm', ...counter);
  const run = await Run.of(uri, { board: 'bare', stopOnEntry: true });
  await run.stop();
  return run;
}

export const debuggingTests: Suite = {
  async 'F5 on an include runs the program that includes it, unsaved text and all'() {
    writeFile('whole/main.asm', '\tORG\t100H\n\tINCLUDE\t"part.inc"\n\tHLT\n');
    const document = await openSource('whole/part.inc', '\tMVI\tA,1', '\tNOP');
    await vscode.window.activeTextEditor!.edit((edit) => edit.insert(new vscode.Position(0, 8), '2'));
    breakAt(document.uri, 2);
    const run = await Run.start(() => command('workbench.action.debug.start'));
    assert.equal((await run.stop()).line, 2);
    assert.equal(run.session.configuration.program, workspacePath('whole/main.asm'));
    assert.equal(await run.value('A'), 12);
  },

  async 'commands run for cycles, go to a cycle and go to the last write'() {
    const run = await debugCounter();
    await command('chipbench.runCycles', { cycles: 24 + 10 * 28 });
    await run.stop();
    assert.equal(await run.value('[COUNT]'), 10);
    await command('chipbench.goToCycle', { cycle: 24 + 3 * 28 });
    await run.stop();
    assert.equal(await run.value('[COUNT]'), 3);
    await command('chipbench.goToLastWrite', { address: 'COUNT' });
    assert.equal((await run.stop()).line, 8);
  },

  async 'commands time a loop, set the speed, and save memory and state'() {
    const run = await debugCounter();
    await command('chipbench.addStopwatch', { from: 'LOOP', to: 'LOOP' });
    await command('chipbench.setSpeed', { speed: 'real' });
    await command('chipbench.saveState', { path: workspacePath('start.cbstate') });
    await command('chipbench.runCycles', { cycles: 24 + 5 * 28 });
    await run.stop();
    const { stopwatches } = await run.session.customRequest('chipbench/stopwatches', {});
    assert.equal(stopwatches[0].laps.mean, 28);
    assert.equal((await run.session.customRequest('chipbench/status', {})).speed, 'real');
    await command('chipbench.saveMemory', { address: 'COUNT', count: 1, path: workspacePath('count.bin') });
    assert.deepEqual([...fs.readFileSync(workspacePath('count.bin'))], [5]);
    await command('chipbench.loadState', { path: workspacePath('start.cbstate') });
    assert.equal(await run.value('cycles'), 0);
  },

  async 'commands raise an interrupt, reset the processor and set a pin'() {
    const run = await debugCounter();
    await command('chipbench.interrupt', { pin: 'INT' });
    await command('chipbench.runCycles', { cycles: 60 });
    assert.equal((await run.stop()).line, 4);
    await command('chipbench.reset');
    assert.equal(await run.value('PC'), 0);
    await command('chipbench.setPin', { pin: 'INT', level: 1 });
    assert.equal(await run.value('pin.INT'), 1);
  },

  async 'two runs at once each have their own machine and terminal'() {
    const echo = (reply: string) =>
      `WAIT:\tIN\t10H\n\tRRC\n\tJNC\tWAIT\n\tIN\t11H\n\tMVI\tA,'${reply}'\n\tOUT\t11H\n\tJMP\tWAIT\n`;
    const first = await Run.of(writeFile('one.asm', echo('1')), { board: 'altair' });
    const second = await Run.of(writeFile('two.asm', echo('2')), { board: 'altair' });
    const type = async (name: string, text: string) =>
      (await eventually(() => vscode.window.terminals.find((each) => each.name === name))).sendText(text, false);
    await type('one.asm', 'x');
    await type('two.asm', 'xx');
    await eventually(() => first.printed === '1' && second.printed === '22');
    await vscode.debug.stopDebugging(second.session);
    await type('one.asm', 'x');
    await eventually(() => first.printed === '11');
  },
};
