import type { Fragment } from '../../isa/encoder';
import { testCondition } from '../directives/conditions';
import type { ParsedStatement } from '../syntax/line-parser';
import type { LineRecord } from './line-record';
import type { Pass } from './pass';

interface Block {
  readonly line: LineRecord;
  readonly opener: Fragment;
  /** The text around it is being assembled. */
  readonly isReached: boolean;
  hasHeld: boolean;
  hasElse: boolean;
}

/** The open IF blocks of one pass. */
export class Conditionals {
  isActive = true;
  private readonly blocks: Block[] = [];

  constructor(private readonly pass: Pass) {}

  get depth(): number {
    return this.blocks.length;
  }

  /** Acts on an IF, ELSE or ENDIF, and tells whether it belongs to text that is being assembled. */
  execute(statement: ParsedStatement): boolean {
    const { pass, blocks } = this;
    const operation = statement.operation!;
    if (statement.role === 'if') {
      const isReached = this.isActive;
      this.isActive &&= testCondition(statement, pass);
      blocks.push({ line: pass.source, opener: operation, isReached, hasHeld: this.isActive, hasElse: false });
      return isReached;
    }
    const block = blocks.at(-1);
    if (!block) {
      pass.error(operation, 'unmatched-block', `${operation.text} has no IF before it`);
      return true;
    }
    if (statement.role === 'endif') this.dropTo(blocks.length - 1);
    else if (block.isReached) {
      if (block.hasElse)
        pass.error(operation, 'unmatched-block', 'this IF already has an ELSE; is an ENDIF missing above?');
      block.hasElse = statement.directive === 'else' || statement.operands.length === 0;
      this.isActive = !block.hasHeld && (block.hasElse || testCondition(statement, pass));
      block.hasHeld ||= this.isActive;
    }
    return block.isReached;
  }

  /** Leaves the blocks beyond this depth. */
  dropTo(depth: number): void {
    if (depth >= this.blocks.length) return;
    this.isActive = this.blocks[depth].isReached;
    this.blocks.length = depth;
  }

  /** The same, where they should have ended. */
  closeTo(depth: number): void {
    for (let index = depth; index < this.blocks.length; index++) {
      const { line, opener } = this.blocks[index];
      this.pass.reporter.report(line, opener, 'unmatched-block', `this ${opener.text} has no ENDIF`);
    }
    this.dropTo(depth);
  }
}
