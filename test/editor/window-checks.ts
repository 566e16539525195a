import assert from 'node:assert/strict';
import { type Checks, eventually } from './checks';
import { plain, type Workbench } from './workbench';

/** What only a real window can show. */
export function windowChecks(window: Workbench): Checks {
  const { page } = window;
  const lens = (text: RegExp) => window.lens(text);
  const start = (file: string) => window.startWith(file);

  return {
    async 'it works in an untrusted folder, and the language status says so'() {
      await page.locator('.statusbar', { hasText: 'Restricted Mode' }).waitFor();
      await page.locator('.squiggly-warning').first().waitFor();
      await page.locator('[id="status.languageStatus"]').click();
      await page.locator('.hover-language-status', { hasText: /Confidant.*Ready/ }).waitFor();
    },

    async 'a lens counts the friends, and another opens the uses'() {
      await start('account.h');
      await lens(/2\sfriends\s·\s1\sunused/).waitFor();
      await lens(/uses\s2\sof\s6/).click();
      await page.locator('.peekview-widget', { hasText: 'teller.cpp' }).waitFor();
    },

    async 'a link in a hover goes to the use'() {
      await start('account.h');
      const hover = await window.hover('friend', '2 of 6');
      await hover.locator('a[data-href*="teller.cpp#L6"]').first().click();
      await window.showsCode('Teller::transfer');
      await window.isAtLine(6);
    },

    async 'the rule id of a diagnostic opens its explanation'() {
      await start('account.h');
      const hover = await window.hover('Statement', 'uses none of its');
      await hover.locator('a.code-link').click();
      await window.webview.getByRole('heading', { name: 'friend-unused' }).waitFor();
    },

    async 'the hover on a finding keeps Quick Fix in view, and links to the graph'() {
      await start('account.h');
      const hover = await window.hover('Statement', 'When it is fine');
      const link = hover.locator('.action-container', { hasText: 'Quick Fix' });
      await eventually(async () => {
        const [whole, part] = [await hover.boundingBox(), await link.boundingBox()];
        assert.ok(whole && part && part.y + part.height <= whole.y + whole.height);
      });
      await hover.getByText('Show graph').click();
      await window.webview.locator('h2', { hasText: 'bank::Account' }).waitFor();
    },

    async 'a lens opens the graph on its class, and the rest of the workspace follows'() {
      await start('teller.h');
      await lens(/show\sgraph/).click();
      await window.webview.locator('h2', { hasText: 'bank::Teller' }).waitFor();
      await window.webview.locator('.node', { hasText: 'Account' }).waitFor();
    },

    async 'the graph shows verdicts and the grid, and a click goes to the source'() {
      await start('account.h');
      await window.goTo(20, 1);
      await window.runCommand('Confidant: Show Friendship Graph');
      const graph = window.webview;
      await graph.locator('.arrow.unused .label', { hasText: 'unused' }).waitFor();
      assert.equal(await graph.locator('h2').textContent(), 'bank::Account');
      assert.equal(await graph.locator('.grid tbody tr').count(), 6);

      await graph.getByRole('link', { name: /Teller uses covers/ }).click();
      await window.showsCode('Teller::transfer');
      await window.isAtLine(6);
      await graph.locator('.arrow.unused .label').click();
      await window.showsCode('friend class Statement');
      await window.isAtLine(32);
      await graph.locator('.node', { hasText: 'Teller' }).click();
      await window.showsCode('class Teller {');
      await graph.locator('.node', { hasText: 'Audit' }).waitFor();
    },

    async 'the graph is redrawn on saving'() {
      await start('teller.h');
      await window.runCommand('Confidant: Show Friendship Graph of the Workspace');
      await window.webview.locator('.label', { hasText: 'uses 2 of 2' }).waitFor();
      await window.token('day_').click();
      await window.goTo(16, 20);
      await page.keyboard.insertText(' int spare_ = 0;');
      await page.keyboard.press('Control+s');
      await window.webview.locator('.label', { hasText: 'uses 2 of 3' }).waitFor();
    },

    async 'the graph follows the theme'() {
      await start('account.h');
      await window.runCommand('Confidant: Show Friendship Graph of the Workspace');
      await window.webview.locator('.node', { hasText: 'Audit' }).waitFor();
      const background = (element: Element) => getComputedStyle(element).backgroundColor;
      const inGraph = () => window.webview.locator('body').evaluate(background);
      const before = await inGraph();
      await window.runCommand('Preferences: Toggle between Light/Dark Themes');
      await eventually(async () => {
        assert.notEqual(await inGraph(), before);
        assert.equal(await inGraph(), await window.editor.evaluate(background));
      });
    },

    async 'completion after a dot offers a non-member and rewrites the call'() {
      await start('main.cpp');
      await window.goTo(9, 24);
      await page.keyboard.type('\nada.inc', { delay: 30 });
      const row = page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'non-member' });
      assert.match(plain(await row.textContent()), /income/);
      await page.keyboard.press('Enter');
      await window.showsCode('  income(ada)');
      await window.runCommand('File: Revert File');
    },

    async 'nothing has popped up so far'() {
      await window.runCommand('Notifications: Show Notifications');
      await page.locator('.notifications-center.visible').waitFor();
      assert.deepEqual(await page.locator('.notifications-center .notification-list-item').allTextContents(), []);
    },
  };
}
