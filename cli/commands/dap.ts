import type { Command } from 'commander';
import { startDebugAdapter } from '../../debug-adapter/dap/server';

export function addDap(chipbench: Command): void {
  chipbench
    .command('dap')
    .description('run the debug adapter on standard input and output')
    .action(() => {
      startDebugAdapter();
    });
}
