import { expect, test } from 'vitest';
import type { FileFindings, FixRuleResult } from '../../server/src/lsp/protocol';
import { busyAuditor, Editor, idleAuditor, vault } from './editor';

const listOf = ({ client }: Editor, uri: string, count: number) =>
  client.message<FileFindings>('confidant/findings', (it) => it.uri === uri && it.findings.length === count);

test('after a check, a closed file that was clean gains a finding from a change elsewhere', async () => {
  const editor = await Editor.start({ 'vault.h': vault, 'auditor.cpp': busyAuditor });
  expect(await editor.client.request('confidant/checkWorkspace', {})).toEqual({ files: 2, findings: 0 });
  editor.write('auditor.cpp', idleAuditor);
  await editor.reportChanges('auditor.cpp');
  const { findings } = await listOf(editor, editor.uri('vault.h'), 1);
  expect(findings).toMatchObject([{ rule: 'friend-unused', className: 'Vault', range: { start: { line: 5 } } }]);

  await editor.open('auditor.cpp');
  await editor.change('auditor.cpp', busyAuditor);
  await listOf(editor, editor.uri('vault.h'), 0);
  await editor.close('auditor.cpp');
  await editor.shows('vault.h', 'friend-unused');
});

test('clearing takes back the findings of closed files, and leaves those of open ones', async () => {
  const other = `${vault.replaceAll('Vault', 'Safe').replace('Auditor', 'Idle')}struct Idle {};\n`;
  const editor = await Editor.start({ 'vault.h': vault, 'auditor.cpp': idleAuditor, 'safe.h': other });
  await editor.open('safe.h');
  await editor.client.request('confidant/checkWorkspace', {});
  await editor.shows('vault.h', 'friend-unused');
  await editor.client.request('confidant/clearFindings', {});
  await editor.shows('vault.h');
  await listOf(editor, editor.uri('safe.h'), 0);
  await editor.shows('safe.h', 'friend-unused');
});

test('all findings of one rule are fixed in one edit, and those that refuse say why', async () => {
  const box = (name: string) =>
    `struct Idle${name} {};\nclass ${name} {\n public:\n  int size() const { return size_; }\n` +
    `  int area${name}() const { return size() * size(); }\n private:\n  friend struct Idle${name};\n  int size_ = 2;\n};\n`;
  const editor = await Editor.start({
    '.confidant.json': '{ "rules": { "prefer-non-member": "hint" } }',
    'a.h': box('A'),
    'b.h': box('B'),
    'c.h': box('C'),
    'main.cpp': '#include "a.h"\n#include "c.h"\nint f(A a) { return a.areaA(); }\n',
    'vendor/.confidant.json': '{ "vendored": ["*"] }',
    'vendor/user.cpp': '#include "../c.h"\nint g(C c) { return c.areaC(); }\n',
  });
  await editor.client.request('confidant/checkWorkspace', {});
  const { edit, reasons } = await editor.client.request<FixRuleResult>('confidant/fixRule', {
    rule: 'prefer-non-member',
  });
  const texts = editor.applied(edit);
  expect(Object.keys(texts).sort()).toEqual(['a.h', 'b.h', 'main.cpp']);
  expect(texts['main.cpp']).toContain('areaA(a)');
  expect(texts['b.h']).toContain('friend struct IdleB;');
  expect(reasons).toEqual([expect.stringContaining('user.cpp')]);
});
