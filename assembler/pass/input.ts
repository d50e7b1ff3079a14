import type { Expansion, SourceFile } from '../assembly';
import { limits } from '../limits';
import { substitute, type Bindings } from '../macros/substitute';
import type { CachedLine } from '../syntax/source-lines';
import { LineRecord } from './line-record';
import type { Pass } from './pass';

interface FileFrame {
  readonly kind: 'file';
  readonly path: string;
  readonly lines: readonly CachedLine[];
  /** The pass has read this file before, so its lines count as expansion. */
  readonly isRepeat: boolean;
}

interface BodyFrame {
  readonly kind: 'body';
  readonly lines: readonly LineRecord[];
  expansion: Expansion;
  bindings: Bindings;
  /** Gives the bindings for another round, if there is one. */
  readonly nextRound: () => Bindings | undefined;
}

interface Frame {
  readonly content: FileFrame | BodyFrame;
  readonly parent: LineRecord | undefined;
  /** How many conditional blocks were open when it began. */
  readonly conditionals: number;
  index: number;
}

const charactersPerName = 16;

/** The stack of files and expansions from which a pass takes its lines. */
export class Input {
  linesRead = 0;
  private readonly frames: Frame[] = [];
  private readonly pathsRead = new Set<string>();
  private expandedLines = 0;
  private expandedCharacters = 0;

  constructor(private readonly pass: Pass) {}

  get depth(): number {
    return this.frames.length;
  }

  /** Those of the innermost macro or repeat block. */
  get bindings(): Bindings | undefined {
    return this.bodies().at(-1)?.bindings;
  }

  get argumentCount(): number | undefined {
    return this.bodies().findLast(({ expansion }) => expansion.kind === 'macro')?.bindings.positional.length;
  }

  pushFile(file: SourceFile, parent?: LineRecord): void {
    const { path } = file;
    const open = this.frames.flatMap(({ content }) => (content.kind === 'file' ? [content.path] : []));
    if (open.length > limits.includeDepth) {
      const cause = open.includes(path)
        ? 'this file includes itself'
        : 'there are too many includes inside one another';
      return this.pass.refuse(`${cause}: the limit is ${limits.includeDepth} deep`);
    }
    if (this.pathsRead.has(path) && !this.spend(0)) return;
    this.push(
      { kind: 'file', path, lines: this.pass.job.files.linesOf(file), isRepeat: this.pathsRead.has(path) },
      parent,
    );
    this.pathsRead.add(path);
  }

  pushBody(
    expansion: Expansion & { call: LineRecord },
    lines: readonly LineRecord[],
    nextRound: BodyFrame['nextRound'],
  ): void {
    if (this.frames.length > limits.macroDepth) {
      return this.pass.refuse(
        `macros and repeat blocks are nested more than ${limits.macroDepth} deep; does ${expansion.name} use itself with no end?`,
      );
    }
    const bindings = this.spend(0) && nextRound();
    if (bindings && this.spend(0)) this.push({ kind: 'body', lines, expansion, bindings, nextRound }, expansion.call);
  }

  /** Leaves the innermost frame of a kind and all inside it, and tells whether there was one. */
  leave(kind: 'file' | 'body'): boolean {
    const index = this.frames.findLastIndex(({ content }) => content.kind === kind);
    if (index >= 0) this.unwindTo(index);
    return index >= 0;
  }

  unwindTo(depth: number): void {
    if (depth >= this.frames.length) return;
    this.pass.conditionals.dropTo(this.frames[depth].conditionals);
    this.pass.blocks.abandon();
    this.frames.length = depth;
  }

  /** The next line, as long as more than `depth` frames are open. */
  nextAbove(depth: number): LineRecord | undefined {
    const { frames, pass } = this;
    while (frames.length > depth) {
      const frame = frames[frames.length - 1];
      const { content, parent } = frame;
      if (frame.index >= content.lines.length) {
        this.finishRound(frame);
        continue;
      }
      this.linesRead++;
      const index = frame.index++;
      if (content.kind === 'body') {
        const line = this.expand(content.lines[index], content, parent);
        if (line) return line;
        continue;
      }
      const cached = content.lines[index];
      if (content.isRepeat ? !this.spend(cached.text.length) : pass.shortcuts.take(cached, index, parent)) continue;
      return new LineRecord(
        content.path,
        index,
        cached.text,
        pass.syntax.parse(cached, pass.blocks.macros),
        undefined,
        parent,
        undefined,
      );
    }
    return undefined;
  }

  /** Counts one more line of expansion, and refuses if that is one too many. */
  spend(characters: number): boolean {
    this.expandedCharacters += characters;
    if (characters > limits.lineLength)
      this.pass.refuse(`a line grows to more than ${limits.lineLength} characters in expansion`);
    else if (++this.expandedLines > limits.expandedLines)
      this.pass.refuse(`macros, repeat blocks and includes expand to more than ${limits.expandedLines} lines`);
    else if (this.expandedCharacters > limits.expandedCharacters)
      this.pass.refuse(
        `macros, repeat blocks and includes expand to more than ${limits.expandedCharacters >> 20} MiB of text`,
      );
    else return true;
    return false;
  }

  /** Binding a name costs about as much as a few characters of a line. */
  spendOnNames(count: number): boolean {
    this.expandedCharacters += count * charactersPerName;
    return count === 0 || this.spend(0);
  }

  private bodies(): BodyFrame[] {
    return this.frames.map(({ content }) => content).filter((content) => content.kind === 'body');
  }

  private push(content: Frame['content'], parent: LineRecord | undefined): void {
    this.frames.push({ content, parent, conditionals: this.pass.conditionals.depth, index: 0 });
  }

  private expand(
    earlier: LineRecord,
    { bindings, expansion }: BodyFrame,
    parent: LineRecord | undefined,
  ): LineRecord | undefined {
    const { pass } = this;
    const { text, replacements } = substitute(earlier.text, bindings, pass.dialect);
    if (!this.spend(text.length)) return undefined;
    const syntax = pass.syntax.parseText(text, pass.blocks.macros);
    return new LineRecord(earlier.file, earlier.line, text, syntax, expansion, parent, { earlier, replacements });
  }

  private finishRound(frame: Frame): void {
    const { content } = frame;
    this.pass.blocks.closeAt(this.frames.length);
    if (content.kind === 'body' && this.pass.dialect.lenientMacros) this.pass.conditionals.dropTo(frame.conditionals);
    else this.pass.conditionals.closeTo(frame.conditionals);
    if (content.kind === 'body') {
      if (content.lines.length === 0 && !this.spend(0)) return;
      const bindings = content.nextRound();
      // A refusal has left this frame already.
      if (this.frames.at(-1) !== frame) return;
      if (bindings) {
        content.bindings = bindings;
        content.expansion = { ...content.expansion };
        frame.index = 0;
        return;
      }
    }
    this.frames.pop();
  }
}
