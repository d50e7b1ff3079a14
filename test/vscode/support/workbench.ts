import path from 'node:path';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { PATIENCE } from './launch';

/** The editor draws blanks as no-break spaces. */
export async function textOf(locator: Locator) {
  return (await locator.allInnerTexts()).join('\n').replaceAll('\u00a0', ' ');
}

/** Tries until `attempt` gives something truthy. A key pressed while the workbench is busy can be lost. */
export async function until<T>(what: string, attempt: () => Promise<T>): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + PATIENCE; ;) {
    const result = await attempt().catch((error: Error) =>
      error.name === 'TimeoutError' ? undefined : Promise.reject(error),
    );
    if (result) return result;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}.`);
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
}

export function appears(locator: Locator, timeout = 5000) {
  return locator
    .first()
    .waitFor({ timeout })
    .then(() => true);
}

/** What a user does in VS Code, and what they see. Each action waits for its effect, never for a fixed time. */
export class Workbench {
  constructor(
    readonly page: Page,
    readonly workspace: string,
  ) {}

  /** Holds the workspace and the profile. */
  get sandbox() {
    return path.dirname(this.workspace);
  }

  get editor() {
    return this.page.locator('.editor-group-container.active .monaco-editor[data-uri]').first();
  }

  get quickInput() {
    return this.page.locator('.quick-input-widget:visible');
  }

  statusItem(id: string) {
    return this.page.locator(`[id="chipbench.chipbench.${id}"]`);
  }

  notifications() {
    return textOf(this.page.locator('.notification-list-item-message'));
  }

  /** Types in the Command Palette and takes the row. Anything that takes the focus closes it, so this may try again. */
  private quickOpen(text: string, row: Locator, accept = true) {
    return until(`a match for "${text}"`, async () => {
      // While it is open, it keeps its list.
      if (await this.quickInput.isVisible()) await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('F1');
      await this.quickInput.locator('input[type=text]').fill(text, { timeout: 5000 });
      await row.first().click({ timeout: 10_000, trial: !accept });
      return true;
    });
  }

  private get rows() {
    return this.quickInput.locator('.monaco-list-row');
  }

  /** Until the manifests have been read, F5 and F9 do nothing. */
  async ready() {
    await this.quickOpen('>Chipbench: Get Started', this.rows.filter({ hasText: 'Chipbench: Get Started' }), false);
    await this.page.keyboard.press('Escape');
  }

  /** Runs the command whose title, with its category, starts with this. */
  async command(title: string) {
    await this.quickOpen(`>${title}`, this.rows.and(this.page.locator(`[aria-label^="${title}"]`)));
  }

  /** Answers the open input box, once it shows this prompt. */
  async answer(prompt: string | RegExp, text: string) {
    await this.quickInput.filter({ hasText: prompt }).locator('input[type=text]').fill(text);
    await this.page.keyboard.press('Enter');
  }

  /** Picks from the open list, once its placeholder holds this. */
  async pick(placeholder: string, label: string) {
    await this.quickInput.locator(`input[placeholder*="${placeholder}"]`).fill(label);
    await this.rows.filter({ hasText: label }).first().click();
  }

  /** `file` is relative to the workspace. */
  async open(file: string) {
    const hasText = path.basename(file);
    await this.quickOpen(path.join(this.workspace, file), this.rows.filter({ hasText }));
    await this.page.locator('.editor-group-container.active .tab.active', { hasText }).waitFor();
    // The tab comes first. Keys that depend on the file work only once its editor has the focus.
    const focused = `.editor-instance[aria-label^="${hasText}"]:focus-within, .monaco-editor-pane-placeholder:visible`;
    await this.page.locator(focused).first().waitFor();
  }

  /** Lines and columns count from 1. */
  async goTo(line: number, column = 1) {
    await this.quickOpen(`:${line}:${column}`, this.rows.filter({ hasText: `line ${line}` }));
    await this.page.locator('[id="status.editor.selection"]', { hasText: `Ln ${line},` }).waitFor();
  }

  async hover(line: number, column: number) {
    const hover = this.page.locator('.monaco-editor .monaco-hover:visible');
    const text = await until('a hover', async () => {
      await this.goTo(line, column);
      await this.command('Show or Focus Hover');
      await appears(hover.locator('.hover-row:not(.status-bar)').filter({ hasNotText: 'Loading' }));
      return textOf(hover);
    });
    await this.page.keyboard.press('Escape');
    return text;
  }

  async setBreakpoint(line: number) {
    const marks = this.editor.locator('.glyph-margin-widgets [class*=codicon-debug-breakpoint]');
    await until('a breakpoint', async () => {
      await this.goTo(line);
      await this.page.keyboard.press('F9');
      return appears(marks, 20_000);
    });
  }

  /** The line that the program is stopped at, or undefined. */
  async stoppedLine() {
    // The focused frame hides its line number.
    const [shown] = await this.page.locator('.debug-call-stack .stack-frame .line-number').allTextContents();
    const isMarked = (await this.editor.locator('.debug-top-stack-frame-line').count()) > 0;
    return isMarked && shown ? parseInt(shown) : undefined;
  }

  get debugToolbar() {
    return this.page.locator('.monaco-workbench [aria-label^="Restart ("]:visible');
  }

  async stopDebugging() {
    await until('every run to end', async () => {
      if ((await this.debugToolbar.count()) === 0) return true;
      await this.page.keyboard.press('Shift+F5');
      await this.debugToolbar.first().waitFor({ state: 'detached', timeout: 3000 });
    });
  }

  /** Leaves the workbench as the next test expects it. */
  async tidy() {
    await this.page.keyboard.press('Escape');
    await this.command('View: Show Run and Debug');
    await this.stopDebugging();
    await this.command('Remove All Breakpoints');
    await this.command('Notifications: Clear All Notifications');
    await until('every editor to close', async () => {
      if ((await this.page.locator('.tabs-container .tab').count()) === 0) return true;
      await this.command('View: Revert and Close Editor');
    });
  }

  /** The visible rows of the terminal in front. */
  terminalText() {
    return textOf(this.page.locator('.terminal-wrapper.active .xterm-rows'));
  }

  async typeInTerminal(text: string) {
    await this.page.locator('.terminal-wrapper.active .xterm').click();
    await this.page.keyboard.type(text);
  }

  /** The page of extension/webviews/<name>, once it is showing. */
  webview(name: string): Promise<FrameLocator> {
    return until(`the ${name} view`, async () => {
      for (const outer of await this.page.locator('iframe.webview.ready:visible').all()) {
        // By name, since the frames' order changes as views come and go.
        const frame = this.page
          .frameLocator(`iframe.webview[name="${await outer.getAttribute('name', { timeout: 5000 })}"]`)
          .frameLocator('#active-frame');
        if ((await frame.locator(`#root.${name}`).count()) > 0) return frame;
      }
    });
  }

  /** Brings up the Registers pane, and the Memory pane beside it. */
  async showRegisters() {
    await this.command('Machine: Focus on Registers View');
    return this.webview('registers');
  }

  /** Reads from the Registers pane. If another of the panel's tabs is in front, it is put back afterwards. */
  private async readRegisters<T>(read: (pane: FrameLocator) => Promise<T>) {
    const tabs = this.page.locator('.part.panel .composite-bar').getByRole('tab');
    const front = await tabs.and(this.page.locator('.checked')).locator('.action-label').textContent();
    if (front === 'Machine') return read(await this.webview('registers'));
    const result = await read(await this.showRegisters());
    await tabs.filter({ hasText: front! }).click();
    return result;
  }

  register(name: string) {
    return this.readRegisters((pane) => pane.getByLabel(name, { exact: true }).first().inputValue());
  }

  async cycles() {
    const count = await this.readRegisters((pane) =>
      pane.getByRole('table', { name: 'Timing' }).getByRole('cell').first().innerText(),
    );
    return Number(count.replaceAll(',', ''));
  }

  /** Brings up the Memory pane at an expression. */
  async showMemory(expression: string) {
    await this.command('Chipbench: Show in Memory Pane');
    const memory = await this.webview('memory');
    await memory.getByLabel('Go to').fill(expression);
    await memory.getByLabel('Go to').press('Enter');
    return memory;
  }
}
