import type * as vscode from 'vscode';
import type { ExportFormat } from '../../debug-adapter/analyser/export';
import { request, requireSession } from '../debug/sessions';
import { withEnding } from '../names';
import { askSavePath, pick } from '../prompts';
import { registerCommand } from '../register-command';
import { MachinePane } from './machine-pane';

const FORMATS: Readonly<Record<ExportFormat, { readonly label: string; readonly extension: string }>> = {
  vcd: { label: 'VCD, for GTKWave', extension: 'vcd' },
  csv: { label: 'CSV', extension: 'csv' },
  mnemonic: { label: 'Mnemonic listing', extension: 'txt' },
  absolute: { label: 'Absolute listing', extension: 'txt' },
};

export function registerAnalyser(context: vscode.ExtensionContext): vscode.Disposable[] {
  const pane = new MachinePane(context, {
    name: 'analyser',
    requests: [
      'chipbench/capture',
      'chipbench/stopCapture',
      'chipbench/analyserStatus',
      'chipbench/capturedRows',
      'chipbench/capturedWaves',
      'chipbench/goToCycle',
    ],
    commands: ['chipbench.exportCapture'],
  });
  return [
    pane,
    registerCommand('chipbench.showAnalyser', () => pane.show({})),
    registerCommand('chipbench.exportCapture', exportCapture),
  ];
}

async function exportCapture(args: { format?: ExportFormat; path?: string } = {}): Promise<void> {
  const session = requireSession();
  const { capture } = await request(session, 'chipbench/analyserStatus', {});
  if (!capture) throw new Error('The logic analyser has captured nothing yet.');
  const format =
    args.format ??
    (await pick('Export the capture as', Object.keys(FORMATS) as ExportFormat[], (each) => FORMATS[each]));
  const { label, extension } = FORMATS[format];
  const { program } = await request(session, 'chipbench/info', {});
  const path = args.path ?? (await askSavePath(withEnding(program, `-trace.${extension}`), { [label]: [extension] }));
  await request(session, 'chipbench/exportCapture', { path, format });
}
