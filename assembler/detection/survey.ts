import type { Fragment, Problem, Statement, Value } from '../../isa/encoder';
import type { Family, Part } from '../../isa/family';
import { families, findPart } from '../../isa/registry';
import type { SourceFile } from '../assembly';
import { findDirective } from '../dialects/directives';
import { findDialect } from '../dialects/registry';
import { foreignProcessorOf, forerunnerOf } from '../foreign-processors';
import { scanOperands } from '../syntax/operand-field';
import { silentContext } from './silent-context';
import { fileNameIn, spellingsOf } from '../directives/files';
import type { SourceFiles } from '../pass/source-files';
import { afterLineNumber } from '../syntax/line-parser';
import type { CachedLine } from '../syntax/source-lines';
import { vocabularyOf } from '../syntax/syntax';

export interface Mnemonic {
  readonly name: string;
  /** For each family that has it, the index of the first part that does. */
  readonly leastParts: ReadonlyMap<Family, number>;
}

/** What can be told from a line before its processor and dialect are known. */
export interface Gist {
  readonly mnemonic?: Mnemonic;
  /** The family whose maker alone has the line's directive. */
  readonly maker?: Family;
  readonly part?: Part;
  readonly dialect?: string;
  /** The names under which an included file may be found. */
  readonly include?: readonly string[];
}

export interface Survey {
  readonly file: SourceFile;
  readonly lines: readonly CachedLine[];
  /** The lines that hint at a family. */
  readonly hints: ReadonlyMap<Gist, { count: number }>;
  /** The lines that name a part, a dialect or a file. */
  readonly directives: readonly { readonly gist: Gist; readonly line: number }[];
}

const nothing: Gist = {};
const gistsByMnemonic = new Map<string, Gist>();
const gistsByDirective = new Map(
  families.flatMap((maker) => {
    const gist: Gist = { maker };
    return (findDialect(maker.dialects[0])?.ownDirectives ?? []).map((name) => [name, gist] as const);
  }),
);
const gistsByShape = new Map<string, Gist | undefined>();
const mostShapes = 20_000;
const surveys = new WeakMap<readonly CachedLine[], Omit<Survey, 'file'>>();
const longestStart = 400;
const mostFiles = 200;

function leastPart({ parts }: Family, name: string): number {
  const has = (part: Part): boolean =>
    part.instructionSets.some(({ help, aliases }) =>
      [...help.keys(), ...aliases.keys()].some((each) => each.toUpperCase() === name),
    );
  return Math.max(0, parts.findIndex(has));
}

