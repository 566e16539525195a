import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { type Checks, eventually } from './checks';
import type { Workbench } from './workbench';

const lonely = 'struct Idle {};\nclass Lonely {\n  friend struct Idle;\n public:\n  int size = 0;\n};\n';

/** The ways in: the walkthrough, the context menu, the status bar and the side bar. */
export function tourChecks(window: Workbench): Checks {
  const { page } = window;

  async function listByRule(): Promise<void> {
    await window.runCommand('Confidant: Check Workspace');
    // The check moves the focus to its view, which can close the palette under the next command.
    await page.locator('.part.sidebar .message', { hasText: 'warning' }).waitFor();
    await eventually(async () => {
      await window.runCommand('Confidant: Group Findings by Rule');
      await window.findingsRow('comparator-not-strict').waitFor({ timeout: 10_000 });
    });
  }

  return {
    async 'the walkthrough shows its pictures, and opens a sample that has findings'() {
      await window.runCommand('View: Close All Editor Groups');
      await window.runCommand('Confidant: Get Started');
      const picture = page.locator('.getting-started-media img');
      await eventually(async () => assert.ok(await picture.evaluate((image: HTMLImageElement) => image.naturalWidth)));
      await page.locator('.getting-started-step .monaco-button', { hasText: 'Open the Sample' }).click();
      await window.lens(/2\sfriends\s·\s1\sunused/).waitFor();
      await page.locator('.squiggly-warning').first().waitFor();
      await window.runCommand('View: Revert and Close Editor');
    },

    async 'the context menu leads to the graph'() {
      await window.startWith('account.h');
      await eventually(async () => {
        await page.keyboard.press('Escape');
        await window.token('Account').click({ button: 'right', force: true });
        await page.getByRole('menuitem', { name: 'Confidant' }).hover({ timeout: 5000 });
        await page.getByRole('menuitem', { name: 'Show Friendship Graph' }).hover({ timeout: 5000 });
      });
      await page.keyboard.press('Enter');
      await window.webview.locator('h2', { hasText: 'bank::Account' }).waitFor();
    },

    async 'the status bar names the wait for the index, and a broken config'() {
      await window.startWith('account.h');
      const status = page.locator('.statusbar');
      await status.evaluate((bar) => {
        const observer = new MutationObserver(() => (document.body.dataset.statuses += bar.textContent ?? ''));
        observer.observe(bar, { subtree: true, childList: true, characterData: true });
      });
      await window.runCommand('Confidant: Restart');
      // From the cache, so small a project may be indexed before the server has said that it has begun.
      await eventually(async () =>
        assert.match((await page.getAttribute('body', 'data-statuses')) ?? '', /Confidant: (starting|indexing)/),
      );
      await status.getByText('Confidant:').waitFor({ state: 'hidden' });

      writeFileSync(path.join(window.folder, '.confidant.json'), '{ "preset": ');
      await status.getByText('Confidant: broken config').waitFor();
      writeFileSync(path.join(window.folder, '.confidant.json'), '{}');
      await status.getByText('Confidant:').waitFor({ state: 'hidden' });
    },

    async 'the view counts all findings by rule or class, follows the files, and is cleared'() {
      await window.startWith('main.cpp');
      await listByRule();
      await window.findingsRow(/prefer-non-member\s*1/).waitFor();
      await page.locator('.part.sidebar .message', { hasText: /2 warnings.* hint/ }).waitFor();
      writeFileSync(path.join(window.folder, 'lonely.h'), lonely);
      await window.findingsRow(/friend-unused\s*2/).waitFor();

      await window.runCommand('Confidant: Group Findings by Class');
      await window.findingsRow(/^Lonely\s*1/).click();
      await window.findingsRow('Idle is a friend').click();
      await window.showsCode('friend struct Idle');
      await window.isAtLine(3);

      await window.runCommand('Confidant: Clear Findings');
      await page.locator('.part.sidebar .welcome-view-content', { hasText: 'Check Workspace' }).waitFor();
      await window.runCommand('View: Close All Editor Groups');
      await page.locator('[id="status.problems"] [aria-label*="No Problems"]').waitFor();
    },

    async 'the side bar ranks the classes, and one click previews Tighten class'() {
      await window.startWith('main.cpp');
      await window.runCommand('Confidant: Rank Classes by Encapsulation');
      await window.webview.locator('.tile', { hasText: 'Account' }).waitFor();
      await window.webview.locator('summary', { hasText: 'Account' }).getByRole('button', { name: 'Tighten' }).click();
      await window.preview.locator('.monaco-list-row', { hasText: 'account.h' }).first().waitFor();
      await window.preview.getByRole('button', { name: 'Discard' }).click();
      assert.match(window.onDisk('account.h'), /friend class Statement;/);
    },

    async 'the view fixes all of a rule behind a preview'() {
      writeFileSync(path.join(window.folder, 'lonely.h'), lonely);
      await listByRule();
      const group = window.findingsRow(/friend-unused\s*2/);
      await group.hover();
      await group.getByRole('button', { name: 'Fix All of a Rule' }).click();
      await window.preview.locator('.monaco-list-row', { hasText: 'lonely.h' }).waitFor();
      assert.equal(window.onDisk('lonely.h'), lonely);
      await window.preview.getByRole('button', { name: 'Apply' }).click();
      await window.findingsRow('friend-unused').waitFor({ state: 'detached' });
      await eventually(() =>
        assert.doesNotMatch(window.onDisk('lonely.h') + window.onDisk('account.h'), /Idle;|Statement;/),
      );
    },
  };
}
