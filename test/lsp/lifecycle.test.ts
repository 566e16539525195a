import { spawn } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver';
import type { Status } from '../../server/src/lsp/protocol';
import { ballast, busyAuditor, Editor, idleAuditor, rulesOf, vault } from './editor';

const project = { 'vault.h': vault, 'auditor.cpp': idleAuditor };

interface ProgressReport {
  token: string;
  value: { kind: string; percentage?: number };
}

describe('checking the workspace', () => {
  test('reports progress, publishes closed files and keeps them true', async () => {
    const editor = await Editor.start(project);
    const result = await editor.client.request('confidant/checkWorkspace', { workDoneToken: 'check' });
    expect(result).toEqual({ files: 2, findings: 1 });
    await editor.shows('vault.h', 'friend-unused');
    const reports = editor.client.paramsOf<ProgressReport>('$/progress').filter(({ token }) => token === 'check');
    expect(reports.map(({ value }) => value.kind)).toEqual(['begin', 'report', 'report', 'end']);

    await editor.open('vault.h');
    await editor.close('vault.h');
    await editor.shows('vault.h', 'friend-unused');
    editor.write('auditor.cpp', busyAuditor);
    await editor.reportChanges('auditor.cpp');
    await editor.shows('vault.h');
  });

  test('finds a file that no watcher has reported yet', async () => {
    const editor = await Editor.start({ 'vault.h': vault });
    await editor.open('vault.h');
    editor.write('auditor.cpp', idleAuditor);
    expect(await editor.client.request('confidant/checkWorkspace', {})).toEqual({ files: 2, findings: 1 });
  });

  test('can be cancelled', async () => {
    const editor = await Editor.start({ ...project, ...ballast() });
    const cancellation = new CancellationTokenSource();
    const check = editor.client.request('confidant/checkWorkspace', { workDoneToken: 'check' }, cancellation.token);
    await editor.client.message('$/progress');
    cancellation.cancel();
    await expect(check).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
    await editor.client.message<ProgressReport>('$/progress', ({ value }) => value.kind === 'end');
    expect(rulesOf(await editor.open('vault.h'))).toEqual(['friend-unused']);
  });
});

test('the status goes from indexing to ready and names skipped files, with no pop-up', async () => {
  const editor = await Editor.start({ ...project, 'deep.cpp': `int x = ${'('.repeat(50_000)}1${')'.repeat(50_000)};` });
  const ready = await editor.client.message<Status>('confidant/status', ({ state }) => state === 'ready');
  expect(editor.client.paramsOf<Status>('confidant/status')[0].state).toBe('indexing');
  expect(ready.skipped).toEqual([{ uri: editor.uri('deep.cpp'), reason: expect.stringMatching(/nest/i) }]);
  expect(await editor.open('deep.cpp')).toEqual([]);
  expect(await editor.actions('deep.cpp', 'x')).toEqual([]);
  expect(editor.client.received.filter(({ method }) => method.startsWith('window/show'))).toEqual([]);
});

test('a failing request or notification is logged, and the server carries on', async () => {
  const editor = await Editor.start(project);
  await editor.open('vault.h');
  const { client } = editor;
  await expect(
    client.request('textDocument/hover', { textDocument: { uri: editor.uri('vault.h') } }),
  ).rejects.toThrow();
  await client.message<{ message: string }>('window/logMessage', ({ message }) => message.startsWith('Hover failed'));
  await expect(client.request('workspace/executeCommand', { command: 'nothing' })).rejects.toThrow();
  await client.notify('workspace/didChangeWatchedFiles', {});
  await editor.open('auditor.cpp', busyAuditor);
  await editor.shows('vault.h');
});

test('requests are refused before `initialize` and after `shutdown`, and notifications dropped', async () => {
  const editor = Editor.launch(project);
  const { client } = editor;
  const hover = () => client.request('textDocument/hover', editor.at('vault.h', 'Auditor;'));
  await expect(hover()).rejects.toMatchObject({ code: -32002 });
  await expect(client.request('shutdown', {})).rejects.toMatchObject({ code: -32002 });
  await client.initialize();
  await expect(client.initialize()).rejects.toMatchObject({ code: -32600 });
  await editor.open('vault.h');
  await client.request('shutdown', {});
  await editor.close('vault.h');
  await expect(hover()).rejects.toMatchObject({ code: -32600 });
  expect(client.paramsOf('textDocument/publishDiagnostics')).toHaveLength(1);
  await client.notify('exit', {});
  expect(await client.exited).toBe(0);
});

describe('the server exits', () => {
  test('cleanly when told to, even while indexing', async () => {
    const { client } = await Editor.start(ballast());
    expect(await client.stop()).toBe(0);
    expect(client.stderr).toBe('');
  });

  test('when its input closes', async () => {
    const { client } = await Editor.start(project);
    client.process.stdin.end();
    expect(await client.exited).toBe(1);
  });

  test("when the editor's process is gone", async () => {
    const standIn = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
    const { client } = await Editor.start(project, { processId: standIn.pid });
    standIn.stdin.end();
    expect(await client.exited).toBe(1);
  });
});
