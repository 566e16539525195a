import { describe, expect, test } from 'vitest';
import type {
  ApplyWorkspaceEditParams,
  ClientCapabilities,
  CodeAction,
  ShowMessageParams,
} from 'vscode-languageserver';
import { ballast, busyAuditor, Editor, idleAuditor, modern, rulesOf, vault } from './editor';

const remove = 'Remove unused friend';
const move = 'Move to namespace as non-member';
const moveKind = 'refactor.move.confidant.move-to-non-member';

const unusedFriend = { 'vault.h': vault, 'auditor.cpp': idleAuditor };
const withoutFriend = vault.replace('  friend struct Auditor;\n', '');
const box = {
  '.confidant.json': '{ "rules": { "prefer-non-member": "hint" } }',
  'box.h': `#pragma once
class Box {
 public:
  int width() const { return width_; }
  int area() const { return width() * width(); }
 private:
  int width_ = 2;
};
`,
  'main.cpp': '#include "box.h"\nint main() { Box box; return box.area(); }\n',
};
const takesAddress = '#include "box.h"\n\nauto pointer = &Box::area;\n';

const refusalTo = async ({ client }: Editor, method = 'window/showMessageRequest') =>
  (await client.message<ShowMessageParams>(method)).message;

describe('quick fixes', () => {
  test('are listed without edits, and resolve to a versioned one', async () => {
    const editor = await Editor.start(unusedFriend);
    await editor.open('vault.h');
    await editor.change('vault.h', `// unsaved\n${vault}`);
    const actions = await editor.actions('vault.h', 'Auditor;', ['quickfix']);
    expect(actions.map(({ title }) => title)).toEqual([
      remove,
      'Suppress friend-unused on this line',
      'Suppress friend-unused in this file',
    ]);
    expect(actions.filter(({ edit }) => edit)).toEqual([]);
    expect(actions[0]).toMatchObject({ isPreferred: true, diagnostics: [{ code: 'friend-unused' }] });

    const { edit } = await editor.resolve(actions[0]);
    expect(edit?.documentChanges).toMatchObject([{ textDocument: { version: 2 } }]);
    expect(editor.applied(edit)).toEqual({ 'vault.h': `// unsaved\n${withoutFriend}` });
  });

  test.each(['on this line', 'in this file'])('suppress a finding %s', async (where) => {
    const editor = await Editor.start(unusedFriend);
    await editor.open('vault.h');
    const { edit } = await editor.resolve(
      await editor.action('vault.h', 'Auditor;', `Suppress friend-unused ${where}`),
    );
    await editor.change('vault.h', editor.applied(edit)['vault.h']);
    await editor.shows('vault.h');
  });

  test('ignore the ranges that the client sends back', async () => {
    const editor = await Editor.start(unusedFriend);
    await editor.open('vault.h');
    const action = await editor.action('vault.h', '$0  friend', remove);
    for (const { range } of action.diagnostics ?? []) range.start = range.end = { line: 1, character: 3 };
    expect(editor.applied((await editor.resolve(action)).edit)).toEqual({ 'vault.h': withoutFriend });
  });

  test('are refused once the buffer has changed, or was reopened at the same version', async () => {
    const editor = await Editor.start(unusedFriend);
    await editor.open('vault.h');
    const action = await editor.action('vault.h', 'Auditor;', remove);
    await editor.change('vault.h', `${vault}\n`);
    expect((await editor.resolve(action)).edit).toBeUndefined();
    expect(await refusalTo(editor, 'window/showMessage')).toContain('the code has changed');
    await editor.close('vault.h');
    await editor.open('vault.h', `${vault}\n`);
    expect((await editor.resolve(action)).edit).toBeUndefined();
  });

  test('are refused if a change on disk, not yet reported, makes them wrong', async () => {
    const editor = await Editor.start(unusedFriend);
    await editor.open('vault.h');
    const action = await editor.action('vault.h', 'Auditor;', remove);
    editor.write('auditor.cpp', busyAuditor);
    expect((await editor.resolve(action)).edit).toBeUndefined();
    await editor.shows('vault.h');
  });
});

test('fix-all is offered only when asked for, and leaves unsafe fixes alone', async () => {
  const text = `${vault}struct Auditor {};\n${box['box.h'].replace('#pragma once\n', '')}`;
  const editor = await Editor.start({ 'all.h': text, '.confidant.json': box['.confidant.json'] });
  await editor.open('all.h');
  expect((await editor.actions('all.h', 'Auditor;')).map(({ kind }) => kind)).not.toContain('source.fixAll.confidant');
  const actions = await editor.actions('all.h', '#pragma', ['source.fixAll']);
  expect(actions.map(({ kind }) => kind)).toEqual(['source.fixAll.confidant']);
  const fixed = editor.applied((await editor.resolve(actions[0])).edit)['all.h'];
  expect(fixed).toBe(text.replace('  friend struct Auditor;\n', ''));
  await editor.change('all.h', fixed);
  await editor.shows('all.h', 'prefer-non-member');
  expect(await editor.actions('all.h', '#pragma', ['source.fixAll'])).toEqual([]);
});

