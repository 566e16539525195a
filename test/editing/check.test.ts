// Edits that no refactoring guards, so that only the check can notice what they break.

import { expect, test } from 'vitest';
import { applyEdits } from '../../server/src/text/edit';
import { attemptIn } from '../support/attempt';
import { openFiles } from '../support/fixture';

/** `«old¦new»` marks an edit. Comes back with the main file's new text, or the reason for refusing. */
async function checked(marked: string, { header = '', intent = undefined } = {}) {
  const texts = { 'main.cpp': marked, 'a.h': header };
  const edits = [];
  for (const [name, text] of Object.entries(texts)) {
    let dropped = 0;
    texts[name] = text.replace(/«([^¦]*)¦([^»]*)»/g, (whole, old, fresh, at) => {
      edits.push({ path: `/fixture/${name}`, start: at - dropped, end: at - dropped + old.length, text: fresh });
      dropped += whole.length - old.length;
      return old;
    });
  }
  const { model, file } = await openFiles(texts);
  const outcome = await attemptIn(model, { title: '', safe: true, edits: () => edits, intent });
  expect(model.file('/fixture/main.cpp'), 'the model is left as it was').toBe(file());
  const own = outcome.edits?.filter(({ path }) => path === file().path);
  return outcome.refusal ? `refused: ${outcome.refusal.message}` : applyEdits(file().text, own);
}

test.each([
  ['text that does not parse', 'int f() { return «1¦1 +* ; )»; }', /parsed/],
  ['a lost declaration', '«int f();¦»\nint g() { return f(); }', /no longer be found/],
  ['a lost overload', 'struct A { «int f(int);¦» int f(long); };\nint g(A a) { return a.f(1); }', /change which/],
  ['a better overload', 'struct A { int f(long); «¦int f(int);» };\nint g(A a) { return a.f(1); }', /change which/],
  ['a local that hides another', 'int g(int n) { { «¦int n = 2;» return n; } }', /change which/],
  ['a lost friend', 'class A { int n; «friend int g(A);¦» };\nint g(A a) { return a.n; }', /accessible/],
  ['a narrower access', 'struct A { «¦private:» int n; };\nint g(A a) { return a.n; }', /accessible/],
  ['a private base', 'struct B {};\nstruct A : «¦private» B {};\nB* g(A* a) { return a; }', /accessible/],
  ['a private name in new code', 'class A { int n; };\n«¦int g(A a) { return a.n; }»', /accessible/],
  ['a new use of what goes', 'struct A { «int f();¦» };\n«¦int g(A a) { return a.f(); }»', /not be found/],
  ['a member declared twice', 'struct A { int n; «¦int n() const;» };', /twice/],
  ['a declaration that moves too low', '«int f();¦»\nint g() { return f(); }\n«¦int f();»', /declared yet/],
  ['a const object', 'struct A { int f(); };\nint g(«¦const »A& a) { return a.f(); }', /accept/],
  ['another argument', 'int f(int«¦, int»);\nint g() { return f(1); }', /accept/],
  ['another type', 'struct A { «int¦unsigned» n; };\nbool g(A a) { return a.n > -1; }', /would become/],
  [
    'a new name that a subclass has',
    'struct A { int «n¦m»; };\nstruct B : A { int m; int g() { return «n¦m»; } };',
    /hide the new one/,
  ],
  [
    'a const that picks another overload',
    'struct B {};\nint f(B&);\nint f(const B&);\nstruct A { «¦const »B b; };\nint g(A a) { return f(a.b); }',
    /change which/,
  ],
  [
    'an operator that hides an outer one',
    'struct S {};\nint operator+(S, std::string);\nint operator-(std::string, int);\nnamespace n { struct A {}; «¦int operator-(A, A);»\nint g(std::string s) { return s - 1; } }',
    /`operator-`/,
  ],
  [
    'an operator that takes over a built-in one',
    'enum E { e };\n«¦bool operator<(E, E);»\nbool g() { return e < e; }',
    /`operator<`/,
  ],
  [
    'a function that a template may come to find',
    'int f(...);\ntemplate <class T> int g(T t) { return f(t); }\nnamespace n { struct A {}; «¦int f(A);» }',
    /change which/,
  ],
])('refuses %s', async (_what, marked, reason) => {
  const result = await checked(marked);
  expect(result).toMatch(/^refused/);
  expect(result).toMatch(reason);
});

