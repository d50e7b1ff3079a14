import { basename } from 'node:path';
import type { Diagnostic } from '../../assembler/assembly';
import { PROJECT_FILE_NAME } from '../../project/files/file-kinds';
import { FileReader } from '../../project/files/file-reader';
import { loadProgram } from '../../project/load-program';
import { isInside, pathKey, samePath } from '../../project/paths';
import type { LoadRequest, Program } from '../../project/program';
import { checkProjectFile } from '../../project/project-file/check';
import { defaultSettings, type Settings } from '../custom-requests';
import { Analysis } from './analysis';
import { SourceIndex, type FileChange } from './source-index';
import type { SourceView } from './source-view';

/** The outcome of loading a main file or a chipbench.json. It stays the same object until something it read changes. */
export interface Unit {
  readonly path: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly program?: Program;
  /** Absent also for a program that is past one of the assembler's limits, since it would be slow to look into. */
  readonly analysis?: Analysis;
  readonly dependencies: readonly string[];
}

export interface Environment {
  readonly folders: readonly string[];
  readonly settings: Settings;
  readonly trusted: boolean;
}

/** The open files and the programs that they belong to. All paths are canonical. */
export class Workspace {
  environment: Environment = { folders: [], settings: defaultSettings, trusted: true };
  private readonly documents = new Map<string, { readonly path: string; readonly text: string }>();
  private readonly units = new Map<string, Unit & { readonly dependencyKeys: ReadonlySet<string> }>();
  private readonly needed = new Set<string>();
  private index = this.createIndex();

  readonly openText = (path: string): string | undefined => this.documents.get(pathKey(path))?.text;

  get openPaths(): string[] {
    return [...this.documents.values()].map(({ path }) => path);
  }

  configure(changes: Partial<Environment>): void {
    this.environment = { ...this.environment, ...changes };
    this.units.clear();
    this.index = this.createIndex();
  }

  /** With no text, the file was closed. */
  setText(path: string, text: string | undefined): void {
    if (text === undefined) this.documents.delete(pathKey(path));
    else this.documents.set(pathKey(path), { path, text });
    this.fileChanged(path, 'changed');
  }

  /** `path` may be a folder. */
  fileChanged(path: string, change: FileChange): void {
    const key = pathKey(path);
    this.index.fileChanged(path, change);
    for (const [unitKey, { dependencyKeys, dependencies, diagnostics }] of this.units) {
      // A new file may be a missing include, in another letter case than the one that was looked for.
      const mayMend = change === 'created' && diagnostics.length > 0;
      const tookFolder = change === 'deleted' && dependencies.some((each) => isInside(each, path));
      if (dependencyKeys.has(key) || mayMend || tookFolder) this.units.delete(unitKey);
    }
  }

  /** The file to assemble for this one: itself, unless another includes it. */
  mainFile(path: string, visited = new Set<string>()): string {
    if (isProjectFile(path)) return path;
    visited.add(pathKey(path));
    for (const includer of this.index.possibleIncluders(path, this.environment.folders, this.openPaths)) {
      if (visited.has(pathKey(includer))) continue;
      const main = this.mainFile(includer, visited);
      if (spellingIn(this.load(main), path)) return main;
    }
    return path;
  }

  unitOf(path: string): Unit {
    return this.load(this.mainFile(path));
  }

  /** Those of the open files. Any that was not needed to find them is dropped, so that memory does not keep growing. */
  openUnits(): Unit[] {
    this.needed.clear();
    const units = new Set(this.openPaths.map((path) => this.unitOf(path)));
    for (const key of this.units.keys()) if (!this.needed.has(key)) this.units.delete(key);
    return [...units];
  }

  view(path: string): SourceView | undefined {
    const unit = this.unitOf(path);
    const spelling = spellingIn(unit, path);
    return spelling === undefined ? undefined : unit.analysis?.view(spelling);
  }

  /** Every program that a file is part of, its own main file's first. */
  viewsInAllPrograms(path: string): SourceView[] {
    const includers = new Set([path]);
    for (const each of includers) {
      for (const other of this.index.possibleIncluders(each, this.environment.folders, this.openPaths)) {
        includers.add(other);
      }
    }
    const units = [...new Set([...includers].map((each) => this.unitOf(each)))];
    return units.flatMap((unit) => {
      const spelling = spellingIn(unit, path);
      return spelling === undefined ? [] : (unit.analysis?.view(spelling) ?? []);
    });
  }

  /** The open files, then the sources in the workspace's folders. */
  sourcePaths(): string[] {
    return [...new Set([...this.openPaths, ...this.index.sourcesIn(this.environment.folders)])];
  }

  createReader(): FileReader {
    return new FileReader(this.access());
  }

  requestFor(path: string): LoadRequest {
    const { cpu, dialect, includePaths } = this.environment.settings;
    return { ...this.access(), path, settings: { cpu, dialect, includePaths } };
  }

  /** What loading a main file would give if some files had other texts. Nothing is kept. */
  tryOut(path: string, texts: ReadonlyMap<string, string>): Unit {
    const openText = (wanted: string): string | undefined => texts.get(wanted) ?? this.openText(wanted);
    const { program, diagnostics, dependencies } = loadProgram({ ...this.requestFor(path), openText });
    const assembly = diagnostics.some(({ code }) => code === 'limit') ? undefined : program?.assembly;
    const analysis = program && assembly && new Analysis(program, assembly, openText);
    return { path, diagnostics, program, analysis, dependencies };
  }

  private load(path: string): Unit {
    this.needed.add(pathKey(path));
    let unit = this.units.get(pathKey(path));
    if (!unit) {
      const loaded: Unit = isProjectFile(path)
        ? { path, ...checkProjectFile(this.requestFor(path)) }
        : this.tryOut(path, new Map());
      unit = { ...loaded, dependencyKeys: new Set([path, ...loaded.dependencies].map(pathKey)) };
      this.units.set(pathKey(path), unit);
    }
    return unit;
  }

  private access(): Pick<LoadRequest, 'openText' | 'confineTo'> {
    return { openText: this.openText, confineTo: this.environment.trusted ? undefined : this.environment.folders };
  }

  private createIndex(): SourceIndex {
    return new SourceIndex(() => this.createReader());
  }
}

function isProjectFile(path: string): boolean {
  return basename(path) === PROJECT_FILE_NAME;
}

function spellingIn({ program }: Unit, path: string): string | undefined {
  return program?.assembly?.files.find((file) => samePath(file.path, path))?.path;
}
