import type { Diagnostic } from '../../assembler/assembly';
import { formatDiagnostic } from '../report';
import type { TestResult } from './run-test';

export interface ProgramResults {
  readonly path: string;
  /** What kept the program from being tested, or is wrong with its annotations. */
  readonly errors: readonly Diagnostic[];
  readonly results: readonly TestResult[];
}

type ShowPath = (path: string) => string;
type Attributes = Readonly<Record<string, string | number>>;

/** A suite for each program. Its errors are one further case, so that no reader takes a broken program for a pass. */
export function writeJunit(programs: readonly ProgramResults[], showPath: ShowPath): string {
  const suites = programs.flatMap((each) => suiteOf(each, showPath));
  const root = element('testsuites', { name: 'chipbench', ...countsOf(programs) }, suites);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root.join('\n')}\n`;
}

function countsOf(programs: readonly ProgramResults[]): Attributes {
  const results = programs.flatMap((each) => each.results);
  const errors = programs.filter((each) => each.errors.length > 0).length;
  const failures = results.filter(({ failure }) => failure).length;
  return { tests: results.length + errors, failures, errors, time: secondsOf(results) };
}

function secondsOf(results: readonly TestResult[]): string {
  return (results.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / 1000).toFixed(3);
}

function suiteOf(program: ProgramResults, showPath: ShowPath): string[] {
  const { errors, results } = program;
  const classname = showPath(program.path);
  const problem = (tag: string, diagnostics: readonly Diagnostic[]): string => {
    const text = diagnostics.map((each) => formatDiagnostic(each, showPath)).join('\n');
    return `<${tag} message="${escape(diagnostics[0].message)}">${escape(text)}</${tag}>`;
  };
  const cases = results.flatMap((result) => {
    const { name, file, line, failure, output } = result;
    return element('testcase', { name, classname, file: showPath(file), line: line + 1, time: secondsOf([result]) }, [
      ...(failure ? [problem('failure', [failure.diagnostic])] : []),
      ...(output ? [`<system-out>${escape(output)}</system-out>`] : []),
    ]);
  });
  const broken =
    errors.length > 0 ? element('testcase', { name: '(source)', classname }, [problem('error', errors)]) : [];
  return element('testsuite', { name: classname, ...countsOf([program]) }, [...broken, ...cases]);
}

function element(tag: string, attributes: Attributes, children: readonly string[]): string[] {
  const pairs = Object.entries(attributes).map(([name, value]) => ` ${name}="${escape(String(value))}"`);
  const head = `<${tag}${pairs.join('')}`;
  return children.length > 0 ? [`${head}>`, ...children.map((line) => `  ${line}`), `</${tag}>`] : [`${head}/>`];
}

const ENTITIES: Readonly<Record<string, string>> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' };

/** XML cannot hold most control characters even as references, so those are spelt out. */
function escape(text: string): string {
  return text
    .replace(
      /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
      (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
    )
    .replace(/[&<>"'\t\n\r]/g, (character) => `&${ENTITIES[character] ?? `#${character.charCodeAt(0)}`};`);
}
