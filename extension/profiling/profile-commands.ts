import path from 'node:path';
import * as vscode from 'vscode';
import { settingsSection } from '../../language-server/custom-requests';
import { writeCpuProfiles } from '../../project/profiling/cpuprofile';
import type { Profile } from '../../project/profiling/profile';
import { formatCount, summarize } from '../../project/profiling/summary';
import { activeFile } from '../active-file';
import { activeSession, request } from '../debug/sessions';
import type { LanguageServer } from '../editor/language-server';
import { withEnding } from '../names';
import { plainNotice } from '../plain-text';
import { registerCommand } from '../register-command';
import { runJob, sourceOf } from '../testing/job';
import { Heat } from './heat';
import { profileCycles } from './setting';

const MOST_ROUTINES_SHOWN = 100;

export function registerProfiling(context: vscode.ExtensionContext, server: LanguageServer): vscode.Disposable[] {
  const heat = new Heat();
  const output = vscode.window.createOutputChannel('Chipbench Profile');

  async function profileFile(
    file: vscode.Uri | undefined,
    maxCycles: number,
    token: vscode.CancellationToken,
  ): Promise<Profile | undefined> {
    if (file?.scheme !== 'file')
      throw new Error('Open the saved source or image that you want to profile, then try again.');
    await vscode.workspace.saveAll(false);
    const source = sourceOf(await server.mainFile(file));
    let profile: Profile | undefined;
    for await (const answer of runJob(context, 'profile', { source, maxCycles }, token)) {
      output.appendLine(`The run ended: ${answer.ending}.`);
      profile = answer.profile;
    }
    return profile;
  }

  async function present(profile: Profile): Promise<void> {
    heat.show(profile);
    output.appendLine(summarize(profile, MOST_ROUTINES_SHOWN));
    output.show(true);
    const files = writeCpuProfiles(profile, withEnding(profile.program, '.cpuprofile'));
    for (const { path, data } of files) await vscode.workspace.fs.writeFile(vscode.Uri.file(path), Buffer.from(data));
    const names = files.map((each) => path.basename(each.path)).join(' and ');
    const message = plainNotice(`Wrote ${formatCount(profile.cycles)} ${profile.cycleName} to ${names}.`);
    void vscode.window.showInformationMessage(message, 'Open Profile').then((choice) => {
      if (choice) void vscode.commands.executeCommand('vscode.open', vscode.Uri.file(files[0].path));
    });
  }

  return [
    heat,
    output,
    registerCommand('chipbench.clearProfile', () => heat.show(undefined)),
    registerCommand('chipbench.profile', async (clicked?: unknown) => {
      const file = clicked instanceof vscode.Uri ? clicked : activeFile();
      const session = activeSession();
      const cycles = vscode.workspace
        .getConfiguration(settingsSection, file)
        .get(profileCycles.key, profileCycles.usual);
      const progress = { location: vscode.ProgressLocation.Notification, title: 'Profiling', cancellable: !session };
      output.clear();
      const profile = await vscode.window.withProgress(progress, (_, token) =>
        session ? request(session, 'chipbench/profile', { cycles }) : profileFile(file, cycles, token),
      );
      if (profile) await present(profile);
    }),
  ];
}
