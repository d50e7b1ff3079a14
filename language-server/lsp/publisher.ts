import type { Diagnostic } from '../../assembler/assembly';
import { groupBy, uniqueBy } from '../collections';
import { Diagnostics } from '../features/diagnostics';
import { inactiveRegions } from '../features/inactive-regions';
import { rangeKey } from '../ranges';
import type { Unit } from '../workspace/workspace';
import { spanToRange, toDiagnostic } from './convert';
import type { Session } from './session';

/** In a longer program the assembler's errors go out first, and the search for bugs waits for a pause in typing. */
const MOST_CHARACTERS_AT_ONCE = 20_000;
const PAUSE_MILLISECONDS = 300;

/** It must not look at the assembly's lines or symbols, which cost another pass when first asked for. */
function isSmall({ analysis }: Unit): boolean {
  const characters = analysis?.assembly.files.reduce((sum, { text }) => sum + text.length, 0) ?? 0;
  return characters <= MOST_CHARACTERS_AT_ONCE;
}

/** Sends diagnostics and inactive regions when they may have changed. */
export class Publisher {
  private readonly diagnostics = new Diagnostics();
  /** By URI: what the client has now. */
  private readonly sent = new Map<string, string>();
  /** Weak, so that an outdated assembly does not stay in memory beside its successor. */
  private finished = new WeakSet<Unit>();
  private timer: NodeJS.Timeout | undefined;
  private restUntil = 0;
  private viewsAreStale = false;

  constructor(private readonly session: Session) {}

  /** A lone keystroke is answered at once. In a burst the server rests as long as it worked, to read the others. */
  schedule({ refreshViews = false } = {}): void {
    this.viewsAreStale ||= refreshViews;
    this.runAfter(this.restUntil - performance.now(), () => this.assemble());
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private runAfter(milliseconds: number, task: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => {
        try {
          task();
        } catch (error) {
          this.session.connection.console.error((error as Error).stack ?? String(error));
        }
      },
      Math.max(milliseconds, 0),
    );
  }

  private assemble(): void {
    const started = performance.now();
    const units = this.session.workspace.openUnits();
    const changed = units.filter((unit) => !this.finished.has(unit));
    if (changed.every(isSmall)) this.finish(units, changed);
    else {
      this.publish(units.flatMap((unit) => this.diagnostics.quick(unit, this.ignored)));
      this.runAfter(PAUSE_MILLISECONDS, () => this.finish(units, changed));
    }
    const finished = performance.now();
    this.restUntil = finished + Math.min(finished - started, PAUSE_MILLISECONDS);
  }

  private finish(units: readonly Unit[], changed: readonly Unit[]): void {
    const { workspace, uris } = this.session;
    this.finished = new WeakSet(units);
    this.diagnostics.keepOnly(units);
    this.publish(units.flatMap((unit) => this.diagnostics.complete(unit, this.ignored)));
    const paths = workspace.openPaths.filter((path) => changed.includes(workspace.unitOf(path)));
    for (const path of paths) {
      const view = workspace.view(path);
      const ranges = view ? inactiveRegions(view).map((region) => spanToRange(view, region)) : [];
      this.session.notify('chipbench/inactiveRegions', { uri: uris.toUri(path), ranges });
    }
    // A client asks anew about the document that it edits, but not about others that the edit affects.
    if (this.viewsAreStale || changed.some(({ analysis }) => analysis?.assembly.files.length !== 1))
      this.refreshViews();
    this.session.notify('chipbench/analysed', { uris: paths.map((path) => uris.toUri(path)) });
  }

  private get ignored(): readonly string[] {
    return this.session.workspace.environment.settings.warnings.ignore;
  }

  private publish(all: readonly Diagnostic[]): void {
    const { connection, uris, workspace } = this.session;
    const distinct = uniqueBy(all, ({ range, message }) => `${rangeKey(range)} ${message}`);
    const byUri = new Map(
      [...groupBy(distinct, ({ range }) => range.file)].map(([file, own]) => [uris.toUri(file), own]),
    );
    const open = workspace.openPaths.map((path) => uris.toUri(path));
    for (const uri of new Set([...byUri.keys(), ...open, ...this.sent.keys()])) {
      const diagnostics = (byUri.get(uri) ?? []).map((diagnostic) => toDiagnostic(uris, diagnostic));
      const json = JSON.stringify(diagnostics);
      // A client moves its marks as the text is edited, so those of an open file are put right each time.
      if (this.sent.get(uri) !== json || open.includes(uri)) void connection.sendDiagnostics({ uri, diagnostics });
      if (diagnostics.length > 0) this.sent.set(uri, json);
      else this.sent.delete(uri);
    }
  }

  private refreshViews(): void {
    const { connection, client } = this.session;
    this.viewsAreStale = false;
    const requests = [
      client.workspace?.inlayHint?.refreshSupport && 'workspace/inlayHint/refresh',
      client.workspace?.codeLens?.refreshSupport && 'workspace/codeLens/refresh',
      client.workspace?.semanticTokens?.refreshSupport && 'workspace/semanticTokens/refresh',
    ];
    for (const method of requests) if (method) connection.sendRequest(method).catch(() => undefined);
  }
}
