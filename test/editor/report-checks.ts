import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { type Graph, graphToHtml } from '../../server/src/formats/graph';
import { awkwardGraph, awkwardNames, largeGraph } from '../formats/graph/samples';
import type { Checks } from './checks';

/** The graph page by itself, as `confidant report --format html` saves it. */
export function reportChecks(browser: Browser, scratch: string, installed: string): Checks {
  async function withPage(graph: Graph, check: (page: Page) => Promise<void>): Promise<void> {
    const file = path.join(scratch, 'report.html');
    writeFileSync(file, graphToHtml(graph, readFileSync(path.join(installed, 'dist/graph.js'), 'utf8')));
    const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
    const complaints: string[] = [];
    page.on('console', (message) => complaints.push(message.text()));
    page.on('pageerror', ({ message }) => complaints.push(message));
    await page.goto(pathToFileURL(file).href);
    page.on('request', (request) => complaints.push(`fetched ${request.url()}`));
    await check(page);
    await page.close();
    assert.deepEqual(complaints, []);
  }

  const selected = (page: Page) => page.locator('h2').textContent();

  return {
    'names in the graph stay text, and links stay relative': () =>
      withPage(awkwardGraph(), async (page) => {
        assert.deepEqual((await page.locator('.node > title').allTextContents()).sort(), awkwardNames.toSorted());
        assert.equal(await page.locator('img, b, iframe').count(), 0);
        const links = await page.locator('a').evaluateAll((all) => all.map((link) => link.getAttribute('href')));
        assert.ok(links.length > 0);
        for (const link of links) assert.match(link ?? '', /^\.\/[^:<>" ]*#L\d+$/);
      }),

    'the three verdicts differ by more than colour': () =>
      withPage(awkwardGraph(), async (page) => {
        const dashes = await page
          .locator('.arrow .line')
          .evaluateAll((lines) => lines.map((line) => getComputedStyle(line).strokeDasharray));
        assert.equal(new Set(dashes).size, 3);
      }),

    'a large graph opens on one class, and is searched and walked by keyboard': () =>
      withPage(largeGraph(1000), async (page) => {
        assert.ok((await page.locator('.node').count()) < 10);
        await page.keyboard.press('/');
        await page.keyboard.type('class77');
        await page.keyboard.press('Enter');
        assert.equal(await selected(page), 'big::Class77');

        const focusIsOnNode = () => page.evaluate(() => document.activeElement?.matches('.node'));
        for (let tabs = 0; tabs < 10 && !(await focusIsOnNode()); tabs++) await page.keyboard.press('Tab');
        do await page.keyboard.press('ArrowLeft');
        while (!(await focusIsOnNode()));
        await page.keyboard.press('Enter');
        assert.equal(await selected(page), 'big::Class38');
        assert.ok(await focusIsOnNode());
      }),

    'a graph too large to draw whole says what it leaves out': () =>
      withPage(largeGraph(1000), async (page) => {
        await page.getByRole('button', { name: 'All', exact: true }).click();
        assert.equal(await page.locator('.node').count(), 600);
        assert.match((await page.locator('.notice').textContent()) ?? '', /^400 more/);
      }),
  };
}
