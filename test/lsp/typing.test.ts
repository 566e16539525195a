import { expect, test } from 'vitest';
import type { CodeLens, Diagnostic } from 'vscode-languageserver';
import { Editor, rulesOf } from './editor';

const rules = { 'friend-unused': 'warning', 'unused-private': 'info', 'prefer-non-member': 'hint' };
const till = `#pragma once
#include <map>
struct Idle {};
class Till {
 public:
  int cash() const { return cash_; }
  int twice() const { return 2 * cash(); }
  int count() { HERE return ++cash_; }
 private:
  THERE
  friend struct Idle;
  int cash_ = 0;
  int spare_ = 0;
};
`;
const whole = till.replace('HERE ', '').replace('THERE', '');
const findings = ['prefer-non-member', 'friend-unused', 'unused-private'];

async function start(): Promise<Editor> {
  const editor = await Editor.start({ '.confidant.json': JSON.stringify({ rules }), 'till.h': whole });
  expect(rulesOf(await editor.open('till.h'))).toEqual(findings);
  return editor;
}

async function answerTo(editor: Editor, text: string): Promise<Diagnostic[]> {
  await editor.change('till.h', text);
  return editor.client.diagnostics(editor.path('till.h'));
}

function wordsUnder(diagnostics: Diagnostic[], text: string): string[] {
  const lines = text.split('\n');
  return diagnostics.map(({ range: { start, end } }) => lines[start.line].slice(start.character, end.character));
}

const asField = (typed: string) => till.replace('THERE', typed).replace('HERE ', '');
const asStatement = (typed: string) => till.replace('THERE', '').replace('HERE ', typed);

async function save(editor: Editor, reason: number): Promise<void> {
  const textDocument = { uri: editor.uri('till.h') };
  await editor.client.notify('textDocument/willSave', { textDocument, reason });
  await editor.client.notify('textDocument/didSave', { textDocument });
}

test.each([
  ['a field', asField, 'std::map<int, long> totals_{};'],
  ['a function', asField, 'void reset(int to) {\n    cash_ = to;\n  }'],
  ['a statement', asStatement, 'if (cash_ > 9) { cash_ = 0; }'],
])('findings and lenses stay in place while %s is typed', async (_, textWith, typed) => {
  const editor = await start();
  const lenses = async () => {
    const textDocument = { uri: editor.uri('till.h') };
    return (await editor.client.request<CodeLens[]>('textDocument/codeLens', { textDocument })).map(
      (it) => it.command?.title,
    );
  };
  const before = await lenses();
  for (let length = 1; length <= typed.length; length++) {
    const text = textWith(typed.slice(0, length));
    expect(wordsUnder(await answerTo(editor, text), text), text).toEqual(['twice', 'Idle', 'spare_']);
    expect(await lenses(), text).toEqual(before);
  }
});

test('a new member is called unused once its author saves or moves on, but not on an automatic save', async () => {
  const editor = await start();
  expect(rulesOf(await answerTo(editor, asField('int fresh_ = 0;')))).toEqual(findings);
  await save(editor, 2);
  expect(rulesOf(await answerTo(editor, asField('int fresh_ = 0; ')))).toEqual(findings);
  await save(editor, 1);
  await editor.shows('till.h', 'prefer-non-member', 'unused-private', 'friend-unused', 'unused-private');

  const second = asField('int fresh_ = 0; int later_ = 0;');
  expect(await answerTo(editor, second)).toHaveLength(4);
  expect(await answerTo(editor, `// Elsewhere.\n${second}`)).toHaveLength(5);
});

test('a finished statement counts at once, and one that is left half typed counts on saving', async () => {
  const editor = await start();
  expect(rulesOf(await answerTo(editor, asStatement('++spare_;')))).not.toContain('unused-private');
  await answerTo(editor, whole);
  await save(editor, 1);
  expect(rulesOf(await answerTo(editor, asStatement('f(spare_, ')))).toContain('unused-private');
  await save(editor, 1);
  await editor.client.diagnostics(editor.path('till.h'), (found) => !rulesOf(found).includes('unused-private'));
});

test('what is pasted is judged at once', async () => {
  const editor = await start();
  expect(await answerTo(editor, asField('int a_;\n  int b_;\n  int c_;\n  int d_;'))).toHaveLength(7);
});

test('on saving, a friend that was added since opening stays, though the user may ask for its removal', async () => {
  const editor = await start();
  const typed = asField('friend struct Fresh;').replace('struct Idle {};', 'struct Idle {}; struct Fresh {};');
  await answerTo(editor, typed);
  await save(editor, 1);
  const fixed = async (triggerKind?: number) => {
    const [action] = await editor.actions('till.h', '#pragma', ['source.fixAll'], triggerKind);
    return editor.applied((await editor.resolve(action)).edit)['till.h'];
  };
  expect(await fixed(2)).toBe(typed.replace('  friend struct Idle;\n', ''));
  expect(await fixed()).toContain('friend struct Fresh;');
  expect(await fixed(1)).not.toContain('friend');
});
