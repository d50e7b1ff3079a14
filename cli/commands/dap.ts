import type { Command } from 'commander';

export function addDap(chipbench: Command): void {
  chipbench
    .command('dap')
    .description('run the debug adapter on standard input and output')
    .action(async () => {
      const { startDebugAdapter } = await import('../../debug-adapter/dap/server');
      startDebugAdapter();
    });
}
