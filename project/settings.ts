import { dirname } from 'node:path';
import { locate } from './files/file-reader';
import { optionsSchema, validate, type CheckedOptions, type KeyPath } from './options-schema';
import { samePath } from './paths';
import type { LoadRequest, ProgramOptions } from './program';
import type { ProjectFile } from './project-file/project-file';
import { errorAt, OPTION_CODE, startOf, type Report } from './report';

/** Reports an error in a value, or in a part of it. */
export type Complain = (message: string, ...within: KeyPath) => void;

/** One place that options come from. */
export interface Layer {
  /** `defaults` and `editor` speak for many files, so they may hold what does not suit this one. */
  readonly kind: 'given' | 'program' | 'defaults' | 'editor';
  readonly options: CheckedOptions;
  /** What relative paths start from. */
  readonly folder: string;
  reasonFor(key: string): string;
  readonly complain: Complain;
}

export interface Setting<T> {
  readonly value: T;
  readonly reason: string;
  readonly kind: Layer['kind'];
  readonly complain: Complain;
}

type SettingOf<Key extends keyof CheckedOptions> = Setting<NonNullable<CheckedOptions[Key]>>;

/** A program's options from every place, the strongest first. */
export class Settings {
  constructor(private readonly layers: readonly Layer[]) {}

  get<Key extends keyof CheckedOptions>(key: Key): SettingOf<Key> | undefined {
    return this.all(key)[0];
  }

  all<Key extends keyof CheckedOptions>(key: Key): SettingOf<Key>[] {
    return this.layers.flatMap(({ options, kind, reasonFor, complain }) => {
      const value = options[key];
      if (value === undefined) return [];
      const complainOfKey: Complain = (message, ...within) => complain(message, key, ...within);
      return [{ value, kind, reason: reasonFor(key), complain: complainOfKey }];
    });
  }

  /** Those of all places together. */
  get defines(): Record<string, number> {
    return Object.assign({}, ...this.layers.map(({ options }) => options.defines).reverse());
  }

  get includePaths(): string[] {
    return this.layers.flatMap(
      ({ options, folder }) => options.includePaths?.map((path) => locate(path, folder)) ?? [],
    );
  }
}

export function gatherSettings(
  path: string,
  request: LoadRequest,
  project: ProjectFile | undefined,
  report: Report,
): Settings {
  const layer = (kind: Layer['kind'], options: ProgramOptions = {}, reasonFor: Layer['reasonFor']): Layer => {
    const complain: Complain = (message, key) => {
      const isGiven = kind === 'given';
      report(
        errorAt(startOf(path), isGiven ? OPTION_CODE : 'setting', isGiven ? message : `chipbench.${key}: ${message}`),
      );
    };
    return { kind, options: check(options, complain), folder: dirname(path), reasonFor, complain };
  };
  const key = project?.programs.find((program) => samePath(program.path, path))?.key;
  return new Settings([
    layer('given', request.options, (name) => `from the "${name}" option`),
    ...(project ? projectLayers(project, key, report) : []),
    layer('editor', request.settings, (name) => `from the setting chipbench.${name}`),
  ]);
}

/** `key` names one of the project's programs. */
export function projectLayers(project: ProjectFile, key: string | undefined, report: Report): Layer[] {
  const layer = (kind: Layer['kind'], options: CheckedOptions, prefix: KeyPath): Layer => ({
    kind,
    options,
    folder: project.folder,
    reasonFor: () => (kind === 'program' ? "from this program's entry in chipbench.json" : 'from chipbench.json'),
    complain: (message, ...within) => report(project.diagnose({ path: [...prefix, ...within], message })),
  });
  const own = key === undefined ? [] : [layer('program', project.data.programs?.[key] ?? {}, ['programs', key])];
  return [...own, layer('defaults', project.data, [])];
}

/** Launch files and settings are not checked by their sender. An empty value is one that is not set. */
function check(options: ProgramOptions, complain: Complain): CheckedOptions {
  const checked = Object.entries(options ?? {}).map(([key, value]: [string, unknown]) => {
    const { output, problems } = validate(optionsSchema, value === '' || value === null ? {} : { [key]: value });
    for (const { message } of problems) complain(message, key);
    return output;
  });
  return Object.assign({}, ...checked);
}