describe('a refactoring', () => {
  test('appears once in a menu, has a kind of its own, and edits open and closed files together', async () => {
    const editor = await Editor.start(box);
    await editor.open('box.h');
    expect((await editor.actions('box.h', 'area')).filter(({ title }) => title === move)).toHaveLength(1);
    const [action] = await editor.actions('box.h', 'area', ['refactor.move']);
    expect(action.kind).toBe(moveKind);
    const { edit } = await editor.resolve(action);
    const versions = edit?.documentChanges?.map((change) => 'edits' in change && change.textDocument);
    expect(versions).toContainEqual({ uri: editor.uri('box.h'), version: 1 });
    expect(versions).toContainEqual({ uri: editor.uri('main.cpp'), version: null });
    expect(editor.applied(edit)['main.cpp']).toContain('return area(box);');
  });

  test('waits for the index', async () => {
    const late = '#include "../box.h"\nint late(Box b) { return b.area(); }\n';
    const editor = await Editor.start({ ...box, ...ballast(), 'z/late.cpp': late });
    await editor.openWithoutWaiting('box.h');
    const { edit } = await editor.resolve(await editor.action('box.h', 'area', move));
    expect(editor.applied(edit)['z/late.cpp']).toContain('area(b)');
  });

  test('that has come to refuse since it was listed says why, and leads to the place', async () => {
    const answers = { 'window/showMessageRequest': () => ({ title: 'Go There' }) };
    const editor = await Editor.start(box, { answers });
    await editor.open('box.h');
    const [action] = await editor.actions('box.h', 'area', [moveKind]);
    editor.write('other.cpp', takesAddress);
    expect((await editor.resolve(action)).edit).toBeUndefined();
    expect(await refusalTo(editor)).toMatch(/was not applied: .*address.* \(other\.cpp:3\)\.$/);
    expect(await editor.client.message('window/showDocument')).toMatchObject({
      uri: editor.uri('other.cpp'),
      selection: { start: { line: 2 } },
    });
  });

  test('leaves a closed Latin-1 file alone until the editor has read it', async () => {
    const text = `// Größe\n${box['main.cpp']}`;
    const editor = await Editor.start({ ...box, 'main.cpp': Buffer.from(text, 'latin1') });
    await editor.open('box.h');
    expect((await editor.action('box.h', 'area', move)).disabled?.reason).toContain('main.cpp is saved as latin-1');
    await editor.open('main.cpp', text);
    const { edit } = await editor.resolve(await editor.action('box.h', 'area', move));
    expect(editor.applied(edit)['main.cpp']).toContain('area(box)');
  });

  test('asks for a preview if it reaches a closed file, unless that is turned off', async () => {
    const workspaceEdit = { documentChanges: true, changeAnnotationSupport: {} };
    const editor = await Editor.start(box, { capabilities: { ...modern, workspace: { workspaceEdit } } });
    const annotations = async () => {
      const { edit } = await editor.resolve(await editor.action('box.h', 'area', move));
      expect(editor.applied(edit)['main.cpp']).toContain('area(box)');
      return Object.values(edit?.changeAnnotations ?? {});
    };
    await editor.open('box.h');
    expect(await annotations()).toMatchObject([{ needsConfirmation: true }]);
    await editor.open('main.cpp');
    expect(await annotations()).toEqual([]);
    await editor.close('main.cpp');
    await editor.client.notify('workspace/didChangeConfiguration', {
      settings: { confidant: { previewEdits: false } },
    });
    expect(await annotations()).toEqual([]);
  });

  test('that is asked for by name says when it does not apply', async () => {
    const editor = await Editor.start(box);
    await editor.open('box.h');
    const actions = await editor.actions('box.h', '#pragma', [moveKind]);
    expect(actions).toMatchObject([
      { disabled: { reason: expect.stringMatching(/^the cursor is not on a member function/) } },
    ]);
  });
});