/** Whether the family's encoder can make something of the statement, whatever its names stand for. */
function accepts(family: Family, statement: Statement): boolean {
  let isAccepted = true;
  const unknown = ({ text }: Fragment): Value => {
    // A family that has such a mark for immediate values takes it off first.
    isAccepted &&= !/^[#=]/.test(text);
    return { value: 0, known: false, forward: true };
  };
  const report = ({ code }: Problem): void => void (isAccepted &&= code === 'needs-other-part');
  const context = {
    ...silentContext,
    location: 0,
    statementId: 0,
    dialectId: family.dialects[0],
    evaluate: unknown,
    evaluateInRange: unknown,
    isSymbol: () => false,
    report,
  };
  family.createEncoder(family.parts[0]).encode(statement, context);
  return isAccepted;
}

/**
 * Where families share a mnemonic, its operands decide. A relative that is not supported counts for its family, and so
 * does a mnemonic that lacks only its accumulator.
 */
function ownersOf(name: string, rest: string): Family[] {
  const owners = families.filter((family) => vocabularyOf(family).knows(name));
  const relatives = families.filter(
    (family) =>
      foreignProcessorOf(name, family) ?? (!owners.includes(family) && vocabularyOf(family).joinWords?.(name, 'A')),
  );
  if (owners.length + relatives.length < 2) return [...owners, ...relatives];
  const statement = {
    operation: { text: name, start: 0 },
    name,
    operands: scanOperands(rest, 0, 'expressions', findDialect('generic')!).operands,
  };
  const takers = owners.filter((family) => accepts(family, statement));
  return takers.length > 0 ? takers : relatives.length > 0 ? relatives : owners;
}

function mnemonicGist(name: string, rest: string): Gist | undefined {
  // Only the shape of the operands matters, and long names are symbols whatever they say.
  const shape = rest.replace(/;.*|\w{4,}/g, (text) => (text[0] === ';' ? '' : 'name'));
  const statement = `${name} ${shape}`;
  if (!gistsByShape.has(statement)) {
    if (gistsByShape.size >= mostShapes) gistsByShape.clear();
    gistsByShape.set(statement, gistOf(name, ownersOf(name, shape)));
  }
  return gistsByShape.get(statement);
}

function gistOf(name: string, owners: readonly Family[]): Gist | undefined {
  if (owners.length === 0) return undefined;
  const key = `${name} ${owners.map(({ id }) => id).join()}`;
  if (!gistsByMnemonic.has(key)) {
    gistsByMnemonic.set(key, {
      mnemonic: { name, leastParts: new Map(owners.map((family) => [family, leastPart(family, name)])) },
    });
  }
  return gistsByMnemonic.get(key);
}

function operationGist(word: string, rest: string): Gist | undefined {
  const name = word.toUpperCase();
  const directive = findDirective(name);
  const partName = directive === 'processor' ? /^["']?(\w*)/.exec(rest)![1] : name[0] === '.' ? name.slice(1) : '';
  const part = partName && (findPart(partName) ?? forerunnerOf(partName));
  if (part) return { part };
  if (directive === 'include' || directive === 'library') {
    return { include: spellingsOf(fileNameIn({ text: rest, start: 0 }).text, directive === 'library') };
  }
  // `ADD A` is one family's instruction and the first half of another's; only an operand after it tells.
  const second = /^(\w)\s+[^\s;]/.exec(rest)?.[1].toUpperCase();
  const joined = second && families.map((family) => vocabularyOf(family).joinWords?.(name, second)).find(Boolean);
  return mnemonicGist(joined || name, rest) ?? (directive && (gistsByDirective.get(name) ?? nothing));
}

function readGist(whole: string): Gist {
  const text = whole.slice(afterLineNumber(whole), longestStart);
  const dialect = /^\s*(?:\*\s*)?;@dialect\s+(\w+)/i.exec(text);
  if (dialect) return { dialect: dialect[1] };
  const [, lead, colons, gap, word, rest] = /^([#\w.?@$]*)(:*)(\s*(?:[\w.?@$]+:+\s*)?)([#$]?[\w.]*)\s*(.*)/s.exec(
    text,
  )!;
  const afterLead = text.slice(lead.length + gap.length);
  return (word && operationGist(word, rest)) || (lead && !colons && operationGist(lead, afterLead)) || nothing;
}

function surveyLines(lines: readonly CachedLine[]): Omit<Survey, 'file'> {
  const hints = new Map<Gist, { count: number }>();
  const directives: { gist: Gist; line: number }[] = [];
  for (let line = 0; line < lines.length; line++) {
    const gist = (lines[line].gist ??= readGist(lines[line].text));
    if (gist === nothing) continue;
    const tally = hints.get(gist);
    if (tally) tally.count++;
    else if (gist.mnemonic ?? gist.maker) hints.set(gist, { count: 1 });
    else directives.push({ gist, line });
  }
  return { lines, hints, directives };
}

/** Surveys the main file and then, as far as they are asked for, the files that it seems to include. */
export function* surveyFiles(files: SourceFiles): Generator<Survey> {
  const found = new Set([files.main]);
  for (const file of found) {
    const lines = files.linesOf(file);
    if (!surveys.has(lines)) surveys.set(lines, surveyLines(lines));
    const survey = { ...surveys.get(lines)!, file };
    yield survey;
    for (const { gist } of survey.directives) {
      for (const name of found.size < mostFiles ? (gist.include ?? []) : []) {
        const included = files.readText(name, file.path);
        if ('error' in included) continue;
        found.add(included);
        break;
      }
    }
  }
}

export function describePlace(file: SourceFile, line: number, files: SourceFiles): string {
  return `line ${line + 1}${file === files.main ? '' : ` of ${file.path.split(/[\\/]/).at(-1)}`}`;
}
