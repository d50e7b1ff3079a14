import { Option, type Command } from 'commander';

export function addLsp(chipbench: Command): void {
  chipbench
    .command('lsp')
    .description('run the language server on standard input and output')
    // Clients add these of their own accord.
    .addOption(new Option('--stdio').hideHelp())
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async () => {
      const { startLanguageServer } = await import('../../language-server/lsp/server');
      startLanguageServer();
    });
}
