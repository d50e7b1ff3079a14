export interface CommandInfo {
  readonly title: string;
  /** A codicon's name, for a command that appears as a button. */
  readonly icon?: string;
  /** What must be at hand for the Command Palette to offer it. */
  readonly needs?: 'source' | 'foreign' | 'program' | 'session';
}

/** Every command, by its public id. The manifest is generated from this. */
export const commandList = {
  'chipbench.newProgram': { title: 'New Program...' },
  'chipbench.openWalkthrough': { title: 'Get Started' },
  'chipbench.showReference': { title: 'Instruction Reference' },
  'chipbench.selectCpu': { title: 'Select CPU...', needs: 'source' },
  'chipbench.selectDialect': { title: 'Select Dialect...', needs: 'source' },
  'chipbench.selectBoard': { title: 'Select Board...', needs: 'source' },
  'chipbench.claimExtension': { title: 'Use Chipbench for Files Like This One', needs: 'foreign' },
  'chipbench.disassemble': { title: 'Disassemble Image...', icon: 'file-code' },
  'chipbench.restartLanguageServer': { title: 'Restart Language Server' },

  'chipbench.debugFile': { title: 'Debug Program', icon: 'debug-alt', needs: 'program' },
  'chipbench.runFile': { title: 'Run Program', icon: 'play', needs: 'program' },
  'chipbench.profile': { title: 'Profile Program', icon: 'flame', needs: 'program' },
  'chipbench.clearProfile': { title: 'Clear Profile Heat', needs: 'source' },
  'chipbench.showMemory': { title: 'Show in Memory Pane', needs: 'session' },
  'chipbench.showAnalyser': { title: 'Show Logic Analyser', needs: 'session' },
  'chipbench.exportCapture': { title: 'Export Capture...', needs: 'session' },
  'chipbench.saveMemory': { title: 'Save Memory Range...', needs: 'session' },
  'chipbench.goToLastWrite': { title: 'Go Back to Last Write...', needs: 'session' },
  'chipbench.setPin': { title: 'Set Pin...', needs: 'session' },
  'chipbench.interrupt': { title: 'Raise Interrupt...', icon: 'zap', needs: 'session' },
  'chipbench.reset': { title: 'Reset Processor', needs: 'session' },
  'chipbench.powerCycle': { title: 'Power Cycle', needs: 'session' },
  'chipbench.runCycles': { title: 'Run for Cycles...', needs: 'session' },
  'chipbench.goToCycle': { title: 'Go to Cycle...', icon: 'history', needs: 'session' },
  'chipbench.addStopwatch': { title: 'Add Stopwatch...', icon: 'watch', needs: 'session' },
  'chipbench.removeStopwatch': { title: 'Remove Stopwatch...', needs: 'session' },
  'chipbench.setSpeed': { title: 'Set Speed...', needs: 'session' },
  'chipbench.saveState': { title: 'Save Machine State...', needs: 'session' },
  'chipbench.loadState': { title: 'Load Machine State...', needs: 'session' },
} as const satisfies Record<string, CommandInfo>;

export type CommandId = keyof typeof commandList;
