// Draws the pictures of the manual and of the walkthrough from the packaged extension in a real window.
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Browser, Locator } from 'playwright-core';
import { corporaNamed } from '../corpus/corpora';
import { launchBrowser } from './browser';
import { CodeServer } from './code-server';
import { drawIcon } from './icon';
import { repository } from './paths';
import { copyExample } from './project';
import { packageExtension } from './vsix';
import { replaceByWebp } from './webp';
import { Workbench } from './workbench';

const themes = { dark: 'Default Dark Modern', light: 'Default Light Modern' };
const walkthrough = path.join(repository, 'client', 'walkthrough');
const manual = path.join(repository, 'docs', 'images');

/** The whole window but for its title and status bars, down to just below `last`. */
async function save({ page }: Workbench, file: string, last?: Locator): Promise<void> {
  await page.waitForTimeout(1500);
  const [area, bottom] = [await page.locator('.part.editor').boundingBox(), await last?.boundingBox()];
  if (!area) throw new Error(`nothing to see for ${file}`);
  const height = Math.min(area.height, bottom ? bottom.y + bottom.height + 24 - area.y : Infinity);
  await page.screenshot({ path: file, clip: { x: 0, y: area.y, width: area.x + area.width, height } });
}

async function shoot(window: Workbench, theme: string): Promise<void> {
  const { page } = window;
  const step = (name: string) => save(window, path.join(walkthrough, `${name}-${theme}.png`));

  await window.runCommand('View: Toggle Primary Side Bar Visibility');
  await window.goTo(31, 1);
  await window.hover('friend', '2 of 6');
  await step('hover');

  await page.mouse.move(0, 0);
  await window.goTo(32, 18);
  await window.openActions('Control+.', 'Remove unused friend');
  await step('fix');
  await page.keyboard.press('Escape');

  if (theme === 'dark') {
    await window.openFile('main.cpp');
    await window.goTo(9, 24);
    await page.keyboard.type('\nada.', { delay: 30 });
    await page.locator('.suggest-widget .monaco-list-row', { hasText: 'non-member' }).waitFor();
    await save(window, path.join(manual, 'completion.png'), page.locator('.suggest-widget'));
    await page.keyboard.press('Escape');
    await window.runCommand('File: Revert File');
  }

  await page.setViewportSize({ width: 680, height: 600 });
  await window.runCommand('View: Close All Editor Groups');
  await window.runCommand('Confidant: Show Friendship Graph of the Workspace');
  await window.webview.locator('.node', { hasText: 'Audit' }).waitFor();
  await step('graph');

  await page.setViewportSize({ width: 800, height: 680 });
  await window.startWith('account.h');
  await window.runCommand('View: Toggle Primary Side Bar Visibility');
  const bar = await page.locator('.part.sidebar').boundingBox();
  await page.mouse.move((bar?.x ?? 0) + (bar?.width ?? 0), 300);
  await page.mouse.down();
  await page.mouse.move(400, 300);
  await page.mouse.up();
  await window.runCommand('Confidant: Check Workspace');
  await window.findingsRow('friend-unused').click();
  await window.findingsRow('is a friend of').click();
  await window.webview.locator('summary', { hasText: 'Account' }).waitFor();
  await window.findingsRow('friend-unused').hover();
  await window.runCommand('Notifications: Clear All Notifications');
  await step('view');
}

async function shootBothThemes(browser: Browser, scratch: string): Promise<void> {
  const server = await CodeServer.start(scratch, packageExtension(scratch));
  try {
    for (const [theme, name] of Object.entries(themes)) {
      server.configure({
        'workbench.colorTheme': name,
        'breadcrumbs.enabled': false,
        'editor.minimap.enabled': false,
        'editor.stickyScroll.enabled': false,
      });
      // The walkthrough shows a picture some 450 pixels wide.
      const options = { viewport: { width: 680, height: 500 }, deviceScaleFactor: 1.25 };
      const window = await Workbench.open(server, browser, copyExample(scratch), options);
      await shoot(window, theme);
      await window.page.close();
    }
  } finally {
    server.kill();
  }
}

/** The HTML report of a real project, if it has been fetched. */
async function shootRanking(browser: Browser): Promise<void> {
  const [{ root }] = corporaNamed(['poppler']);
  if (!existsSync(root)) return console.log('ranking.png stays as it is: run `npm run corpus -- fetch poppler`');
  const command = [path.join(repository, 'dist', 'confidant.js'), 'report', '--format', 'html'];
  const page = await browser.newPage({ viewport: { width: 1130, height: 560 }, colorScheme: 'dark' });
  await page.setContent(execFileSync(process.execPath, command, { cwd: root, encoding: 'utf8', maxBuffer: Infinity }));
  await page.locator('.ranking summary').first().click();
  await page.locator('details[open] .steps').first().waitFor();
  await page.screenshot({ path: path.join(manual, 'ranking.png') });
}

async function main(): Promise<void> {
  const scratch = mkdtempSync(path.join(tmpdir(), 'confidant-'));
  mkdirSync(manual, { recursive: true });
  const browser = await launchBrowser();
  try {
    await drawIcon(browser);
    await shootBothThemes(browser, scratch);
    for (const [step, name] of Object.entries({ hover: 'hover', fix: 'refactoring', graph: 'graph', view: 'view' })) {
      copyFileSync(path.join(walkthrough, `${step}-dark.png`), path.join(manual, `${name}.png`));
      for (const theme of Object.keys(themes))
        await replaceByWebp(browser, path.join(walkthrough, `${step}-${theme}.png`));
    }
    await shootRanking(browser);
  } finally {
    await browser.close();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}

void main();
