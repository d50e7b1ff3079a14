import type { JSX } from 'preact';
import { hex } from '../../../isa/numbers';
import { host } from '../machine';
import type { Page } from './page';
import { selection, type Viewport } from './viewport';

interface FooterProps {
  readonly page: Page;
  readonly view: Viewport;
  readonly addressDigits: number;
  readonly problem: string | undefined;
}

/** Describes the byte at the cursor, and acts on it or on the selection. */
export function Footer({ page, view, addressDigits, problem }: FooterProps): JSX.Element {
  const { cursor } = view;
  const { start, count } = selection(view);
  const byte = page.byteAt(cursor);
  const facts = [
    hex(cursor, addressDigits),
    page.nameOf(cursor),
    page.regionAt(cursor)?.name,
    byte !== undefined && `${byte} = ${byte.toString(2).padStart(8, '0')}b`,
    count > 1 && `${count} bytes selected`,
  ];
  const range = { address: start, count: count > 1 ? count : undefined };
  return (
    <div class="bar">
      <span class={`status ${problem ? 'problem' : 'mono quiet'}`} role="status" title={problem}>
        {problem ?? facts.filter(Boolean).join(' · ')}
      </span>
      <button
        title="Go back in time to the instruction that last wrote this byte"
        onClick={() => void host.call('runCommand', 'chipbench.goToLastWrite', { address: cursor })}
      >
        Who wrote this?
      </button>
      <button
        title="Save the selection, or a range from here, to a file"
        onClick={() => void host.call('runCommand', 'chipbench.saveMemory', range)}
      >
        Save…
      </button>
    </div>
  );
}
