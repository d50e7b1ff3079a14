import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import { dirname, join } from 'node:path';
import type { Diagnostic, SourceFile, SourceRange } from '../../assembler/assembly';
import { PROJECT_FILE_NAME } from '../files/file-kinds';
import { locate, type FileReader } from '../files/file-reader';
import { validate, type Problem } from '../options-schema';
import { errorAt, startOf, type Report } from '../report';
import { PROJECT_FILE_VERSION, projectSchema, type ProjectData } from './schema';

/** A chipbench.json of the right shape. Whether its names and addresses make sense is checked where they are used. */
export interface ProjectFile {
  readonly path: string;
  readonly folder: string;
  readonly data: ProjectData;
  /** The keys of `programs`, each with its canonical path. */
  readonly programs: readonly { readonly key: string; readonly path: string }[];
  /** An error at the place in the file that a problem names. */
  diagnose(problem: Problem): Diagnostic;
}

const MOST_DEPTH = 32;
const TOO_DEEP = 'the content is nested too deeply';

const SYNTAX_ERRORS: Readonly<Record<string, string>> = {
  InvalidSymbol: 'this is not JSON; names, text and hexadecimal numbers go in double quotes',
  InvalidNumberFormat: 'this number is malformed',
  PropertyNameExpected: 'a key in double quotes is expected here',
  ValueExpected: 'a value is expected here',
  ColonExpected: 'a colon is missing before this',
  CommaExpected: 'a comma is missing before this',
  CloseBraceExpected: 'a closing brace is missing',
  CloseBracketExpected: 'a closing bracket is missing',
  EndOfFileExpected: 'nothing may follow the closing brace',
  UnexpectedEndOfComment: 'this comment is never closed',
  UnexpectedEndOfString: 'this text has no closing quote',
  InvalidEscapeCharacter: 'this text has a stray backslash; write a path with / or \\\\',
};

/** The nearest chipbench.json at or above a file's folder. One with errors is reported and not returned. */
export function findProjectFile(path: string, reader: FileReader, report: Report): ProjectFile | undefined {
  for (let folder = dirname(path); ; folder = dirname(folder)) {
    const candidate = join(folder, PROJECT_FILE_NAME);
    if (reader.exists(candidate)) return readProjectFile(candidate, reader, report);
    if (dirname(folder) === folder) return undefined;
  }
}

export function readProjectFile(path: string, reader: FileReader, report: Report): ProjectFile | undefined {
  const file = reader.readText(path);
  const parsed = 'error' in file ? [errorAt(startOf(path), 'file', file.error)] : parse(file);
  if (!Array.isArray(parsed)) return parsed;
  parsed.forEach((diagnostic) => report(diagnostic));
  return undefined;
}

function parse(file: SourceFile): ProjectFile | Diagnostic[] {
  const root = parseJson(file);
  if (Array.isArray(root)) return root;
  const diagnose = (problem: Problem): Diagnostic => errorIn(file, nodeOf(root, problem), problem.message);
  if (root.type !== 'object') return [diagnose({ path: [], message: 'the content must be an object' })];

  const version: unknown = findNodeAtLocation(root, ['version'])?.value;
  if (typeof version === 'number' && version > PROJECT_FILE_VERSION) {
    const message = `version ${version} needs a newer Chipbench; this one reads up to version ${PROJECT_FILE_VERSION}`;
    return [diagnose({ path: ['version'], message })];
  }
  const repeated = repeatedKeys(root).map((key) => errorIn(file, key, `"${key.value}" is given twice`));
  const { output: data, problems } = validate(projectSchema, getNodeValue(root));
  if (!data || repeated.length > 0) return [...repeated, ...problems.map(diagnose)];

  const folder = dirname(file.path);
  const programs = Object.keys(data.programs ?? {}).map((key) => ({ key, path: locate(key, folder) }));
  return { path: file.path, folder, data, programs, diagnose };
}

function parseJson(file: SourceFile): Node | Diagnostic[] {
  const errors: ParseError[] = [];
  const empty: Node = { type: 'object', offset: 0, length: 0, children: [] };
  try {
    const root = parseTree(file.text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? empty;
    if (depthOf(root) > MOST_DEPTH) return [errorIn(file, empty, TOO_DEEP)];
    if (errors.length === 0) return root;
  } catch (error) {
    if (error instanceof RangeError) return [errorIn(file, empty, TOO_DEEP)];
    throw error;
  }
  // The errors after the first mostly follow from it.
  const [first] = errors;
  const message = SYNTAX_ERRORS[printParseErrorCode(first.error)] ?? 'this is not valid JSON';
  return [errorIn(file, first, message)];
}

function depthOf({ children = [] }: Node): number {
  return 1 + children.reduce((deepest, child) => Math.max(deepest, depthOf(child)), 0);
}

function repeatedKeys({ type, children = [] }: Node): Node[] {
  const seen = new Set<unknown>();
  const keys = type === 'object' ? children.flatMap((property) => property.children?.[0] ?? []) : [];
  return [...keys.filter((key) => seen.has(key.value) || !seen.add(key.value)), ...children.flatMap(repeatedKeys)];
}

/** A problem with something that is missing is shown on what should hold it. */
function nodeOf(root: Node, { path, isInKey }: Problem): Node {
  const node = findNodeAtLocation(root, [...path]);
  if (!node) return nodeOf(root, { path: path.slice(0, -1), message: '' });
  const showsKey = node.parent?.type === 'property' && (isInKey || node.children);
  return (showsKey && node.parent?.children?.[0]) || node;
}

function errorIn(file: SourceFile, place: Pick<Node, 'offset' | 'length'>, message: string): Diagnostic {
  const before = file.text.slice(0, place.offset).split(/\r\n|\r|\n/);
  const start = before[before.length - 1].length;
  const [firstLine] = file.text.slice(place.offset, place.offset + place.length).split(/[\r\n]/, 1);
  const range: SourceRange = { file: file.path, line: before.length - 1, start, end: start + firstLine.length };
  return errorAt(range, 'project', message);
}
