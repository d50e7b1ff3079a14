import { expect } from 'vitest';
import { assemble } from '../../assembler/assemble';
import type { AssembleOptions, Assembly, IncludeResolver, SourceRange } from '../../assembler/assembly';
import { hex } from '../../isa/numbers';
import { findPart } from '../../isa/registry';

export interface Setup extends Omit<AssembleOptions, 'part' | 'includes'> {
  cpu?: string;
  files?: Record<string, string | Uint8Array>;
  path?: string;
}

export function resolverFor(files: Setup['files'] = {}): IncludeResolver {
  const missing = (name: string) => ({ error: `cannot find "${name}"` });
  return {
    readText: (name) => (typeof files[name] === 'string' ? { path: `/${name}`, text: files[name] } : missing(name)),
    readBinary: (name) =>
      files[name] instanceof Uint8Array ? { path: `/${name}`, bytes: files[name] } : missing(name),
  };
}

export function build(text: string, { cpu = '8080', files, path = '/main.asm', ...rest }: Setup = {}): Assembly {
  return assemble({ path, text }, { ...rest, part: findPart(cpu)!, includes: resolverFor(files) });
}

export function hexOf({ image }: Assembly): string {
  return image.segments.flatMap(({ bytes }) => [...bytes].map((byte) => hex(byte, 2))).join(' ');
}

/** The bytes of a source that must have no errors. */
export function bytesOf(text: string, setup?: Setup): string {
  const assembly = build(text, setup);
  expect(assembly.diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message)).toEqual([]);
  return hexOf(assembly);
}

/** A range as `line:text`, with lines counted from 1 and any other file than the main one named. */
export function show({ files }: Assembly, { file, line, start, end }: SourceRange): string {
  const text = files.find(({ path }) => path === file)!.text.split(/\r\n?|\n/)[line];
  return `${file === files[0].path ? '' : `${file.slice(1)}:`}${line + 1}:${text.slice(start, end)}`;
}

/** Each diagnostic as `code line:text`. */
export function problemsOf(text: string, setup?: Setup): string[] {
  const assembly = build(text, setup);
  return assembly.diagnostics.map(({ code, range }) => `${code} ${show(assembly, range)}`);
}
