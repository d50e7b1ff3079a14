import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { connect, showPage } from '../connect';
import { searchEntries, type Entry, type Reference, type ReferenceApi, type ReferenceEvent } from './entries';
import './style.css';

const host = connect<ReferenceApi, ReferenceEvent>();

function Instruction({ entry, cycleName, open }: { entry: Entry; cycleName: string; open: boolean }): JSX.Element {
  const facts = { ...(entry.aliases.length > 0 && { 'Also written': entry.aliases.join(', ') }), ...entry.details };
  return (
    <details open={open}>
      <summary>
        <b class="mono">{entry.mnemonic}</b> {entry.title} <span class="quiet">{entry.processor}</span>
      </summary>
      <p>{entry.description}</p>
      {Object.entries(facts).map(([name, text]) => (
        <p>
          <span class="quiet">{name}:</span> {text}
        </p>
      ))}
      <table>
        <tr>
          {['form', 'mode', 'opcode', 'bytes', cycleName, 'flags'].map((heading) => (
            <th scope="col">{heading}</th>
          ))}
        </tr>
        {entry.forms.map(({ syntax, mode, opcode, bytes, cycles, flags }) => (
          <tr>
            <td class="mono">{syntax}</td>
            <td>{mode}</td>
            <td class="mono">{opcode}</td>
            <td>{bytes}</td>
            <td>{cycles}</td>
            <td class="mono">{flags}</td>
          </tr>
        ))}
      </table>
    </details>
  );
}

function ReferencePage(): JSX.Element {
  const searchBox = useRef<HTMLInputElement>(null);
  const [parts, setParts] = useState<Awaited<ReturnType<ReferenceApi['parts']>>>([]);
  const [{ cpu, query }, setTopic] = useState<ReferenceEvent>({ cpu: '', query: '' });
  const [reference, setReference] = useState<Reference>({ cycleName: '', entries: [] });

  useLayoutEffect(() => {
    void host.call('parts').then(setParts);
    return host.onEvent((topic) => {
      setTopic(topic);
      searchBox.current?.focus();
    });
  }, []);
  useEffect(() => void (cpu && host.call('reference', cpu).then(setReference)), [cpu]);

  const found = searchEntries(reference.entries, query);
  return (
    <>
      <header>
        <select aria-label="CPU" value={cpu} onChange={(event) => setTopic({ cpu: event.currentTarget.value, query })}>
          {parts.map(({ id, title }) => (
            <option value={id}>{title}</option>
          ))}
        </select>
        <input
          ref={searchBox}
          aria-label="Search"
          placeholder="Search by mnemonic, opcode or meaning"
          value={query}
          onInput={(event) => setTopic({ cpu, query: event.currentTarget.value })}
        />
        <span class="quiet" role="status">{`${found.length} of ${reference.entries.length}`}</span>
      </header>
      {found.map((entry, index) => (
        <Instruction
          key={`${entry.processor} ${entry.mnemonic}`}
          entry={entry}
          cycleName={reference.cycleName}
          open={index === 0 && query.trim() !== ''}
        />
      ))}
    </>
  );
}

showPage(<ReferencePage />);
