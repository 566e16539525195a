import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { RetainedTree, summarize } from '../../server/src/summary/summarize';
import { Scanner } from '../../server/src/syntax/lexer';
import { Macros } from '../../server/src/syntax/macro-roles';
import { MacroTable, scanMacros } from '../../server/src/syntax/macros';
import { mask } from '../../server/src/syntax/mask';
import { loadParser } from '../../server/src/syntax/parser';
import { unfold } from '../../server/src/syntax/tokens';
import { testParser, wasmPaths } from '../support/parser';
import { read } from './read';

const sample = `#pragma once
#include <map>
#define PROPERTY(type, name) protected: type name##_; public: type name() const { return name##_; }
#define NS_BEGIN namespace lib {
#define NS_END }
NS_BEGIN
/* A comment. */
template <class T, int N = (1 > 2), class... Ts> requires Small<T>
class MY_API Widget final : public Base<T, std::vector<std::pair<int, T*>>>, private virtual Other {
  Q_OBJECT
  friend class Helper;
  template <class U> friend bool operator<(const Widget<U>& a, const Widget<U>& b) { return a.x < b.x || a.y > b.y; }
  PROPERTY(int, size)
 public slots:
  explicit Widget(int n = 3, void (*f)(int) = nullptr) : Base<T>(n), x{1} {}
  ~Widget() noexcept override;
  operator bool() const { return !!x; }
#ifdef FAST
  int x GUARDED_BY(mutex_) = 1'000, *y, z[N];
#else
  enum class Mode : char { On = 'a', Off } mode : 2;
#endif
  using Map = std::map<int, typename T::template Rebind<int>::type>;
};
auto run(Widget<int>& w, int (Widget<int>::*m)() const) -> decltype(w.x) {
  std::lock_guard<std::mutex> lock(w.mutex_);
  for (auto& [key, value] : w.map) if (key < 0) continue; else w.get<0>(value)->next++;
  std::sort(v.begin(), v.end(), [&, n = 1](const auto& a, const auto& b) mutable { return (int)a * n < sizeof(b); });
  switch (w.mode) { case Mode::On: delete[] new (p) char[3]{}; break; default: throw Error{R"(raw)", "s"}; }
  try { EXPECT_EQ((w.*m)(), static_cast<long>(1.5f)) << "x"; } catch (const Error& e) { do {} while (0); }
  return w.x ? Point{.x = 1} : -1;
}
TEST_F(WidgetTest, Works) { foreach (const Item& item, items) { emit changed(item); } }
NS_END
`;

const snippets =
  `( ) { } [ ] < > >> ; , : :: . -> * & = ... ~ " ' \\ /* // # \n \r é class friend template operator namespace
  using typedef const if else for return new decltype requires MACRO MACRO( NS_BEGIN NS_END x 1`
    .split(/ +/)
    .concat('\n#if A\n', '\n#else\n', '\n#endif\n', '\n#if 0\n', '');

const edit = fc.tuple(fc.nat(sample.length), fc.nat(12), fc.constantFrom(...snippets));
const apply = (text: string, [at, length, insert]) => text.slice(0, at) + insert + text.slice(at + length);
const mutated = fc.array(edit, { minLength: 1, maxLength: 6 }).map((edits) => edits.reduce(apply, sample));
const soup = fc.array(fc.constantFrom(...snippets), { maxLength: 40, size: 'max' }).map((words) => words.join(' '));
const settings = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 500) };

test('the sample is read without damage', async () => expect((await read(sample)).damaged).toEqual([]));

test('masking keeps every offset', () => {
  const property = fc.property(fc.oneof(mutated, soup), (text) => {
    let end = 0;
    for (const token of unfold(mask(text, new Macros(() => [], text)).tokens)) {
      // The brace that closes an unclosed one is the only token that is not in the text.
      if (token.text === '}') continue;
      expect(token.start).toBeGreaterThanOrEqual(end);
      if (!text.slice(token.start, token.end).includes('\\'))
        expect(text.slice(token.start, token.end)).toBe(token.text);
      end = token.end;
    }
  });
  fc.assert(property, settings);
});

