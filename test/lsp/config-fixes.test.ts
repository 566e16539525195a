import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { dist, Editor, modern, rulesOf, vault } from './editor';

const alone = `${vault}struct Auditor {};\n`;
const config = '{\n  // Why we chose this.\n  "preset": "recommended" // And this.\n}\n';

test.each([
  ['Turn off friend-unused for this project', '"friend-unused": "off"'],
  ['Mark parts/bank [2]/ as vendored', String.raw`"/parts/bank \\[2\\]/"`],
])('"%s" edits the config and keeps its comments', async (title, entry) => {
  const name = 'parts/bank [2]/src/vault.h';
  const editor = await Editor.start({ '.confidant.json': config, 'parts/bank [2]/LICENSE': '', [name]: alone });
  await editor.open(name);
  const { edit } = await editor.resolve(await editor.action(name, 'Auditor;', title));
  const text = editor.applied(edit)['.confidant.json'];
  for (const part of ['// Why we chose this.', '// And this.', entry]) expect(text).toContain(part);
  editor.write('.confidant.json', text);
  await editor.reportChanges('.confidant.json');
  await editor.shows(name);
});

test('a config is created if there is none, and the root is never called vendored', async () => {
  const workspaceEdit = { documentChanges: true, resourceOperations: ['create' as const] };
  const capabilities = { ...modern, workspace: { ...modern.workspace, workspaceEdit } };
  const editor = await Editor.start({ 'vault.h': alone }, { capabilities });
  await editor.open('vault.h');
  const actions = await editor.actions('vault.h', 'Auditor;', ['quickfix']);
  expect(actions.at(-1)?.title).toBe('Turn off friend-unused for this project');
  expect((await editor.resolve(actions[actions.length - 1])).edit?.documentChanges).toMatchObject([
    { kind: 'create', uri: editor.uri('.confidant.json') },
    { edits: [{ newText: expect.stringContaining('"friend-unused": "off"') }] },
  ]);
});

test("the config's baseline hides what it recorded, wherever that moves, and nothing new", async () => {
  const editor = await Editor.start({ 'vault.h': alone });
  expect(rulesOf(await editor.open('vault.h'))).toEqual(['friend-unused']);
  const args = [path.join(dist, 'confidant.js'), 'check', '--no-cache', '--write-baseline', 'accepted.json'];
  execFileSync(process.execPath, args, { cwd: editor.root, stdio: 'pipe' });
  editor.write('.confidant.json', '{ "baseline": "accepted.json" }');
  await editor.reportChanges('.confidant.json', 'accepted.json');
  await editor.shows('vault.h');

  await editor.change('vault.h', `struct Guest {};\n${alone.replace(' private:\n', '$&  friend struct Guest;\n')}`);
  const [{ message }] = await editor.shows('vault.h', 'friend-unused');
  expect(message).toContain('Guest');
});
