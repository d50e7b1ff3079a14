/** Offsets into an expression's text, in UTF-16 units; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** An expression cannot be read, bound or worked out. The message is for the user. */
export class ExpressionError extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }

  /** For a place that cannot underline the span. */
  get messageWithColumn(): string {
    return `${this.message} (column ${this.span.start + 1})`;
  }
}
