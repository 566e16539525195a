import { describe, expect, test } from 'vitest';
import type { CodeLens, CompletionList, Hover, MarkupContent, TextEdit } from 'vscode-languageserver';
import { hoverMarkdown } from '../../server/src/lsp/markdown';
import { type GraphResult, type RuleEntry, withoutLinks } from '../../server/src/lsp/protocol';
import { ballast, busyAuditor, Editor, idleAuditor, vault } from './editor';

async function hoverAt(editor: Editor, name: string, context: string): Promise<string | undefined> {
  const hover = await editor.client.request<Hover | null>('textDocument/hover', editor.at(name, context));
  return (hover?.contents as MarkupContent | undefined)?.value;
}

describe('hovers', () => {
  test('link to uses, also in oddly named files', async () => {
    const editor = await Editor.start({ 'vault.h': vault, 'odd (1) [x]#.cpp': busyAuditor });
    await editor.open('vault.h');
    const hover = await hoverAt(editor, 'vault.h', 'Auditor;');
    expect(hover).toContain('1 of 1');
    expect(hover).toContain('/odd%20%281%29%20%5Bx%5D%23.cpp#L3,');
    expect(await hoverAt(editor, 'vault.h', '#pragma')).toBeUndefined();
  });

  test('add to a finding only when it is fine, in the words of the rule reference, and links', async () => {
    const commands = ['confidant.explainRule', 'confidant.showGraph'];
    const initializationOptions = { debounceMilliseconds: 0, cache: false, commands };
    const editor = await Editor.start({ 'vault.h': vault, 'auditor.cpp': idleAuditor }, { initializationOptions });
    await editor.open('vault.h');
    const [fine, links, ...rest] = (await hoverAt(editor, 'vault.h', 'Auditor;'))?.split('\n\n') ?? [];
    const rules = await editor.client.request<RuleEntry[]>('confidant/rules', {});
    expect(rules.find(({ id }) => id === 'friend-unused')?.markdown).toContain(fine.replace(':**', '.**'));
    expect([...links.matchAll(/\(command:([\w.]+)\?/g)].map((match) => match[1])).toEqual(commands);
    expect(rest).toEqual([]);
    expect(await hoverAt(editor, 'vault.h', 'go$0ld()')).toBeUndefined();
  });

  test('on a sound comparator say how it orders, and where', async () => {
    const text =
      '#include <algorithm>\nstruct Day { int n; };\nbool earlier(Day a, Day b) { return a.n < b.n; }\n' +
      'void tidy(Day* from, Day* to) { std::sort(from, to, earlier); }\n';
    const editor = await Editor.start({ 'a.cpp': text });
    await editor.open('a.cpp');
    expect(await hoverAt(editor, 'a.cpp', 'ear$0lier(')).toMatch(/`n`.*`std::sort` at \[a\.cpp:4\]/s);
    expect(await hoverAt(editor, 'a.cpp', 'ti$0dy')).toBeUndefined();
  });

  test('are plain for a client without Markdown', async () => {
    const editor = await Editor.start({ 'vault.h': vault, 'auditor.cpp': busyAuditor }, { capabilities: {} });
    await editor.open('vault.h');
    const hover = await hoverAt(editor, 'vault.h', 'Auditor;');
    expect(hover).toContain('gold_');
    expect(hover).not.toMatch(/\*\*|\]\(|\\/);
  });

  test('and action lists answer before the index is complete', async () => {
    const editor = await Editor.start({ 'vault.h': vault, ...ballast(2000) });
    await editor.openWithoutWaiting('vault.h');
    const [hover] = await Promise.all([hoverAt(editor, 'vault.h', 'Vault {'), editor.actions('vault.h', 'gold()')]);
    expect(hover).toContain('still indexing');
    expect(editor.client.paramsOf('textDocument/publishDiagnostics')).toEqual([]);
  });

  test('keep names as text', () => {
    const place = { path: '/a.h', start: 0, end: 0 };
    const paragraph = [
      { text: 'Foo<a, "b"> [x](y) *p_ &lt; ' },
      { text: 'operator<< ', style: 'strong' as const },
      { text: "S<'`'>", style: 'code' as const, link: place },
    ];
    expect(hoverMarkdown({ span: place, blocks: [{ paragraph }] }, () => 'file:///a (1).h')).toBe(
      'Foo\\<a, "b"\\> \\[x\\](y) \\*p\\_ \\&lt; **operator\\<\\<** [`` S<\'`\'> ``](file:///a%20%281%29.h)',
    );
    expect(withoutLinks('operator[](int) in [a](command:b).h')).toBe('operator[](int) in [a] (command:b).h');
  });
});

test('lenses open the uses, and are refreshed when another file changes', async () => {
  const editor = await Editor.start({ 'vault.h': vault, 'auditor.cpp': busyAuditor });
  await editor.openWithoutWaiting('vault.h');
  const lenses = () =>
    editor.client.request<CodeLens[]>('textDocument/codeLens', { textDocument: { uri: editor.uri('vault.h') } });
  const [overClass, overFriend] = await lenses();
  expect(overClass).toMatchObject({ range: { start: { line: 1 } }, command: { title: '1 friend' } });
  expect(overFriend.command).toMatchObject({ title: 'uses 1 of 1', command: 'confidant.showPlaces' });
  expect(overFriend.command?.arguments?.[2]).toMatchObject([
    { uri: editor.uri('auditor.cpp'), range: { start: { line: 2 } } },
  ]);

  await editor.client.message('workspace/codeLens/refresh');
  editor.client.received.length = 0;
  await editor.open('auditor.cpp', idleAuditor);
  await editor.client.message('workspace/codeLens/refresh');
  expect((await lenses())[0].command?.title).toBe('1 friend · 1 unused');
});

describe('completion', () => {
  const shapes = `namespace geo {
class Shape { public: int size() const { return size_; } private: int size_; };
int scaled(const Shape& shape, int factor);
}
void f(geo::Shape s, geo::Shape* p) {
  HERE
}
`;

  async function complete(typed: string, setup = {}): Promise<string | undefined> {
    const editor = await Editor.start({ 'a.cpp': shapes }, setup);
    await editor.open('a.cpp');
    await editor.change('a.cpp', shapes.replace('HERE', typed));
    const list = await editor.client.request<CompletionList | null>(
      'textDocument/completion',
      editor.at('a.cpp', `  ${typed}$0`),
    );
    const item = list?.items.find(({ label }) => label === 'scaled');
    if (!item) return undefined;
    const edits = [item.textEdit as TextEdit, ...(item.additionalTextEdits ?? [])];
    const texts = editor.applied({ changes: { [editor.uri('a.cpp')]: edits } });
    return texts['a.cpp'].split('\n')[5].trim();
  }

  test('rewrites a call after a dot', async () => expect(await complete('s.')).toBe('scaled(s, ${1:factor})$0'));
  test('dereferences after an arrow', async () => expect(await complete('p->sc')).toBe('scaled(*p, ${1:factor})$0'));
  test('needs no snippets', async () => expect(await complete('s.', { capabilities: {} })).toBe('scaled(s, factor)'));
  test('stays out of ordinary completion', async () => expect(await complete('1 > sc')).toBeUndefined());
});

test('the graph starts on the class at the cursor, and leads back to files', async () => {
  const editor = await Editor.start({ 'lib/vault.h': vault, 'lib/auditor.cpp': busyAuditor });
  await editor.open('lib/auditor.cpp');
  const { textDocument, position } = editor.at('lib/auditor.cpp', 'return');
  const { graph, uris } = await editor.client.request<GraphResult>('confidant/graph', {
    at: { ...textDocument, position },
  });
  expect(graph.nodes[graph.focus ?? -1].name).toBe('Auditor');
  expect(graph.friendships).toMatchObject([
    {
      verdict: 'used',
      location: { path: 'lib/vault.h', line: 6, column: 3 },
      uses: [{ member: 'gold_', locations: [{ path: 'lib/auditor.cpp', line: 3 }] }],
    },
  ]);
  expect(uris['lib/vault.h']).toBe(editor.uri('lib/vault.h'));
});

test('the graph starts on the class that was written, from a macro in it or from a member defined elsewhere', async () => {
  const header = `#define TAG struct Tag {};\n${vault.replace(' private:', '  TAG\n  void open();\n private:')}`;
  const editor = await Editor.start({ 'vault.h': header, 'vault.cpp': '#include "vault.h"\nvoid Vault::open() {}\n' });
  for (const [name, context] of [
    ['vault.h', '  T$0AG'],
    ['vault.cpp', '{}'],
  ]) {
    const { textDocument, position } = editor.at(name, context);
    const params = { at: { ...textDocument, position }, fileOnly: true };
    const { graph } = await editor.client.request<GraphResult>('confidant/graph', params);
    expect(graph.nodes[graph.focus ?? -1].name).toBe('Vault');
    expect(graph.friendships).toHaveLength(1);
  }
});
