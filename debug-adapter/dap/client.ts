import type { DebugProtocol } from '@vscode/debugprotocol';
import { basename } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { AssembledLine, SourceFile } from '../../assembler/assembly';
import { canonicalPath, pathKey, samePath } from '../../project/paths';
import { DebugError } from '../debug-error';
import type { Target } from '../target';

/** An image has one source, which is generated and not on disk. */
const GENERATED_SOURCE = 1;

export type ClientFeatures = Partial<Omit<DebugProtocol.InitializeRequestArguments, 'adapterID'>>;

/** How one client counts lines and spells paths, and what it can take. */
export class Client {
  readonly firstLine: number;
  readonly firstColumn: number;
  private readonly spellings = new Map<string, string>();

  constructor(readonly features: ClientFeatures) {
    this.firstLine = features.linesStartAt1 === false ? 0 : 1;
    this.firstColumn = features.columnsStartAt1 === false ? 0 : 1;
  }

  /** The canonical path of a source that the client names. From then on it is given back as the client spelt it. */
  pathOf({ path, sourceReference }: DebugProtocol.Source, target: Target | undefined): string {
    const generated = target && generatedSource(target);
    if (generated && sourceReference === GENERATED_SOURCE) return generated.path;
    if (!path) throw new DebugError('the source has no path');
    const canonical = canonicalPath(nativePath(path));
    this.spellings.set(pathKey(canonical), path);
    return canonical;
  }

  sourceOf(path: string, target: Target): DebugProtocol.Source {
    const name = basename(path);
    const generated = generatedSource(target);
    if (generated && samePath(path, generated.path))
      return { name, path, sourceReference: GENERATED_SOURCE, origin: 'disassembled' };
    const own = this.features.pathFormat === 'uri' ? pathToFileURL(path).href : path;
    return { name, path: this.spellings.get(pathKey(path)) ?? own };
  }

  placeOf(line: AssembledLine, target: Target): { source: DebugProtocol.Source; line: number } {
    return { source: this.sourceOf(line.file, target), line: line.line + this.firstLine };
  }

  sourceText(reference: number, target: Target): string {
    const generated = generatedSource(target);
    if (!generated || reference !== GENERATED_SOURCE)
      throw new DebugError(`there is no source with reference ${reference}`);
    return generated.text;
  }
}

export function nativePath(path: string): string {
  if (!/^file:\/\//i.test(path)) return path;
  try {
    return fileURLToPath(path);
  } catch {
    throw new DebugError(`${path} is not the address of a file on this computer`);
  }
}

function generatedSource({ program }: Target): SourceFile | undefined {
  const main = program.assembly?.files[0];
  return main?.path === program.path ? undefined : main;
}
