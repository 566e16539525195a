import { renameSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DiagnosticSeverity, DiagnosticTag, type PublishDiagnosticsParams } from 'vscode-languageserver';
import { ballast, busyAuditor, Editor, idleAuditor, modern, rulesOf, vault } from './editor';

const publishedBy = ({ client }: Editor) =>
  client.paramsOf<PublishDiagnosticsParams>('textDocument/publishDiagnostics');

test('an unused friend is a faded warning that links to the friend', async () => {
  const editor = await Editor.start({ 'vault.h': vault, 'auditor.cpp': idleAuditor });
  const [diagnostic, ...others] = await editor.open('vault.h');
  expect(others).toEqual([]);
  expect(diagnostic).toMatchObject({
    source: 'confidant',
    code: 'friend-unused',
    severity: DiagnosticSeverity.Warning,
    tags: [DiagnosticTag.Unnecessary],
    range: { start: { line: 5 }, end: { line: 5 } },
    relatedInformation: [{ location: { uri: editor.uri('auditor.cpp'), range: { start: { line: 1 } } } }],
  });
});

test('no finding rests on a part of the index', async () => {
  // Until the last file is read, the friend looks undefined.
  const files = { '.confidant.json': '{ "rules": { "friend-undefined": "error" } }', ...ballast() };
  const editor = await Editor.start({
    ...files,
    'vault.h': vault,
    'z/auditor.cpp': busyAuditor.replace('vault', '../vault'),
  });
  await editor.open('vault.h');
  expect(publishedBy(editor).flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  rmSync(editor.path('z'), { recursive: true });
  await editor.reportChanges('z');
  await editor.shows('vault.h', 'friend-undefined');
});

test('what no unread file can take back is shown while the index is built', async () => {
  const text = `#include <algorithm>\n#include "day.h"\n${vault}struct Auditor {};
void f(Day* a, Day* b) { std::sort(a, b, [](Day x, Day y) { return x.n <= y.n; }); }\n`;
  const editor = await Editor.start({ 'a.cpp': text, 'z/day.h': 'struct Day { int n; };\n', ...ballast(1500) });
  await editor.openWithoutWaiting('a.cpp');
  await editor.shows('a.cpp', 'friend-unused', 'comparator-not-strict');
  expect(rulesOf(publishedBy(editor)[0].diagnostics)).toEqual(['comparator-not-strict']);
});

describe('an open file is refreshed by', () => {
  test('an unsaved edit elsewhere, and by discarding it', async () => {
    const editor = await Editor.start({ 'vault.h': vault, 'auditor.cpp': idleAuditor });
    expect(rulesOf(await editor.open('vault.h'))).toEqual(['friend-unused']);
    await editor.open('auditor.cpp');
    await editor.change('auditor.cpp', busyAuditor);
    await editor.shows('vault.h');
    await editor.close('auditor.cpp');
    await editor.shows('vault.h', 'friend-unused');
  });

  test('a creation, a rename and a deletion', async () => {
    const editor = await Editor.start({ 'vault.h': vault });
    expect(await editor.open('vault.h')).toEqual([]);
    editor.write('auditor.cpp', idleAuditor);
    await editor.reportChanges('auditor.cpp');
    await editor.shows('vault.h', 'friend-unused');

    renameSync(editor.path('auditor.cpp'), editor.path('moved.cpp'));
    await editor.reportChanges('auditor.cpp', 'moved.cpp');
    await editor.client.diagnostics(editor.path('vault.h'), (found) => JSON.stringify(found).includes('moved.cpp'));

    rmSync(editor.path('moved.cpp'));
    await editor.reportChanges('moved.cpp');
    await editor.shows('vault.h');
  });

  test('a save, if the editor watches no files', async () => {
    const editor = await Editor.start({ 'vault.h': vault, 'auditor.cpp': idleAuditor }, { capabilities: {} });
    expect(rulesOf(await editor.open('vault.h'))).toEqual(['friend-unused']);
    editor.write('auditor.cpp', busyAuditor);
    await editor.client.notify('textDocument/didSave', { textDocument: { uri: editor.uri('vault.h') } });
    await editor.shows('vault.h');
  });
});

test('a burst of keystrokes gets one answer, for its last version', async () => {
  const initializationOptions = { debounceMilliseconds: 1500, cache: false };
  const editor = await Editor.start({ 'vault.h': vault, 'auditor.cpp': idleAuditor }, { initializationOptions });
  await editor.open('vault.h');
  const top = { line: 0, character: 0 };
  for (let n = 0; n < 5; n++)
    await editor.client.change(editor.path('vault.h'), { range: { start: top, end: top }, text: '\n' });
  const [diagnostic] = await editor.shows('vault.h', 'friend-unused');
  expect(diagnostic.range.start.line).toBe(10);
  expect(publishedBy(editor).map(({ version }) => version)).toEqual([1, 6]);
});

test('closing a file clears its findings', async () => {
  const editor = await Editor.start({ 'vault.h': vault, 'auditor.cpp': idleAuditor });
  expect(await editor.open('vault.h')).toHaveLength(1);
  await editor.close('vault.h');
  await editor.shows('vault.h');
});

test('columns count UTF-16 units, whatever the line ends', async () => {
  const text = vault.replace('  friend', '  /* 😀é */ friend').replaceAll('\n', '\r\n');
  const editor = await Editor.start({ 'vault.h': text, 'auditor.cpp': idleAuditor });
  const [{ range }] = await editor.open('vault.h');
  const line = text.split('\r\n')[range.start.line];
  expect(line.slice(range.start.character, range.end.character)).toMatch(/^(friend struct )?Auditor;?$/);
});

describe('files are found', () => {
  const alone = `${vault}struct Auditor {};\n`;

  test('across the folders of a workspace, as they come and go', async () => {
    const files = { 'one/vault.h': vault, 'two/auditor.cpp': idleAuditor };
    const editor = await Editor.start(files, { folders: ['one', 'two'] });
    expect(rulesOf(await editor.open('one/vault.h'))).toEqual(['friend-unused']);
    const two = [{ uri: editor.uri('two'), name: 'two' }];
    await editor.client.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: two } });
    await editor.shows('one/vault.h');
    await editor.client.notify('workspace/didChangeWorkspaceFolders', { event: { added: two, removed: [] } });
    await editor.shows('one/vault.h', 'friend-unused');
  });

  test('with no folder open', async () => {
    const editor = await Editor.start({ 'vault.h': vault, 'auditor.cpp': idleAuditor }, { folders: [] });
    expect(rulesOf(await editor.open('vault.h'))).toEqual(['friend-unused']);
  });

  test.each(['untitled:Untitled-1', 'file:///C%3A/My%20Code/vault.h', 'file:///c:/code/vault.h', 'file://'])(
    'and fixed at %s, which is answered in the same spelling',
    async (uri) => {
      const editor = await Editor.start({}, { capabilities: modern });
      expect(rulesOf(await editor.open(uri, alone))).toEqual(['friend-unused']);
      const { edit } = await editor.resolve(await editor.action(uri, 'Auditor;', 'Remove unused friend'));
      expect(edit?.documentChanges).toMatchObject([{ textDocument: { uri, version: 1 } }]);
    },
  );

  test('apart from each other, if untitled', async () => {
    const editor = await Editor.start({});
    await editor.open('untitled:Untitled-1', `${vault}struct Auditor { int f(Vault v) { return v.gold_; } };`);
    expect(rulesOf(await editor.open('untitled:Untitled-2', alone))).toEqual(['friend-unused']);
  });
});