describe('what would refuse', () => {
  const callsIt = '#include "../box.h"\nint g(Box b) { return b.area(); }\n';
  const blocked = { ...box, 'lib/.confidant.json': '{ "vendored": ["*"] }', 'lib/user.cpp': callsIt };
  const enabled = (actions: CodeAction[]) => actions.filter(({ disabled }) => !disabled).map(({ title }) => title);

  test('is in neither the light bulb nor the quick fixes, and is disabled among the refactorings', async () => {
    const editor = await Editor.start(blocked);
    expect(rulesOf(await editor.open('box.h'))).toContain('prefer-non-member');
    expect(JSON.stringify(await editor.actions('box.h', 'area', undefined, 2))).not.toContain(move);
    expect(JSON.stringify(await editor.actions('box.h', 'area', ['quickfix']))).not.toContain(move);
    expect(enabled(await editor.actions('box.h', 'area'))).not.toContain(move);
    expect((await editor.actions('box.h', 'area', ['refactor'])).filter(({ title }) => title === move)).toMatchObject([
      { kind: moveKind, disabled: { reason: expect.stringContaining('lib/user.cpp:2') } },
    ]);
  });

  test('reaches the light bulb once the obstacle has gone', async () => {
    const editor = await Editor.start(blocked);
    await editor.open('box.h');
    const bulb = async () => enabled(await editor.actions('box.h', 'area', undefined, 2));
    expect(await bulb()).not.toContain(move);
    editor.write('lib/user.cpp', '');
    await editor.reportChanges('lib/user.cpp');
    await expect.poll(bulb, { timeout: 100_000 }).toContain(move);
  });

  test("does not keep a friend's other refactorings out of the light bulb", async () => {
    const editor = await Editor.start({ 'vault.h': vault, 'auditor.cpp': busyAuditor });
    await editor.open('vault.h');
    const bulb = async () => enabled(await editor.actions('vault.h', 'Auditor;', undefined, 2));
    await expect.poll(bulb, { timeout: 100_000 }).toContain('Replace friend with attorney');
    expect((await bulb()).filter((title) => title.startsWith('Narrow'))).toEqual([]);
  });
});

test('a fix that changes what the program does is the preferred one, yet never runs on saving', async () => {
  const text =
    '#include <algorithm>\nvoid f(int* a, int* b) { std::sort(a, b, [](int x, int y) { return x <= y; }); }\n';
  const editor = await Editor.start({ 'a.cpp': text });
  expect(rulesOf(await editor.open('a.cpp'))).toEqual(['comparator-not-strict']);
  const [fix] = await editor.actions('a.cpp', 'x <= y', ['quickfix']);
  expect(fix.isPreferred).toBe(true);
  expect(editor.applied((await editor.resolve(fix)).edit)['a.cpp']).toContain('x < y');
  expect(await editor.actions('a.cpp', '#include', ['source.fixAll'], 2)).toEqual([]);
});

describe('a client that cannot resolve', () => {
  const capabilities: ClientCapabilities = {
    textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } },
  };

  test('gets the edits at once', async () => {
    const editor = await Editor.start(unusedFriend, { capabilities });
    await editor.open('vault.h');
    const { edit } = await editor.action('vault.h', 'Auditor;', remove);
    expect(editor.applied(edit)).toEqual({ 'vault.h': withoutFriend });
  });

  test('is offered what would refuse only if it asks by name, and then hears why', async () => {
    const editor = await Editor.start({ ...box, 'other.cpp': takesAddress }, { capabilities });
    await editor.open('box.h');
    expect((await editor.actions('box.h', 'area')).map(({ title }) => title)).not.toContain(move);
    const [{ edit, command }] = await editor.actions('box.h', 'area', [moveKind]);
    expect(edit).toBeUndefined();
    expect(editor.client.paramsOf('window/showMessage')).toEqual([]);
    await editor.client.request('workspace/executeCommand', command ?? {});
    expect(await refusalTo(editor, 'window/showMessage')).toContain('other.cpp:3');
  });

  test('and knows only commands is sent the edit', async () => {
    const editor = await Editor.start(unusedFriend, { capabilities: { workspace: { applyEdit: true } } });
    await editor.open('vault.h');
    await editor.client.request('workspace/executeCommand', await editor.action('vault.h', 'Auditor;', remove));
    const { edit } = await editor.client.message<ApplyWorkspaceEditParams>('workspace/applyEdit');
    expect(editor.applied(edit)).toEqual({ 'vault.h': withoutFriend });
  });

  test('and takes no edits is sent none', async () => {
    const editor = await Editor.start(unusedFriend, { capabilities: {} });
    await editor.open('vault.h');
    await editor.client.request('workspace/executeCommand', await editor.action('vault.h', 'Auditor;', remove));
    expect(await refusalTo(editor, 'window/showMessage')).toContain('takes no edits');
    expect(editor.client.paramsOf('workspace/applyEdit')).toEqual([]);
  });
});
