import { canonicalPath } from '../project/paths';
import { Analyser } from './analyser/analyser';
import { Breakpoints } from './breakpoints/breakpoints';
import { buildTarget, describeChoices } from './build';
import type { LaunchAttributes } from './custom-requests';
import { DebugError } from './debug-error';
import { Execution, type ExecutionListener } from './execution/execution';
import type { Halt } from './execution/halt';
import { readStateFile, writeStateFile } from './saved-state/state-file';
import { Stopwatches } from './stopwatches';
import type { Target } from './target';

export interface DebugListener extends ExecutionListener {
  /** There is a new machine, and the breakpoints have moved to it. */
  built(target: Target): void;
  /** The run is over for good. */
  ended(status: number): void;
}

interface Run {
  readonly attributes: LaunchAttributes;
  readonly execution: Execution;
  readonly analyser: Analyser;
}

/** One debug session, with no protocol in it. */
export class Debugger {
  readonly breakpoints = new Breakpoints((line) => this.execution.link.log(line));
  readonly stopwatches = new Stopwatches();
  private current: Run | undefined;

  constructor(private readonly listener: DebugListener) {}

  get isLoaded(): boolean {
    return this.current !== undefined;
  }

  get execution(): Execution {
    return this.loaded.execution;
  }

  get attributes(): LaunchAttributes {
    return this.loaded.attributes;
  }

  get analyser(): Analyser {
    return this.loaded.analyser;
  }

  get target(): Target {
    return this.execution.target;
  }

  /** Builds the program afresh, ready for `begin`. If that fails, any earlier build is left as it was. */
  load(attributes: LaunchAttributes): void {
    const { listener } = this;
    const note = (text: string): void => listener.note(text);
    const target = buildTarget(attributes, note);
    const state = attributes.state ? readStateFile(canonicalPath(attributes.state, attributes.cwd), target) : undefined;
    this.dispose();
    const execution = new Execution(target, { ...listener, stopped: (halt) => this.onStopped(halt) });
    if (state) execution.load(state);
    this.current = { attributes, execution, analyser: new Analyser(target) };
    note(describeChoices(target));
    this.breakpoints.attach(attributes.noDebug ? undefined : target);
    this.stopwatches.attach(target, note);
    listener.built(target);
  }

  begin(): void {
    const { execution, attributes } = this.loaded;
    if (attributes.input) execution.type(attributes.input);
    execution.begin(!attributes.noDebug && execution.target.program.stopOnEntry);
  }

  saveState(path: string): void {
    this.execution.requireSteady();
    writeStateFile(this.resolve(path), this.target);
  }

  loadState(path: string): void {
    const { execution, target } = this;
    execution.load(readStateFile(this.resolve(path), target));
    execution.stop({ reason: 'goto', processor: 0, detail: `Loaded the state at cycle ${target.machine.cycles}.` });
  }

  /** A relative path starts from the launch's `cwd`, or else from the program's folder. */
  resolve(path: string): string {
    return canonicalPath(path, this.attributes.cwd ?? canonicalPath('..', this.target.program.path));
  }

  /** Stops everything and tells no one. */
  dispose(): void {
    this.current?.execution.end();
    this.current?.analyser.dispose();
  }

  private get loaded(): Run {
    if (!this.current) throw new DebugError('no program has been launched');
    return this.current;
  }

  private onStopped(halt: Halt): void {
    const { reason, detail } = halt;
    if (detail) this.listener.note(detail);
    const isFinal = reason === 'exit' || (this.attributes.noDebug && (reason === 'halt' || reason === 'exception'));
    if (isFinal) this.listener.ended(reason === 'exception' ? 1 : 0);
    else this.listener.stopped(halt);
  }
}
