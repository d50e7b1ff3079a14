import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { MachineInfo } from '../../../debug-adapter/custom-requests';
import { hex } from '../../../isa/numbers';

interface ToolbarProps {
  readonly info: MachineInfo;
  readonly followed: string | undefined;
  onGoTo(expression: string): void;
  onFollow(expression: string | undefined): void;
  onSearch(pattern: string, backwards: boolean): void;
}

export function Toolbar({ info, followed, onGoTo, onFollow, onSearch }: ToolbarProps): JSX.Element {
  const [expression, setExpression] = useState('');
  const [pattern, setPattern] = useState('');
  const followable = new Set([...info.pointers, expression.trim(), followed ?? ''].filter(Boolean));
  return (
    <div class="bar">
      <input
        aria-label="Go to"
        placeholder="Go to: label, 0x100, SP+2"
        spellcheck={false}
        value={expression}
        onInput={(event) => setExpression(event.currentTarget.value)}
        onKeyDown={({ key }) => key === 'Enter' && expression.trim() && onGoTo(expression)}
      />
      <select
        aria-label="Follow"
        title="Keep a pointer, or the expression on the left, in view"
        value={followed ?? ''}
        onChange={(event) => onFollow(event.currentTarget.value || undefined)}
      >
        <option value="">Follow: off</option>
        {[...followable].map((name) => (
          <option value={name}>Follow {name}</option>
        ))}
      </select>
      <select aria-label="Region" value="" onChange={(event) => onGoTo(event.currentTarget.value)}>
        <option value="" hidden>
          Region
        </option>
        {info.regions.map(({ name, start, end }) => (
          <option
            value={start}
          >{`${hex(start, info.addressBits / 4)}–${hex(end, info.addressBits / 4)} ${name}`}</option>
        ))}
      </select>
      <input
        aria-label="Find"
        placeholder={'Find: 3E ?? D3 or "text"'}
        title="Enter finds the next match, Shift+Enter the one before"
        spellcheck={false}
        value={pattern}
        onInput={(event) => setPattern(event.currentTarget.value)}
        onKeyDown={({ key, shiftKey }) => key === 'Enter' && pattern.trim() && onSearch(pattern, shiftKey)}
      />
    </div>
  );
}
