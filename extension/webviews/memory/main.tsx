import type { JSX, RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { MachineInfo } from '../../../debug-adapter/custom-requests';
import { showPage } from '../connect';
import { host, request, useAttempt, useMachine } from '../machine';
import { useSize } from '../use-size';
import { Footer } from './footer';
import { Grid } from './grid';
import { Page } from './page';
import { Toolbar } from './toolbar';
import { firstAddress, lastTop, moveCursor, reveal, type Geometry, type Viewport } from './viewport';
import './style.css';

/** In pixels, as style.css lays a row out: a byte's two cells, and the address with some room for labels. */
const ROW_HEIGHT = 18;
const BYTE_WIDTH = 30;
const MARGINS_WIDTH = 90;

async function addressOf(expression: string): Promise<number> {
  return (await request('chipbench/memory', { address: expression, count: 1 })).address;
}

function useGeometry(area: RefObject<HTMLElement | null>, addressBits: number): Geometry {
  const { width, height } = useSize(area);
  const columns = [16, 8].find((count) => MARGINS_WIDTH + count * BYTE_WIDTH <= width) ?? 4;
  return { size: 2 ** addressBits, columns, rows: Math.max(1, Math.floor(height / ROW_HEIGHT)) };
}

/** A new object for each request, so that the same place can be asked for twice. */
interface Destination {
  readonly expression: string;
}

function Memory({ info, destination }: { info: MachineInfo; destination: Destination }): JSX.Element {
  const area = useRef<HTMLDivElement>(null);
  const wheelPixels = useRef(0);
  const geometry = useGeometry(area, info.addressBits);
  const [view, setView] = useState<Viewport>({ top: 0, cursor: 0, anchor: 0 });
  const [followed, setFollowed] = useState<string>();
  const [problem, attempt] = useAttempt();
  const top = firstAddress(view.top, geometry);
  const count = geometry.columns * geometry.rows;
  const addressDigits = info.addressBits / 4;

  const page = useMachine(
    async () => new Page(await request('chipbench/memory', { address: top, count })),
    [top, count],
  );
  const pointer = useMachine(async () => (followed ? addressOf(followed) : undefined), [followed]);

  // Answers arrive after later renders, so they must not use this render's geometry.
  const latestGeometry = useRef(geometry);
  latestGeometry.current = geometry;
  const show = (address: number, length?: number): void =>
    setView((old) => reveal(old, address, latestGeometry.current, length));

  const goTo = (expression: string, follow?: string): void =>
    attempt(async () => {
      show(await addressOf(expression));
      setFollowed(follow);
    });

  const search = (pattern: string, backwards: boolean): void =>
    attempt(async () => {
      const from = (view.cursor + (backwards ? geometry.size - 1 : 1)) % geometry.size;
      const { address, length } = await request('chipbench/searchMemory', { pattern, from, backwards });
      if (address === undefined) throw new Error(`${pattern} is nowhere in memory.`);
      setFollowed(undefined);
      show(address, length);
    });

  function onWheel({ deltaY }: WheelEvent): void {
    const pixels = wheelPixels.current + deltaY;
    wheelPixels.current = pixels % ROW_HEIGHT;
    const distance = Math.trunc(pixels / ROW_HEIGHT) * geometry.columns;
    setView((old) => ({ ...old, top: firstAddress(old.top, geometry) + distance }));
  }

  useLayoutEffect(() => goTo(destination.expression), [destination]);
  useLayoutEffect(() => void (pointer !== undefined && show(pointer)), [pointer]);

  return (
    <>
      <Toolbar
        info={info}
        followed={followed}
        onGoTo={goTo}
        onFollow={(expression) => (expression ? goTo(expression, expression) : setFollowed(undefined))}
        onSearch={search}
      />
      <div class="area mono" ref={area} onWheel={onWheel}>
        {page && (
          <Grid
            {...{ page, view, geometry, addressDigits, pointer }}
            onMove={(address, extend) => setView((old) => moveCursor(old, address, geometry, extend))}
            onWrite={(address, value) => attempt(() => request('chipbench/assign', { target: `[${address}]`, value }))}
          />
        )}
        {/* No browser can scroll through 4 GiB of rows, so the scroll bar is a slider. */}
        <input
          type="range"
          aria-label="Position in memory"
          max={lastTop(geometry)}
          step={geometry.columns}
          value={top}
          onInput={(event) => setView({ ...view, top: event.currentTarget.valueAsNumber })}
        />
      </div>
      {page && <Footer {...{ page, view, addressDigits, problem }} />}
    </>
  );
}

function MemoryPane(): JSX.Element {
  const info = useMachine(() => request('chipbench/info', {}), []);
  const [asked, setAsked] = useState<Destination>();
  const programCounter = useRef({ expression: 'PC' }).current;
  useLayoutEffect(() => host.onEvent((event) => event.kind === 'reveal' && setAsked(event)), []);
  useLayoutEffect(() => () => void (info && setAsked(undefined)), [info?.program]);
  if (!info) return <p class="empty">Press F5 on a program to see its memory.</p>;
  return <Memory key={info.program} info={info} destination={asked ?? programCounter} />;
}

showPage(<MemoryPane />);
