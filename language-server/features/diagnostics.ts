import type { Diagnostic } from '../../assembler/assembly';
import { splitLines } from '../ranges';
import { checks } from '../warnings/checks';
import { isSilenced } from '../warnings/silencing';
import type { Analysis } from '../workspace/analysis';
import type { Unit } from '../workspace/workspace';

const found = new WeakMap<Analysis, readonly Diagnostic[]>();

function findings(analysis: Analysis): readonly Diagnostic[] {
  if (!found.has(analysis))
    found.set(
      analysis,
      checks.flatMap((check) => check(analysis)),
    );
  return found.get(analysis) ?? [];
}

function unsilenced({ analysis }: Unit, all: readonly Diagnostic[], ignored: readonly string[]): Diagnostic[] {
  const isQuiet = (each: Diagnostic): boolean =>
    ignored.includes(each.code) || (analysis !== undefined && isSilenced(analysis, each));
  return all.filter((each) => each.severity === 'error' || !isQuiet(each));
}

/** Those of loading and assembling, and of the editor's own checks. */
export function diagnosticsOf(unit: Unit, ignored: readonly string[]): Diagnostic[] {
  return unsilenced(unit, [...unit.diagnostics, ...(unit.analysis ? findings(unit.analysis) : [])], ignored);
}

interface Earlier {
  readonly findings: readonly Diagnostic[];
  readonly texts: ReadonlyMap<string, string>;
}

/** Remembers each program's last findings, so that they need not flicker while the checks wait for a pause. */
export class Diagnostics {
  private readonly earlier = new Map<string, Earlier>();

  complete(unit: Unit, ignored: readonly string[]): Diagnostic[] {
    const { analysis } = unit;
    if (analysis) {
      const texts = new Map(analysis.assembly.files.map(({ path, text }) => [path, text]));
      this.earlier.set(unit.path, { findings: unsilenced(unit, findings(analysis), ignored), texts });
    }
    return diagnosticsOf(unit, ignored);
  }

  /** Runs no check: findings on lines that were not edited move with them. */
  quick(unit: Unit, ignored: readonly string[]): Diagnostic[] {
    const earlier = this.earlier.get(unit.path);
    const kept = (unit.analysis?.assembly.files ?? []).flatMap(({ path, text }) => {
      const own = earlier?.findings.filter(({ range }) => range.file === path) ?? [];
      return own.length > 0 ? follow(own, earlier?.texts.get(path) ?? '', text) : [];
    });
    return [...unsilenced(unit, unit.diagnostics, ignored), ...kept];
  }

  keepOnly(units: readonly Unit[]): void {
    for (const path of this.earlier.keys()) if (units.every((unit) => unit.path !== path)) this.earlier.delete(path);
  }
}

function follow(diagnostics: readonly Diagnostic[], oldText: string, newText: string): Diagnostic[] {
  const [before, after] = [oldText, newText].map(splitLines);
  const firstEdited = before.findIndex((text, line) => text !== after[line]);
  return diagnostics.flatMap((diagnostic) => {
    const { range } = diagnostic;
    const line = firstEdited < 0 || range.line < firstEdited ? range.line : range.line + after.length - before.length;
    return after[line] === before[range.line] ? [{ ...diagnostic, range: { ...range, line } }] : [];
  });
}