// `read` audits each summary: no identifier is lost, and every span lies in the text.
test('mutated source gives a sound summary', async () => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(mutated, soup), async (text) => void (await read(text))),
    settings,
  );
});

test('truncated source gives a sound summary', async () => {
  for (let length = 0; length < sample.length; length += 3) await read(sample.slice(0, length));
});

test('a summary after edits equals that of another parser', async () => {
  const [parser, other] = [await testParser(), await loadParser(wasmPaths)];
  const macros = new MacroTable();
  macros.set('sample', scanMacros(sample));
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 5 }), (edits) => {
    const tree = new RetainedTree();
    let text = sample;
    let summary = summarize(parser, text, macros.lookup, tree);
    for (const each of edits) summary = summarize(parser, (text = apply(text, each)), macros.lookup, tree);
    tree.dispose();
    expect(summary).toEqual(summarize(other, text, macros.lookup));
  });
  fc.assert(property, { ...settings, numRuns: settings.numRuns / 5 });
});

describe('the bodies that an edit leaves alone', () => {
  const text = `namespace n {
int a() { return UNREAD(int x) + 1; }
int b() { /* confidant-ignore friend-unused */ return std::max(1, 2); }
struct S { int c() const { struct Local { int d() { return 3; } }; return 4; } };
}
int e() { return 5; }`;

  async function afterEdit(edited: string) {
    const [parser, tree] = [await testParser(), new RetainedTree()];
    summarize(parser, text, () => [], tree);
    const tokens = vi.spyOn(Scanner.prototype, 'token');
    const summary = summarize(parser, edited, () => [], tree);
    const lexed = tokens.mock.results.map(({ value }) => value.text);
    tokens.mockRestore();
    expect(summary).toEqual(summarize(parser, edited, () => []));
    return lexed.filter((each) => /^\d/.test(each)).join('');
  }

  test('are not even lexed, unless they hold a suppression', async () => {
    expect(await afterEdit(text.replace('return 4', 'return 44'))).toBe('12344');
    expect(await afterEdit(text.replace('return 5', 'return 55'))).toBe('1255');
  });

  test.each([
    ['lose a brace before them', text.replace('1; }', '1;')],
    ['become a class', text.replace('int e()', 'struct e')],
    ['move into another namespace', text.replace('}\nint e()', 'namespace m {\nint e()')],
    ['come to stand in a dead branch', text.replace('int e()', '#if 0\nint e()')],
    ['are all that is left of C++', text.replace(/^[^]*int e/, 'int e')],
  ])('are read as from a fresh start when they %s', async (_, edited) => {
    expect(await afterEdit(edited)).toContain('5');
  });
});

test('an unchanged body is read again when a macro in it changes', async () => {
  const [parser, tree, macros] = [await testParser(), new RetainedTree(), new MacroTable()];
  const text = 'void f() { MY_KIND int x; }';
  const before = summarize(parser, text, macros.lookup, tree);
  summarize(parser, text, macros.lookup, tree);
  macros.set('other', scanMacros('#define MY_KIND static'));
  const after = summarize(parser, text, macros.lookup, tree);
  expect(after).not.toEqual(before);
  expect(after).toEqual(summarize(parser, text, macros.lookup));
});

test.each([
  ['CRLF', sample.replaceAll('\n', '\r\n')],
  ['CR', sample.replaceAll('\n', '\r')],
  ['mixed', sample.replace(/;\n/g, ';\r').replace(/\{\n/g, '{\r\n')],
  ['tabs', sample.replace(/^ +/gm, '\t')],
  ['continuations', sample.replaceAll('public: ', 'public: \\\r\n').replaceAll('return ', 'return \\\n')],
])('%s read like plain lines', async (_, text) =>
  expect((await read(text)).printed).toBe((await read(sample)).printed),
);
