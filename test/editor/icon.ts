import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Browser } from 'playwright-core';
import { repository } from './paths';

/** The Marketplace takes no SVG, so the icon is drawn from it. */
export async function drawIcon(browser: Browser): Promise<void> {
  const page = await browser.newPage({ viewport: { width: 256, height: 256 } });
  await page.setContent(`<body style="margin: 0">${readFileSync(path.join(repository, 'client/icon.svg'), 'utf8')}`);
  await page.screenshot({ path: path.join(repository, 'client/icon.png'), omitBackground: true });
  await page.close();
}
