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

/** The arguments of `chipbench` that carry out a task. */
export function assembleArguments(task: BuildDefinition, furtherIncludePaths: readonly string[] = []): string[] {
  return [
    'asm',
    ...(task.output === undefined ? [] : ['-o', task.output]),
    ...PLAIN_FLAGS.flatMap((flag) => (task[flag] === undefined ? [] : [`--${flag}`, String(task[flag])])),
    ...Object.entries(task.defines ?? {}).flatMap(([name, value]) => ['-D', `${name}=${value}`]),
    ...[...(task.includePaths ?? []), ...furtherIncludePaths].flatMap((folder) => ['-I', folder]),
    '--',
    task.program,
  ];
}
