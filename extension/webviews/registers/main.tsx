import type { JSX } from 'preact';
import { showPage } from '../connect';
import { request, useAttempt, useMachine } from '../machine';
import { Pins } from './pins';
import { RegisterList } from './register-list';
import { Stopwatches, Timing } from './timing';
import './style.css';

function RegistersPane(): JSX.Element {
  const [problem, attempt] = useAttempt();
  const machine = useMachine(async () => {
    const [info, registers, pins, stopwatches] = await Promise.all([
      request('chipbench/info', {}),
      request('chipbench/registers', {}),
      request('chipbench/pins', {}),
      request('chipbench/stopwatches', {}),
    ]);
    return { info, ...registers, ...pins, ...stopwatches };
  }, []);
  if (!machine) return <p class="empty">Press F5 on a program to see its registers.</p>;

  const { info, status, threads, pins, stopwatches } = machine;
  return (
    <>
      <div class="problem" role="alert">
        {problem}
      </div>
      {threads.map(({ id, name, registers }) => (
        <section key={id} aria-label={`${name} registers`}>
          {threads.length > 1 && <h2>{name}</h2>}
          <RegisterList
            registers={registers}
            assign={(target, value) => attempt(() => request('chipbench/assign', { target, value, threadId: id }))}
          />
        </section>
      ))}
      <Timing cycleName={info.cycleName} status={status} />
      <Stopwatches stopwatches={stopwatches} clockHz={status.clockHz} attempt={attempt} />
      <Pins pins={pins} attempt={attempt} />
    </>
  );
}

showPage(<RegistersPane />);
