// On Linux these run under Wine: see windows.ts.
import { expect, test } from 'vitest';
import { DISK_IGNORES_CASE } from '../../server/src/workspace/files/paths';
import { busyAuditor, Editor, idleAuditor, rulesOf, vault } from '../lsp/editor';
import { Sandbox, unusedFriend } from '../support/sandbox';

const shop = {
  'shop/Till.h': 'class Till {\n  int cash;\n};\n',
  'shop/main.cpp': '#include "till.h"\nint count(Till& till) { return till.cash; }\n',
};

test('an include in another case finds its file where nothing else fits', async () => {
  expect((await new Sandbox(shop).check(['--rule', 'access-denied'])).found).toEqual(['shop/main.cpp:2 access-denied']);
});

test('and, where the disk ignores case, before a namesake elsewhere', async () => {
  const { found } = await new Sandbox({ ...shop, 'old/till.h': 'class Plough {};\n' }).check([
    '--rule',
    'access-denied',
  ]);
  expect(found).toEqual(DISK_IGNORES_CASE ? ['shop/main.cpp:2 access-denied'] : []);
});

test.runIf(DISK_IGNORES_CASE)('a path or a pattern in another case names the same file', async () => {
  const box = new Sandbox({
    '.confidant.json': '{ "vendored": ["LIB"] }',
    'Src/a.h': unusedFriend(),
    'lib/b.h': unusedFriend('B'),
  });
  const args = ['.', box.path('Src').toUpperCase(), 'SRC\\A.H', '--fix'];
  expect(await box.check(args, { cwd: box.root.toUpperCase() })).toMatchObject({ files: 1, fixed: 1 });
});

test.runIf(DISK_IGNORES_CASE)('a root that differs in case is one project', async () => {
  const files = { 'Bank/vault.h': vault, 'Bank/auditor.cpp': idleAuditor };
  const editor = await Editor.start(files, { folders: ['BANK'] });
  expect(rulesOf(await editor.open('BANK/vault.h'))).toEqual(['friend-unused']);
  await editor.open('bank/AUDITOR.cpp', busyAuditor);
  await editor.shows('BANK/vault.h');
  await editor.close('bank/AUDITOR.cpp');
  await editor.shows('BANK/vault.h', 'friend-unused');
});

test.runIf(process.platform === 'win32')("--verify runs Windows' own shell", async () => {
  const box = new Sandbox({
    'a.h': unusedFriend('A') + unusedFriend('B'),
    'build.js': "process.exitCode = +!require('fs').readFileSync('a.h', 'utf8').includes('friend struct B');",
  });
  const { fixed, takenBack } = await box.check(['--fix', '--verify', `"${process.execPath}" build.js`]);
  expect([fixed, takenBack.length]).toEqual([1, 1]);
});
