import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { type Checks, eventually } from './checks';
import { plain, type Workbench } from './workbench';

const move = 'Move to namespace as non-member';

/** Fixes and refactorings as a user meets them. */
export function editingChecks(window: Workbench): Checks {
  const { page } = window;
  const inPreview = (name: string) => window.preview.locator('.monaco-list-row', { hasText: name }).first();

  async function startAt(line: number, column: number): Promise<void> {
    await window.runCommand('Notifications: Clear All Notifications');
    await window.startWith('account.h');
    await window
      .lens(/friend/)
      .first()
      .waitFor();
    await window.goTo(line, column);
  }

  return {
    async 'a palette command that does not apply says where the cursor belongs'() {
      await startAt(1, 1);
      await window.runCommand('Confidant: Replace friend with passkey');
      await window.message('the cursor is not on a friend declaration');
    },

    async 'what would refuse is disabled under Refactor, and its command leads to the obstacle'() {
      const obstacle = path.join(window.folder, 'pointer.cpp');
      writeFileSync(obstacle, '#include "account.h"\n\nauto test = &bank::Account::isOverdrawn;\n');
      try {
        await window.startWith('pointer.cpp');
        await window.openFile('account.h');
        await window.goTo(28, 10);
        await window.openActions('Control+Shift+R', 'Used by');
        const disabled = page.locator('.action-widget .option-disabled', { hasText: move });
        // The menu ignores the mouse until it has moved.
        await page.mouse.move(700, 400, { steps: 3 });
        if (!(await disabled.isVisible())) await page.locator('.action-widget').getByText('Show Disabled').click();
        await disabled.waitFor();
        await page.keyboard.press('Escape');
        await window.runCommand(`Confidant: ${move}`);
        const message = await window.message('address');
        assert.match(plain(await message.textContent()), /was not applied: .*pointer\.cpp:3/);
        await message.getByRole('button', { name: 'Go There' }).click();
        await window.showsCode('auto test');
        await window.isAtLine(3);
      } finally {
        await window.runCommand('View: Close All Editor Groups');
        rmSync(obstacle);
      }
    },

    async 'a quick fix turns a rule off for the project, and keeps the comments of the config'() {
      const config = path.join(window.folder, '.confidant.json');
      await startAt(32, 18);
      await window.chooseAction('Turn off friend-unused for this project');
      await eventually(() => assert.match(window.onDisk('.confidant.json'), /"friend-unused": "off"/));
      await page.locator('.editor-instance .squiggly-warning').waitFor({ state: 'detached' });

      await window.runCommand('View: Close All Editor Groups');
      writeFileSync(config, '{\n  // Ours.\n  "preset": "recommended"\n}\n');
      await startAt(32, 18);
      await window.chooseAction('Turn off friend-unused for this project');
      await eventually(() => assert.match(window.onDisk('.confidant.json'), /Ours\..*"friend-unused": "off"/s));
      await window.runCommand('View: Close All Editor Groups');
      rmSync(config);
    },

    async 'an edit of closed files is previewed whole, and then says what it changed'() {
      const before = window.onDisk('main.cpp');
      await startAt(28, 10);
      await window.chooseAction(move);
      await inPreview('account.cpp').waitFor();
      assert.equal(await window.preview.locator('input[type=checkbox]:not(:checked)').count(), 0);
      await window.preview.getByRole('button', { name: 'Discard' }).click();
      await window.preview.waitFor({ state: 'hidden' });
      assert.equal(window.onDisk('main.cpp'), before);

      await startAt(28, 10);
      await window.chooseAction(move);
      await window.preview.getByRole('button', { name: 'Apply' }).click();
      await window.message('changed and saved 4 files: account.cpp, account.h, main.cpp and statement.cpp');
      assert.match(window.onDisk('main.cpp'), /isOverdrawn\(bob, 100\)/);
    },
  };
}
