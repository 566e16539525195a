import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Browser, BrowserContextOptions, FrameLocator, Locator, Page } from 'playwright-core';
import { eventually, patience } from './checks';
import type { CodeServer } from './code-server';

/** The editor draws spaces as no-break spaces. */
export const plain = (text: string | null): string => (text ?? '').replaceAll('\u00a0', ' ');

/** A VS Code window, driven by keys and mouse as a user would. */
export class Workbench {
  private constructor(
    readonly page: Page,
    readonly folder: string,
  ) {}

  /** Resolves once the file shows a lens, by when the extension has read the whole folder. */
  static async open(
    server: CodeServer,
    browser: Browser,
    folder: string,
    options?: BrowserContextOptions,
    file = 'account.h',
  ) {
    const page = await server.newPage(browser, options);
    await page.goto(server.address(folder, { openFile: path.join(folder, file) }));
    await page
      .locator('.codelens-decoration a')
      .first()
      .waitFor({ state: 'attached', timeout: 3 * patience });
    return new Workbench(page, folder);
  }

  get webview(): FrameLocator {
    return this.page.frameLocator('iframe.webview.ready').last().frameLocator('#active-frame');
  }

  /** The text box of the first group of editors. */
  get editor(): Locator {
    return this.page.locator('.editor-group-container .editor-instance > .monaco-editor').first();
  }

  /** The rows of the menu that the light bulb or Refactor… opens. */
  get actions(): Locator {
    return this.page.locator('.action-widget .monaco-list-row.action');
  }

  get preview(): Locator {
    return this.page.locator('.bulk-edit-panel[data-state="data"]');
  }

  onDisk(name: string): string {
    return readFileSync(path.join(this.folder, name), 'utf8');
  }

  /** From the list of notifications, since a current VS Code shows no toasts while it is driven by tests. */
  async message(text: string): Promise<Locator> {
    await this.runCommand('Notifications: Show Notifications');
    const message = this.page.locator('.notifications-center .notification-list-item', { hasText: text }).first();
    await message.waitFor();
    return message;
  }

  lens(text: RegExp): Locator {
    return this.page.locator('.codelens-decoration a', { hasText: text });
  }

  findingsRow(text: string | RegExp): Locator {
    return this.page.locator('.part.sidebar .monaco-list-row', { hasText: text });
  }

  /** Leaves one file open, and nothing else in the way. */
  async startWith(file: string): Promise<void> {
    await this.page.keyboard.press('Escape');
    await this.runCommand('View: Close All Editor Groups');
    await this.openFile(file);
  }

  /** Asking is repeated, since VS Code drops the request if findings arrive meanwhile. */
  async openActions(keys: string, expected: string): Promise<Locator> {
    const row = this.actions.filter({ hasText: expected });
    await eventually(async () => {
      if (await row.isVisible()) return;
      await this.page.keyboard.press('Escape');
      await this.page.keyboard.press(keys);
      await row.waitFor({ timeout: 10_000 });
    });
    return row;
  }

  /** By keyboard, since the menu ignores the mouse until it has moved. */
  async chooseAction(title: string): Promise<void> {
    await this.openActions('Control+.', title);
    const focused = this.page.locator('.action-widget .monaco-list-row.focused');
    await eventually(async () => {
      if (!plain(await focused.textContent()).includes(title)) await this.page.keyboard.press('ArrowDown');
      assert.ok(plain(await focused.textContent()).includes(title));
    });
    await this.page.keyboard.press('Enter');
  }

  async runCommand(title: string): Promise<void> {
    await this.pick(`>${title}`, title);
  }

  async openFile(name: string): Promise<void> {
    await this.pick(name, name);
    await this.page.locator('.tab.active', { hasText: name }).first().waitFor();
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.pick(`:${line}:${column}`, `line ${line}`);
    await this.page.locator('.quick-input-widget').waitFor({ state: 'hidden' });
    await this.page.locator('.editor-instance .monaco-editor.focused').waitFor();
  }

  token(text: string): Locator {
    return this.editor.locator('.view-line span span', { hasText: text }).first();
  }

  async hover(text: string, expected: string): Promise<Locator> {
    const hover = this.page.locator('.monaco-hover:visible', { hasText: expected });
    await eventually(async () => {
      await this.page.mouse.move(0, 0);
      await this.token(text).hover({ force: true });
      await hover.waitFor({ timeout: 5000 });
    });
    return hover;
  }

  async showsCode(text: string): Promise<void> {
    await eventually(async () => {
      const shown = plain(await this.editor.locator('.view-lines').first().textContent());
      assert.ok(shown.includes(text), `the editor does not show ${text}:\n${shown}`);
    });
  }

  async isAtLine(line: number): Promise<void> {
    const number = this.editor.locator('.line-numbers.active-line-number').first();
    await eventually(async () => assert.equal(await number.textContent(), String(line)));
  }

  /** Opening the box is repeated, since a click or a webview may have taken the keyboard. */
  private async pick(typed: string, row: string): Promise<void> {
    const { page } = this;
    await eventually(async () => {
      await page.keyboard.press('F1');
      await page.locator('.quick-input-box input').fill(typed, { timeout: 5000 });
      await page.locator('.quick-input-list .monaco-list-row.focused', { hasText: row }).waitFor({ timeout: 5000 });
    });
    await page.keyboard.press('Enter');
  }
}
