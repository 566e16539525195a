// Draws the pictures of the README from the packaged extension in a real window.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import type { Locator } from 'playwright-core';
import { launchBrowser } from './browser';
import { CodeServer } from './code-server';
import { drawIcon } from './icon';
import { repository } from './paths';
import { copyExample } from './project';
import { packageExtension } from './vsix';
import { Workbench } from './workbench';

const { values: flags } = parseArgs({ options: { light: { type: 'boolean' }, out: { type: 'string' } } });
const folder = flags.out ?? path.join(repository, 'docs', 'images');

async function shoot(window: Workbench): Promise<void> {
  const { page } = window;
  const editors = page.locator('.part.editor');

  /** The editor area, down to just below `last`. */
  async function save(name: string, last: Locator = editors): Promise<void> {
    await page.waitForTimeout(1500);
    const [area, bottom] = [await editors.boundingBox(), await last.boundingBox()];
    if (!area || !bottom) throw new Error(`nothing to see for ${name}`);
    const height = Math.min(area.height, bottom.y + bottom.height + 24 - area.y);
    await page.screenshot({ path: path.join(folder, `${name}.png`), clip: { ...area, height } });
  }

  await window.runCommand('View: Toggle Primary Side Bar Visibility');
  await window.goTo(31, 1);
  await window.hover('Teller', '2 of 6');
  await save('hover');

  await page.mouse.move(0, 0);
  await window.goTo(28, 10);
  await page.keyboard.press('Control+.');
  await page.locator('.action-widget .monaco-list-row', { hasText: 'Move to namespace' }).waitFor();
  await save('refactoring');
  await page.keyboard.press('Escape');

  await window.openFile('main.cpp');
  await window.goTo(9, 24);
  await page.keyboard.type('\nada.', { delay: 30 });
  await page.locator('.suggest-widget .monaco-list-row', { hasText: 'non-member' }).waitFor();
  await save('completion', page.locator('.suggest-widget'));
  await page.keyboard.press('Escape');
  await window.runCommand('File: Revert File');

  await window.runCommand('View: Close All Editor Groups');
  await window.runCommand('Confidant: Show Friendship Graph of the Workspace');
  await window.webview.locator('.node', { hasText: 'Audit' }).waitFor();
  await save('graph');
}

async function main(): Promise<void> {
  const scratch = mkdtempSync(path.join(tmpdir(), 'confidant-'));
  mkdirSync(folder, { recursive: true });
  const browser = await launchBrowser();
  if (!flags.out) await drawIcon(browser);
  const server = await CodeServer.start(scratch, packageExtension(scratch));
  try {
    server.configure({
      'workbench.colorTheme': flags.light ? 'Default Light Modern' : 'Default Dark Modern',
      'breadcrumbs.enabled': false,
    });
    const options = { viewport: { width: 1130, height: 660 }, deviceScaleFactor: 1.5 };
    await shoot(await Workbench.open(server, browser, copyExample(scratch), options));
  } finally {
    await browser.close();
    server.kill();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}

void main();
