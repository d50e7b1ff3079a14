import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import { canonicalPath, pathKey } from '../../project/paths';

/** Converts between URIs and canonical paths, and answers in the client's own spelling of each file it has opened. */
export class Uris {
  private readonly opened = new Map<string, string>();

  /** A document that is no file gets a path in a folder that does not exist. */
  toPath(uri: string): string {
    const parsed = URI.parse(uri);
    if (parsed.scheme === 'file') return canonicalPath(parsed.fsPath);
    return canonicalPath(join(tmpdir(), 'chipbench-unsaved', parsed.scheme, encodeURIComponent(parsed.path)));
  }

  toUri(path: string): string {
    return this.opened.get(pathKey(path)) ?? URI.file(path).toString();
  }

  remember(uri: string): void {
    this.opened.set(pathKey(this.toPath(uri)), uri);
  }
}
