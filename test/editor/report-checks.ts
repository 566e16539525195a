import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { graphToHtml, type PageData } from '../../server/src/formats/graph/html';
import { awkwardGraph, awkwardNames, crowdedGraph, largeGraph, sampleRanking } from '../formats/graph/samples';
import { type Checks, eventually } from './checks';

/** The graph page by itself, as `confidant report --format html` saves it. */
export function reportChecks(browser: Browser, scratch: string, installed: string): Checks {
  async function withPage(graph: PageData, check: (page: Page) => Promise<void>, width = 1400): Promise<void> {
    const file = path.join(scratch, 'report.html');
    writeFileSync(file, graphToHtml(graph, readFileSync(path.join(installed, 'dist/graph.js'), 'utf8')));
    const page = await browser.newPage({ viewport: { width, height: 800 } });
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

  /** The names that lie wholly inside the drawing's window, with the height of their letters. */
  const namesInView = (page: Page) =>
    page.locator('.diagram').evaluate((diagram) => {
      const window = diagram.getBoundingClientRect();
      return [...diagram.querySelectorAll<SVGTextElement>('.node > text:first-of-type')].flatMap((text) => {
        const { left, right, top, bottom } = text.getBoundingClientRect();
        const size = parseFloat(getComputedStyle(text).fontSize) * (text.getScreenCTM()?.a ?? 0);
        const isInside = left >= window.left && right <= window.right && top >= window.top && bottom <= window.bottom;
        return isInside ? { name: text.firstChild?.textContent, size } : [];
      });
    });

  async function opensReadable(page: Page, friends: number): Promise<void> {
    // The last third are unused.
    const unused = Array.from({ length: Math.ceil(friends / 3) }, (_, n) => `QuiteLongFriend${friends - n}`);
    for (const moment of ['at first', 'after Fit']) {
      const names = await namesInView(page);
      assert.ok(names.length > Math.min(friends, 24), `${names.length} names are in view ${moment}`);
      assert.ok(Math.min(...names.map(({ size }) => size)) >= 11, `they are too small ${moment}`);
      const shown = names.filter(({ name }) => unused.includes(name ?? ''));
      assert.ok(shown.length >= Math.min(unused.length, 24), `the unused ones are not first ${moment}`);
      await page.getByRole('button', { name: 'Fit' }).click();
    }
    await page.locator('.diagram').hover();
    await page.mouse.wheel(0, 5000);
    const last = `QuiteLongFriend${Math.max(1, friends - unused.length)}`;
    await eventually(async () => assert.ok((await namesInView(page)).some(({ name }) => name === last)));

    const grid = page.locator('.grid');
    assert.ok(unused.includes((await grid.locator('th a').first().textContent()) ?? ''));
    assert.ok(await grid.evaluate((table) => table.getBoundingClientRect().right <= innerWidth));
  }

  return {
    ...Object.fromEntries(
      [1, 4, 9, 24, 100].map((friends) => [
        `a class with ${friends} friends opens readable in half a window, the unused first`,
        () => withPage(crowdedGraph(friends), (page) => opensReadable(page, friends), 640),
      ]),
    ),

    'the report opens on the ranking, whose picture leads to folders and classes': () =>
      withPage({ ...crowdedGraph(3), ranking: sampleRanking() }, async (page) => {
        const names = () => page.locator('.ranking summary .name').allTextContents();
        const tile = (name: string) => page.locator('.tile', { hasText: new RegExp(`^${name}`) }).locator('rect');
        const fillOf = (name: string) => tile(name).evaluate((rect) => getComputedStyle(rect).fill);
        assert.deepEqual(await names(), ['Worst', 'Loose']);
        assert.equal(new Set(await Promise.all(['Worst', 'Loose', 'Tight'].map(fillOf))).size, 3);

        await tile('Loose').click();
        await page.locator('details[open]', { hasText: 'In doubt: Ghost is unseen' }).waitFor();
        await page.locator('.folder text', { hasText: 'ui/' }).click();
        assert.deepEqual(await names(), ['Loose']);
        await page.getByRole('button', { name: 'Friendships' }).click();
        assert.equal(await selected(page), 'Hub');
        assert.ok((await namesInView(page)).length === 4);
      }),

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
