import type { AssembledLine, Assembly, Diagnostic } from '../../assembler/assembly';
import type { Dialect } from '../../assembler/dialects/dialect';
import { adaptDialect, findDialect } from '../../assembler/dialects/registry';
import type { Family, Part } from '../../isa/family';
import type { Program } from '../../project/program';
import { groupBy } from '../collections';
import { CodeMap } from '../flow/code-map';
import { FlowAnalysis } from '../flow/flow-analysis';
import { lazy } from '../lazy';
import { Names } from './names';
import { Peripherals } from './peripherals';
import { SourceView, visibleLine } from './source-view';

const MOST_LINES_FOLLOWED = 200_000;

/** One assembly of a main file with its includes. All that is derived from it is worked out when first asked for. */
export class Analysis {
  readonly part: Part;
  readonly family: Family;
  readonly dialect: Dialect;
  readonly names = lazy(() => new Names(this.assembly));
  readonly code = lazy(() => new CodeMap(this.assembly));
  readonly flow = lazy(() => this.followFlow());
  readonly peripherals = lazy(() => new Peripherals(this.program));
  /** Lines whose bytes cannot be trusted, since they have an error. */
  readonly brokenLines = lazy(() => findBrokenLines(this.assembly));
  private readonly views = new Map<string, SourceView>();

  constructor(
    readonly program: Program,
    readonly assembly: Assembly,
    /** What an editor shows of a file, which may be decoded otherwise than for the assembler. */
    private readonly openText: (path: string) => string | undefined,
  ) {
    this.part = assembly.part;
    this.family = assembly.part.family;
    this.dialect = adaptDialect(findDialect(assembly.dialect.id) as Dialect, this.family);
  }

  /** `path` is spelt as in the assembly. */
  view(path: string): SourceView {
    let view = this.views.get(path);
    if (!view) {
      const text = this.openText(path) ?? this.assembly.files.find((file) => file.path === path)?.text ?? '';
      this.views.set(path, (view = new SourceView(this, path, text)));
    }
    return view;
  }

  /** A huge program is taken to have no code. */
  private followFlow(): FlowAnalysis {
    if (this.assembly.lines.length > MOST_LINES_FOLLOWED) {
      return new FlowAnalysis(this.program, new CodeMap({ lines: [], symbols: [] }), new Set());
    }
    return new FlowAnalysis(this.program, this.code(), this.brokenLines());
  }
}

function findBrokenLines({ diagnostics, lines }: Assembly): Set<AssembledLine> {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length === 0) return new Set();
  const placesOf = ({ range, related = [] }: Diagnostic): Diagnostic['range'][] => [
    range,
    ...related.map((each) => each.range),
  ];
  const places = groupBy(errors.flatMap(placesOf), ({ line }) => line);
  const isBroken = ({ file, line }: AssembledLine): boolean =>
    places.get(line)?.some((place) => place.file === file) ?? false;
  return new Set(lines.filter((line) => line.state === 'assembled' && isBroken(visibleLine(line))));
}
