/** Where the Memory pane is looking. All arithmetic avoids bit operators, since addresses reach 2^32. */

export interface Geometry {
  /** The size of the address space. */
  readonly size: number;
  readonly columns: number;
  readonly rows: number;
}

export interface Viewport {
  /** An address in the first row. */
  readonly top: number;
  readonly cursor: number;
  /** The other end of the selection. */
  readonly anchor: number;
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

function rowStart(address: number, { columns }: Geometry): number {
  return address - (address % columns);
}

export function lastTop({ size, columns, rows }: Geometry): number {
  return Math.max(0, size - columns * rows);
}

/** The first address shown when the pane is scrolled to `top`. */
export function firstAddress(top: number, geometry: Geometry): number {
  return rowStart(clamp(top, 0, lastTop(geometry)), geometry);
}

/** Moves the cursor, scrolling no further than it takes to see it. */
export function moveCursor(view: Viewport, address: number, geometry: Geometry, extend = false): Viewport {
  const cursor = clamp(address, 0, geometry.size - 1);
  const row = rowStart(cursor, geometry);
  const top = clamp(firstAddress(view.top, geometry), row - (geometry.rows - 1) * geometry.columns, row);
  return { top, cursor, anchor: extend ? view.anchor : cursor };
}

/** Selects `length` bytes. If they are out of sight, their row comes second, under a row of context. */
export function reveal(view: Viewport, address: number, geometry: Geometry, length = 1): Viewport {
  const moved = moveCursor(view, address, geometry);
  const anchor = Math.min(moved.cursor + length, geometry.size) - 1;
  if (moved.top === firstAddress(view.top, geometry)) return { ...moved, anchor };
  const context = geometry.rows > 2 ? geometry.columns : 0;
  return { top: firstAddress(moved.cursor - context, geometry), cursor: moved.cursor, anchor };
}

export function selection({ cursor, anchor }: Viewport): { readonly start: number; readonly count: number } {
  return { start: Math.min(cursor, anchor), count: Math.abs(cursor - anchor) + 1 };
}

/** Where a navigation key takes the cursor, before clamping. */
export function keyTarget(key: string, withControl: boolean, cursor: number, geometry: Geometry): number | undefined {
  const { columns, rows, size } = geometry;
  const targets: Record<string, number | undefined> = {
    ArrowLeft: cursor - 1,
    ArrowRight: cursor + 1,
    ArrowUp: cursor < columns ? cursor : cursor - columns,
    ArrowDown: cursor + columns < size ? cursor + columns : cursor,
    PageUp: cursor - columns * rows,
    PageDown: cursor + columns * rows,
    Home: withControl ? 0 : rowStart(cursor, geometry),
    End: withControl ? size - 1 : rowStart(cursor, geometry) + columns - 1,
  };
  return targets[key];
}
