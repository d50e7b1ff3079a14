import { loadProgram } from '../../project/load-program';
import type { LoadRequest } from '../../project/program';

/** A `chipbench` task in tasks.json. */
export interface BuildDefinition {
  readonly program: string;
  readonly output?: string;
  readonly format?: string;
  readonly listing?: string;
  readonly symbols?: string;
  readonly cpu?: string;
  readonly dialect?: string;
  readonly defines?: Readonly<Record<string, number | string>>;
  readonly includePaths?: readonly string[];
}

const PLAIN_FLAGS = ['format', 'listing', 'symbols', 'cpu', 'dialect'] as const;

/**
 * The command line knows nothing of the editor's settings, and a flag outranks a directive where a setting does not.
 * So a setting becomes a flag only if it makes a difference to this program.
 */
export function withSettings(task: BuildDefinition, path: string, settings: LoadRequest['settings']): BuildDefinition {
  const includePaths = [...(task.includePaths ?? []), ...(settings?.includePaths ?? [])];
  if (!settings?.cpu && !settings?.dialect) return { ...task, includePaths };
  const [heeding, ignoring] = [settings, { includePaths: settings.includePaths }].map((each) => {
    const { program } = loadProgram({ path, settings: each });
    return { cpu: program?.part.value.id, dialect: program?.assembly?.dialect.id };
  });
  const flag = (key: 'cpu' | 'dialect'): string | undefined =>
    task[key] ?? (heeding[key] === ignoring[key] ? undefined : heeding[key]);
  return { ...task, includePaths, cpu: flag('cpu'), dialect: flag('dialect') };
}

/** The arguments of `chipbench` that carry out a task. */
export function assembleArguments(task: BuildDefinition): string[] {
  return [
    'asm',
    ...(task.output === undefined ? [] : ['-o', task.output]),
    ...PLAIN_FLAGS.flatMap((flag) => (task[flag] === undefined ? [] : [`--${flag}`, String(task[flag])])),
    ...Object.entries(task.defines ?? {}).flatMap(([name, value]) => ['-D', `${name}=${value}`]),
    ...(task.includePaths ?? []).flatMap((folder) => ['-I', folder]),
    '--',
    task.program,
  ];
}
