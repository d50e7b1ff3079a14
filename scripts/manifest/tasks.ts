import { IMAGE_FORMATS } from '../../assembler/images/formats';
import { problemMatcher, taskType } from '../../extension/names';
import { programOptions } from './debugger';

function file(description: string): object {
  return { type: 'string', description };
}

export function taskContributions(): object {
  const { cpu, dialect, defines, includePaths } = programOptions();
  const properties = {
    program: file('The source to assemble.'),
    output: file('The image to write. Its extension gives the format.'),
    format: { enum: IMAGE_FORMATS, description: "The image's format, whatever its extension." },
    listing: file('A listing to write.'),
    symbols: file('A symbol file to write.'),
    ...{ cpu, dialect, defines, includePaths },
  };
  return {
    taskDefinitions: [{ type: taskType, required: ['program'], properties }],
    problemMatchers: [
      {
        name: problemMatcher,
        label: 'Chipbench problems',
        owner: 'chipbench-build',
        source: 'chipbench',
        // The language server reports on open files.
        applyTo: 'closedDocuments',
        fileLocation: ['autoDetect', '${workspaceFolder}'],
        pattern: {
          regexp: '^(.+?):(\\d+):(\\d+): (error|warning): (.*)$',
          ...{ file: 1, line: 2, column: 3, severity: 4, message: 5 },
        },
      },
    ],
  };
}
