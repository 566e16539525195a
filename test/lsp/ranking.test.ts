import { expect, test } from 'vitest';
import type { Hover, MarkupContent } from 'vscode-languageserver';
import type { RankingResult } from '../../server/src/lsp/protocol';
import { Sandbox } from '../support/sandbox';
import { Editor } from './editor';

const project = {
  '.confidant.json': '{ "published": [] }',
  'bank/safe.h': `#pragma once
struct Idle { void nap() {} void doze() {} };
class Safe {
 public:
  int size() const { return size_; }
  void fill() { grow(); }
  void grow() { ++size_; }
  bool isFull() const { return size() > 9; }
 protected:
  int spare() const { return size_; }
 private:
  friend struct Idle;
  friend struct Thief;
  int size_ = 0;
};
struct Thief { int take(Safe& safe) { return safe.size_ + safe.spare(); } };
struct Vault : Safe { int left() const { return spare(); } };
`,
  'tidy.h':
    'class Tidy {\n public:\n  int next() { return ++n_; }\n private:\n  friend class Ghost;\n  int n_ = 0;\n};\n',
  'main.cpp':
    '#include "bank/safe.h"\n#include "tidy.h"\n' +
    'int main() { Vault v; v.fill(); return v.size() + v.isFull() + v.left() + Tidy().next() + Thief().take(v); }\n',
};
const counts = { name: 'Safe', canTouch: 8, doTouch: 4, afterTightening: 6, afterMoves: 5 };

test('the command line and the server give one ranking', async () => {
  const box = new Sandbox(project);
  const { stdout } = await box.run(['report', '--rank']);
  expect(stdout).toContain(
    '1. Safe  bank/safe.h:3:7\n   8 functions can touch its data and 4 do; 6 after Tighten class; 5 after the moves.\n' +
      '   Remove friend: Idle\n   Make private: grow\n   Move out: isFull\n',
  );
  expect(stdout).toContain('1 of 2 classes can be tightened. Functions that can touch hidden data: 9 now, 7 after');

  const { ranking, classes } = JSON.parse((await box.run(['report', '--rank', '--format', 'json'])).stdout);
  expect(classes).toHaveLength(5);
  expect(ranking).toMatchObject([
    { ...counts, path: 'bank/safe.h', line: 3, doubts: [] },
    { name: 'Tidy', steps: [], doubts: [{ reason: expect.stringContaining('Ghost'), path: 'tidy.h', line: 5 }] },
  ]);
  expect(ranking[0].steps[0]).toEqual({
    kind: 'remove-friend',
    name: 'Idle',
    path: 'bank/safe.h',
    line: 12,
    column: 17,
  });
  expect((await box.run(['report', '--rank', '--format', 'dot'])).code).toBe(2);

  const editor = await Editor.start(project);
  const result = await editor.client.request<RankingResult>('confidant/ranking', {});
  expect(result.ranking).toMatchObject([{ ...counts, location: { path: 'bank/safe.h', line: 3 } }, { name: 'Tidy' }]);
  expect(result.uris['bank/safe.h']).toBe(editor.uri('bank/safe.h'));
});

test('who uses a member is told under Refactor, and on hover once that is turned on', async () => {
  const editor = await Editor.start(project, { capabilities: {} });
  await editor.open('bank/safe.h');
  const told = async (context: string, only?: string[]) =>
    (await editor.actions('bank/safe.h', context, only)).find(({ title }) => title.startsWith('Used by'));
  const entry = await told('$0spare() const', ['refactor']);
  expect(entry?.title).toBe('Used by the subclass Vault; the friend Thief');
  expect(entry?.command?.arguments?.[2]).toMatchObject([
    { range: { start: { line: 16 } } },
    { range: { start: { line: 15 } } },
  ]);
  expect((await told('$0size() const', ['refactor']))?.title).toBe('Used by its class; main');
  expect(await told('$0size() const')).toBeUndefined();

  const hover = async () => {
    const answer = await editor.client.request<Hover | null>(
      'textDocument/hover',
      editor.at('bank/safe.h', 'size_ = 0'),
    );
    return (answer?.contents as MarkupContent | undefined)?.value;
  };
  expect(await hover()).toBeUndefined();
  await editor.client.notify('workspace/didChangeConfiguration', { settings: { confidant: { usersHover: true } } });
  expect(await hover()).toBe('size_ is used by:\n\n- Its class: Safe\n- Friends: Thief');
});
