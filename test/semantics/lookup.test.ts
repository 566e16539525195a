import { expect, test } from 'vitest';
import { analysesIn } from '../../server/src/semantics/bodies/analysis';
import { qualifiedName } from '../../server/src/semantics/entities';
import { describeType } from '../../server/src/semantics/types/types';
import { open } from '../support/fixture';

/** What the name after the cursor denotes, with `?` if it may be something else. */
async function meaningOf(fixture) {
  const { model, cursor } = await open(fixture);
  const { targets, resolved } = [...analysesIn(model, cursor.file)]
    .flatMap(({ references }) => references)
    .find(({ form, place }) => form === 'name' && place.start === cursor.offset);
  const line = (target) => (target.file ? `:${target.file.lines.positionAt(target.place.start).line + 1}` : '');
  return targets.map((target) => qualifiedName(target) + line(target)).join(' ') + (resolved ? '' : '?');
}

async function typeOf(declarations, expression) {
  const { model, file } = await open(`${declarations}\nvoid probe() { auto&& probed = ${expression}; }`);
  const { type } = [...analysesIn(model, file())].at(-1).locals.find(({ name }) => name === 'probed');
  return describeType({ ...type, reference: undefined });
}

test.each([
  ['using namespace std; void f() { $0sort(); }', 'std::sort'],
  ['using namespace std; void f() { std::$0sort(); }', 'std::sort'],
  ['using namespace std; void f() { ranges::$0sort(); }', 'std::ranges::sort'],
  ['using namespace std; void f() { boost::$0bind(); }', 'boost::bind?'],
  ['namespace rg = std::ranges; void f() { rg::$0sort(); }', 'std::ranges::sort'],
  ['void f() { using std::sort; $0sort(); }', 'std::sort'],
  ['using namespace std; void sort(); void f() { $0sort(); }', 'sort:1'],
  ['namespace a { inline namespace v1 { int n; } } int m = a::$0n;', 'a::n:1'],
  ['namespace a { struct S {};\nvoid g(S); } void f(a::S s) { $0g(s); }', 'a::g:2'],
  ['int n;\nstruct S { int n; int f(); };\nint S::f() { return $0n; }', 'S::n:2'],
  ['int n;\nstruct S : Unseen { int f() { return $0n; } };', 'n:1?'],
  [
    'int n;\ntemplate <class T> struct B { int n; };\ntemplate <class T> struct S : B<T> { int f() { return $0n; } };',
    'n:1',
  ],
  ['struct S { union { int a; }; };\nint n = S().$0a;', 'S::a:1'],
  ['struct S { void g(int);\nvoid g(const char*); }; void f(S s) { s.$0g("x"); }', 'S::g:2'],
  ['struct S { void g();\nvoid g() const; }; void f(const S& s) { s.$0g(); }', 'S::g:2'],
  ['struct S { void g(int);\nvoid g(char*); }; void f(S s) { s.$0g(unseen()); }', 'S::g:1 S::g:2'],
  [
    'template <class T> struct B { int n; };\ntemplate <class T> struct B<T*> { int n; }; int m = B<int*>().$0n;',
    'B::n:2',
  ],
  ['template <class T> struct B { int n; };\ntemplate <> struct B<char> { int n; }; int m = B<int>().$0n;', 'B::n:1'],
  [
    'template <class T> struct B { int n; };\ntemplate <> struct B<char> { int n; }; int m = B<Unseen>().$0n;',
    'B::n:1?',
  ],
  ['//- a.cpp\nstruct S { int n; };\n//- b.cpp\n\nstruct S { int n; }; int m = S().$0n;', 'S::n:2'],
])('%s', async (fixture, expected) => {
  expect(await meaningOf(fixture)).toBe(expected);
});

test.each([
  ['struct S {}; const std::vector<S> all;', '*all.begin()', 'const S'],
  ['template <class T> struct B { T get(); }; template <class T> struct D : B<T*> {}; D<int> d;', 'd.get()', 'int*'],
  [
    'template <class F> struct A; template <class R, class... P> struct A<R(P...)> { R run(); }; A<char(int)> a;',
    'a.run()',
    'char',
  ],
  ['struct S { typedef long Id; }; template <class T> typename T::Id idOf(const T&); S s;', 'idOf(s)', 'long'],
  ['template <class T, class U = T*> struct P { U u; }; P<int> p;', 'p.u', 'int*'],
  ['struct S { mutable int a; int b; }; const S s;', 'std::make_pair(&s.a, &s.b)', 'std::pair<int*, const int*>'],
  ['struct S {}; S s; decltype(s) t;', 't', 'S'],
])('with %s, %s is a %s', async (declarations, expression, expected) => {
  expect(await typeOf(declarations, expression)).toBe(expected);
});
