import { Option, type Command } from 'commander';
import { startLanguageServer } from '../../language-server/lsp/server';

export function addLsp(chipbench: Command): void {
  chipbench
    .command('lsp')
    .description('run the language server on standard input and output')
    // Clients add these of their own accord.
    .addOption(new Option('--stdio').hideHelp())
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(() => {
      startLanguageServer();
    });
}
