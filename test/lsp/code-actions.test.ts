import { describe, expect, test } from 'vitest';
import type { ApplyWorkspaceEditParams, ClientCapabilities, ShowMessageParams } from 'vscode-languageserver';
import { ballast, busyAuditor, Editor, idleAuditor, vault } from './editor';

const remove = 'Remove unused friend';
const move = 'Move to namespace as non-member';
const moveKind = 'refactor.move.confidant.move-to-non-member';

const unusedFriend = { 'vault.h': vault, 'auditor.cpp': idleAuditor };
const withoutFriend = vault.replace('  friend struct Auditor;\n', '');
const box = {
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
  const editor = await Editor.start({ 'all.h': text });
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

  test('says why it refuses, and leads to the place', async () => {
    const answers = { 'window/showMessageRequest': () => ({ title: 'Go There' }) };
    const editor = await Editor.start({ ...box, 'other.cpp': takesAddress }, { answers });
    await editor.open('box.h');
    expect((await editor.resolve(await editor.action('box.h', 'area', move))).edit).toBeUndefined();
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
    expect((await editor.resolve(await editor.action('box.h', 'area', move))).edit).toBeUndefined();
    expect(await refusalTo(editor)).toContain('main.cpp is saved as latin-1');
    await editor.open('main.cpp', text);
    const { edit } = await editor.resolve(await editor.action('box.h', 'area', move));
    expect(editor.applied(edit)['main.cpp']).toContain('area(box)');
  });

  test('that is asked for by name says when it does not apply', async () => {
    const editor = await Editor.start(box);
    await editor.open('box.h');
    const actions = await editor.actions('box.h', '#pragma', [moveKind]);
    expect(actions).toMatchObject([{ disabled: { reason: `"${move}" does not apply at the cursor.` } }]);
  });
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

  test('hears of a refusal only on choosing the action', async () => {
    const editor = await Editor.start({ ...box, 'other.cpp': takesAddress }, { capabilities });
    await editor.open('box.h');
    const { edit, command } = await editor.action('box.h', 'area', move);
    expect(edit).toBeUndefined();
    expect(editor.client.paramsOf('window/showMessage')).toEqual([]);
    await editor.client.request('workspace/executeCommand', command ?? {});
    expect(await refusalTo(editor, 'window/showMessage')).toContain('other.cpp:3');
  });

  test('and knows only commands is sent the edit', async () => {
    const editor = await Editor.start(unusedFriend, { capabilities: {} });
    await editor.open('vault.h');
    await editor.client.request('workspace/executeCommand', await editor.action('vault.h', 'Auditor;', remove));
    const { edit } = await editor.client.message<ApplyWorkspaceEditParams>('workspace/applyEdit');
    expect(editor.applied(edit)).toEqual({ 'vault.h': withoutFriend });
  });
});
