import { expect, test } from 'vitest';
import { type ConfigurationParams, DiagnosticSeverity } from 'vscode-languageserver';
import type { Status } from '../../server/src/lsp/protocol';
import { Editor, type Files, idleAuditor, rulesOf, vault } from './editor';

const project = { 'vault.h': vault, 'auditor.cpp': idleAuditor };

/** `settingsOf` gets the folder's URI. */
async function startWith(files: Files, settingsOf: (scope?: string) => object, folders = ['']) {
  const answer = ({ items }: ConfigurationParams) => items.map(({ scopeUri }) => settingsOf(scopeUri));
  const editor = await Editor.start(files, { folders, answers: { 'workspace/configuration': answer } });
  return { editor, announce: () => editor.client.notify('workspace/didChangeConfiguration', { settings: null }) };
}

test('settings hold from the first diagnostics, and change without a restart', async () => {
  let rules = { 'friend-unused': 'off' };
  const { editor, announce } = await startWith(project, () => ({ rules }));
  expect(await editor.open('vault.h')).toEqual([]);
  rules = { 'friend-unused': 'error' };
  await announce();
  expect(await editor.shows('vault.h', 'friend-unused')).toMatchObject([{ severity: DiagnosticSeverity.Error }]);
});

test('each folder has its own, and .confidant.json wins', async () => {
  const lone = (name: string) => `${vault}struct Auditor {};\n`.replaceAll(/Vault|Auditor/g, `$&${name}`);
  const files = { 'a/x.h': lone('A'), 'b/x.h': lone('B'), 'c/x.h': lone('C') };
  const config = { 'c/.confidant.json': '{ "rules": { "friend-unused": "hint" } }' };
  const settingsOf = (scope?: string) => (scope?.endsWith('/a') ? {} : { rules: { 'friend-unused': 'off' } });
  const { editor } = await startWith({ ...files, ...config }, settingsOf, ['a', 'b', 'c']);
  expect(await editor.open('a/x.h')).toMatchObject([{ severity: DiagnosticSeverity.Warning }]);
  expect(await editor.open('b/x.h')).toEqual([]);
  expect(await editor.open('c/x.h')).toMatchObject([{ severity: DiagnosticSeverity.Hint }]);
});

test('hovers, lenses and completion can be switched off', async () => {
  let on = true;
  const files = { 'vault.h': `${vault}int worth(const Vault& v);\nvoid f(Vault v) { v.; }\n` };
  const { editor, announce } = await startWith(files, () => ({ hover: on, codeLens: on, completion: on }));
  await editor.open('vault.h');
  const answered = async () => {
    const answers = await Promise.all([
      editor.client.request('textDocument/hover', editor.at('vault.h', 'Auditor')),
      editor.client.request<unknown[]>('textDocument/codeLens', editor.at('vault.h', '')).then(([first]) => first),
      editor.client.request('textDocument/completion', editor.at('vault.h', '{ v.$0')),
    ]);
    return answers.map(Boolean);
  };
  expect(await answered()).toEqual([true, true, true]);
  on = false;
  await announce();
  await expect.poll(answered, { timeout: 60_000 }).toEqual([false, false, false]);
});

test('an editor that cannot be asked may push its settings', async () => {
  const editor = await Editor.start(project, { capabilities: {} });
  expect(rulesOf(await editor.open('vault.h'))).toEqual(['friend-unused']);
  const settings = { confidant: { rules: { 'friend-unused': 'off' } } };
  await editor.client.notify('workspace/didChangeConfiguration', { settings });
  await editor.shows('vault.h');
});

test('broken settings are named in the status, and the defaults hold', async () => {
  const { editor } = await startWith(project, () => ({ rules: { 'friend-unsued': 'off' }, hover: 'yes' }));
  expect(rulesOf(await editor.open('vault.h'))).toEqual(['friend-unused']);
  const status = await editor.client.message<Status>('confidant/status', ({ configErrors }) => configErrors.length > 0);
  expect(status.configErrors).toEqual([expect.stringContaining('friend-unsued')]);
});

test('a broken config is marked where it breaks, until it is mended', async () => {
  const editor = await Editor.start({ ...project, '.confidant.json': '{\n  "preset": "lax"\n}' });
  expect(rulesOf(await editor.open('vault.h'))).toEqual(['friend-unused']);
  expect(await editor.client.diagnostics(editor.path('.confidant.json'))).toMatchObject([
    { range: { start: { line: 1 } }, message: expect.stringContaining('preset') },
  ]);
  editor.write('.confidant.json', '{ "rules": { "friend-unused": "off" } }');
  await editor.reportChanges('.confidant.json');
  await editor.shows('vault.h');
  await editor.client.diagnostics(editor.path('.confidant.json'), (found) => found.length === 0);
});