test.each([
  ['a hidden function', 'int f(int);\nnamespace n { «¦int f(char*);» int g() { return f(1); } }', '::f(1)'],
  ['a hidden library function', 'namespace n { «¦int abs(char*);» int g() { return abs(1); } }', '::abs(1)'],
  [
    'what a base led to',
    'namespace n { struct B {}; template <class T> void f(T&); }\nclass A «: n::B¦» {};\nvoid g(A a) { f(a); }',
    'n::f(a)',
  ],
  ['a hidden type', 'struct T {};\nnamespace n { «¦int T();» void g() { T t; } }', '::T t'],
  ['a hidden member', 'struct A { int n; int g() { «¦int n = 0;» return n; } };', 'this->n'],
  [
    'a call that its argument misleads',
    'int f(...);\nnamespace n { struct A {}; «¦int f(A);» }\nint x = f(n::A());',
    '::f(n',
  ],
  ['an ambiguous name', 'int v;\nnamespace n { «¦int v();» }\nusing namespace n;\nint x = v;', '= ::v'],
  [
    'a name in code that moves',
    'namespace m { int k; «int g() { return k; }¦» }\n«¦int g() { return k; }»',
    'return m::k',
  ],
])('qualifies %s', async (_what, marked, qualified) => {
  expect(await checked(marked)).toContain(qualified);
});

test.each([
  ['a rename', 'struct A { int «n¦m»; };\nint g(A a) { return a.«n¦m»; }'],
  ['a getter', 'struct A { «int n;¦int n() const;» };\nint g(A a) { return a.n«¦()» + 1; }'],
  ['a function that moves', 'struct A { «int f();¦» };\n«¦int f(A&);»\nint g(A a) { return «a.f()¦f(a)»; }'],
  ['an overload that cannot be called so', 'int f(int);\n«¦int f(int, int);»\nint g() { return f(1); }'],
  [
    'an overload that loses',
    'struct A {};\nstruct B { B(A); };\nint f(A&);\n«¦int f(B);»\nint g(A a) { return f(a); }',
  ],
  [
    'a stream operator beside those of the library',
    'struct A { A(int); };\n«¦std::ostream& operator<<(std::ostream&, const A&);»\nvoid g(std::ostream& o, std::string s) { o << s << 1; }',
  ],
])('lets through %s', async (_what, marked) => {
  expect(await checked(marked)).toBe(marked.replace(/«[^¦]*¦([^»]*)»/g, '$1'));
});

test('looks at files that the edit does not touch', async () => {
  const user = '#include "a.h"\nint f(int);\nnamespace n { int g() { return f(1); } }';
  expect(await checked(user, { header: 'namespace n { «¦int f(long);» }' })).toContain('::f(1)');
});

test('lets an action change what it says it means to, but never the access', async () => {
  const intent = { rewrites: [{ path: '/fixture/main.cpp', start: 0, end: 1000 }] };
  const marked = 'A { int f(int); public: int f(double); };\nint g(A a) { return a.f(«1.5¦1»); }';
  expect(await checked(`struct ${marked}`)).toMatch(/change which/);
  expect(await checked(`struct ${marked}`, { intent })).toContain('a.f(1)');
  expect(await checked(`class ${marked}`, { intent })).toMatch(/accessible/);

  const twins = 'struct A { int f(); int f() const; };\nint g(«¦const »A& a) { return a.f(); }';
  expect(await checked(twins)).toMatch(/change which/);
  expect(await checked(twins, { intent: { addsConst: true } })).toContain('const A& a');
});
