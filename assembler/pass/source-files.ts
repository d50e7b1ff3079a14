import type { IncludeResolver, SourceFile } from '../assembly';
import { limits } from '../limits';
import { sourceLines, type CachedLine } from '../syntax/source-lines';

type Failure = { readonly error: string };
type Binary = ReturnType<IncludeResolver['readBinary']>;

const noResolver: Failure = { error: 'no files can be read here' };

export function refusalOfSize({ text }: SourceFile): string | undefined {
  return text.length > limits.fileCharacters
    ? `the file is larger than the limit of ${limits.fileCharacters >> 20} MiB`
    : undefined;
}

/** The files of one assembly, each read once however many passes ask for it. */
export class SourceFiles {
  private readonly texts = new Map<string, SourceFile | Failure>();
  private readonly binaries = new Map<string, Binary>();
  private readonly known = new Map<string, { file: SourceFile; lines?: readonly CachedLine[] }>();

  constructor(
    readonly main: SourceFile,
    private readonly resolver: IncludeResolver | undefined,
  ) {
    this.known.set(main.path, { file: main });
  }

  byPath(path: string): SourceFile | undefined {
    return this.known.get(path)?.file;
  }

  linesOf(file: SourceFile): readonly CachedLine[] {
    return (this.known.get(file.path)!.lines ??= refusalOfSize(file) ? [] : sourceLines(file));
  }

  readText(name: string, from: string): SourceFile | Failure {
    const key = `${from}\n${name}`;
    if (!this.texts.has(key))
      this.texts.set(key, this.admit(this.resolver?.readText(name, this.byPath(from)!) ?? noResolver));
    return this.texts.get(key)!;
  }

  readBinary(name: string, from: string): Binary {
    const key = `${from}\n${name}`;
    if (!this.binaries.has(key))
      this.binaries.set(key, this.resolver?.readBinary(name, this.byPath(from)!) ?? noResolver);
    return this.binaries.get(key)!;
  }

  private admit(file: SourceFile | Failure): SourceFile | Failure {
    if ('error' in file) return file;
    if (!this.known.has(file.path)) this.known.set(file.path, { file });
    return this.known.get(file.path)!.file;
  }
}
