import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { hex } from '../../../isa/numbers';
import { isWithin, type Page } from './page';
import { keyTarget, selection, type Geometry, type Viewport } from './viewport';

type Side = 'hex' | 'text';

interface GridProps {
  readonly page: Page;
  readonly view: Viewport;
  readonly geometry: Geometry;
  readonly addressDigits: number;
  /** Where the followed expression points. */
  readonly pointer: number | undefined;
  onMove(address: number, extend: boolean): void;
  onWrite(address: number, byte: number): void;
}

function isPrintable(byte: number): boolean {
  return byte >= 0x20 && byte < 0x7f;
}

/** Rows of hex and text. Typing overwrites the byte at the cursor; Enter changes sides. */
export function Grid({ page, view, geometry, addressDigits, pointer, onMove, onWrite }: GridProps): JSX.Element {
  const [side, setSide] = useState<Side>('hex');
  const [firstDigit, setFirstDigit] = useState<string>();
  const { cursor } = view;
  const { columns } = geometry;
  const selected = selection(view);

  function write(byte: number): void {
    onWrite(cursor, byte);
    onMove(cursor + 1, false);
  }

  /** Returns whether the key was for the grid; the rest, such as F10, go on to the workbench. */
  function handleKey({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): boolean {
    const withControl = ctrlKey || metaKey;
    const target = keyTarget(key, withControl, cursor, geometry);
    const character = key.length === 1 && !withControl && !altKey ? key : '';
    if (key !== 'Shift') setFirstDigit(undefined);
    if (target !== undefined) onMove(target, shiftKey);
    else if (key === 'Enter') setSide(side === 'hex' ? 'text' : 'hex');
    else if (side === 'text' && isPrintable(character.charCodeAt(0))) write(character.charCodeAt(0));
    else if (side === 'text' || !/[\da-f]/i.test(character)) return false;
    else if (firstDigit === undefined) setFirstDigit(character.toUpperCase());
    else write(parseInt(firstDigit + character, 16));
    return true;
  }

  function cellText(address: number, cellSide: Side): string {
    const byte = page.byteAt(address);
    if (cellSide === 'text') return byte !== undefined && isPrintable(byte) ? String.fromCharCode(byte) : '·';
    if (address === cursor && firstDigit !== undefined) return `${firstDigit}_`;
    return byte === undefined ? '--' : hex(byte, 2);
  }

  function cell(address: number, cellSide: Side): JSX.Element {
    const isCursor = address === cursor && cellSide === side;
    const marks = {
      cursor: isCursor,
      changed: page.hasChanged(address),
      labelled: cellSide === 'hex' && page.labelsFrom(address, 1).length > 0,
      pointer: address === pointer,
      quiet: !page.byteAt(address),
    };
    return (
      <span
        id={isCursor ? 'cursor' : undefined}
        role="gridcell"
        class={[cellSide, ...Object.entries(marks).flatMap(([name, applies]) => (applies ? name : []))].join(' ')}
        title={[hex(address, addressDigits), page.nameOf(address)].join(' ').trim()}
        aria-selected={isWithin(address, selected.start, selected.count)}
        onMouseDown={(event) => {
          setSide(cellSide);
          setFirstDigit(undefined);
          onMove(address, event.shiftKey);
        }}
        onMouseEnter={(event) => event.buttons === 1 && onMove(address, true)}
      >
        {cellText(address, cellSide)}
      </span>
    );
  }

  function row(start: number): JSX.Element {
    const addresses = Array.from({ length: columns }, (_, index) => start + index);
    const labels = page.labelsFrom(start, columns).map(({ name }) => name);
    return (
      <div class="row" role="row">
        <span class={`address ${page.regionAt(start)?.type}`} role="rowheader">
          {hex(start, addressDigits)}
        </span>
        <span class="bytes">{addresses.map((address) => cell(address, 'hex'))}</span>
        <span class="bytes">{addresses.map((address) => cell(address, 'text'))}</span>
        <span class="labels" role="gridcell">
          {page.regionsFrom(start, columns).map(({ name }) => (
            <span class="region">{name}</span>
          ))}
          {labels.join(' ')}
        </span>
      </div>
    );
  }

  return (
    <div
      class="grid"
      role="grid"
      aria-label="Memory"
      aria-activedescendant="cursor"
      tabIndex={0}
      onKeyDown={(event) => handleKey(event) && event.preventDefault()}
      onBlur={() => setFirstDigit(undefined)}
    >
      {Array.from({ length: Math.ceil(page.length / columns) }, (_, index) => row(page.start + index * columns))}
    </div>
  );
}
