import { expect, test } from 'vitest';
import { expectRefusal } from '../../../support/fixes';

const plain = 'struct A { int n; int $0f(int k = 0) const { return n + k; } };\n';

/** What makes it refuse, the code, the reason, and a part of the line that it names. */
const cases: [string, string, RegExp, string][] = [
  ['its address is taken', `${plain}auto p = &A::f;`, /address/, '&A::f'],
  ['a using-declaration', `${plain}class B : A { public: using A::f; };`, /using-declaration/, 'using'],
  ['a friend declaration', `${plain}class B { friend int A::f(int) const; };`, /named here/, 'friend'],
  ['a dependent call', `${plain}template <class T> int g(T t) { return t.f(); }`, /not be resolved/, 't.f()'],
  ['a detection idiom', `${plain}template <class T> auto g(int) -> decltype(&T::f);`, /not be resolved/, '&T::f'],
  ['an unknown receiver', `${plain}int g() { return unseen().f(); }`, /not be resolved/, 'unseen'],
  ['a call in a macro', `${plain}#define CALL(a) a.f()\nint g(A a) { return CALL(a); }`, /macro/, 'CALL'],
  [
    'a name given to a macro',
    `${plain}#define CALL(a, m) a.m()\nint g(A a) { return CALL(a, f); }`,
    /resolved|analysed|macro/,
    'CALL(a, f)',
  ],
  [
    'a pasted name',
    'struct A { int n; int $0get_n() { return n; } };\n#define GET(a, m) a.get_##m()\nint g(A a) { return GET(a, n); }',
    /macro/,
    'GET',
  ],
  [
    'an argument from a macro that is empty',
    `${plain}#define NONE\nint g(A a) { return a.f(NONE); }`,
    /may be empty/,
    'NONE',
  ],
  ['a call that a macro prints', `${plain}#define SHOW(x) show(#x, x)\nvoid g(A a) { SHOW(a.f()); }`, /string/, 'SHOW'],
  ['a call in a dropped branch', `${plain}#if 0\nint g(A a) { return a.f(); }\n#endif`, /not be analysed/, 'a.f()'],
  [
    'a macro that uses a member',
    '#define COUNT n\nstruct A { int n; int $0f() { return COUNT; } };',
    /macro `COUNT` uses `n`/,
    'COUNT',
  ],
  [
    'a macro that uses this',
    '#define SELF (*this)\nstruct A { int n; int $0f() { return SELF.n; } };',
    /macro|access/,
    'SELF',
  ],
  ['an unseen base', 'struct A : Unseen { int $0f() { return this->g(); } };', /Unseen/, 'f()'],
  ['an override of a standard base', 'struct A : std::exception { const char* $0what() const; };', /override/, 'what'],
  ['a type of a standard base', 'struct A : std::string { bool $0f() { return size() < npos; } };', /std::/, 'f()'],
  [
    'a private standard base',
    'class A : std::vector<int> { public: int $0f() { return size(); } };',
    /std::|access/,
    'f()',
  ],
  ['no definition', 'struct A { int $0f(); };', /no definition/, 'f()'],
  [
    'a const twin that needs access',
    'class A { int n; public: int $0f() const { return 1; }\nint f() { return n; } };',
    /must stay/,
    'return n',
  ],
  [
    'an undecided overload',
    'class A { int n; public: int $0f(int) { return 1; } int f(char*) { return n; } };\nint g(A a) { return a.f(unseen()); }',
    /which `f`/,
    'unseen',
  ],
  ['a variable of that name', `${plain}int f;`, /already has/, 'int f;'],
  ['a function with that signature', `${plain}int f(const A& a) { return a.f(); }`, /same arguments/, 'const A& a'],
  [
    'a dependent call that could switch to it',
    `int f(...);\ntemplate <class T> int g(T t) { return f(t); }\nnamespace n { ${plain} }`,
    /change which/,
    'f(t)',
  ],
  [
    'a template that is given the class',
    `${plain}template <class T> int g(T t) { return t.f(); }\nint x = g(std::string()) + g(A());`,
    /not be resolved/,
    't.f()',
  ],
  [
    'a template that is given a container of the class',
    `${plain}template <class T> int g(T t) { return t[0].f(); }\nint x = g(std::vector<A>());`,
    /not be resolved/,
    't[0].f()',
  ],
  [
    'a generic lambda that is given two classes',
    `${plain}struct B { int f(); };\nint g() { auto h = [](auto x) { return x.f(); }; return h(A()) + h(B()); }`,
    /not be resolved/,
    'x.f()',
  ],
  [
    'a generic lambda that escapes',
    `${plain}void g(std::vector<A> v) { keep(v.begin(), [](auto x) { return x.f(); }); }`,
    /not be resolved/,
    'x.f()',
  ],
  [
    'an address that is called with a temporary',
    'struct A { int n; int $0f() { return n; } };\nstd::function<int(A)> p = &A::f;',
    /address/,
    '&A::f',
  ],
  ...['serial()', 'bump()', '++alias', '++*pointer'].map((argument): [string, string, RegExp, string] => [
    `an order of evaluation that ${argument} shows`,
    `${plain}int serial() { static int n; return ++n; }
int g(A* row) { int at = 0, &alias = at, *pointer = &at; auto bump = [&] { return ++at; };
return row[${argument === 'serial()' ? argument : 'at'}].f(${argument}); }`,
    /evaluated before/,
    'row[',
  ]),
  [
    'a hidden library function',
    'using namespace std;\nnamespace n { struct A { int $0max() { return 1; } };\nint g() { return max(1, 2); } }',
    /change which/,
    'max(1, 2)',
  ],
  [
    'an order of evaluation',
    `${plain}int count;\nA& at() { ++count; static A a; return a; }\nint g() { return at().f(count); }`,
    /evaluated before/,
    'at().f',
  ],
  [
    'a pointer that its argument moves',
    `struct A { void $0f(std::unique_ptr<A>) {} };\nvoid g(std::unique_ptr<A> p) { p->f(std::move(p)); }`,
    /evaluated before/,
    'std::move',
  ],
  [
    'a repeated base',
    `${plain}struct B : A {}; struct C : A {};\nstruct D : B, C { int g() { return B::f(); } };`,
    /more than once/,
    'B::f',
  ],
  [
    'a nested class of a template',
    'template <class T> struct O { struct I { T n; T $0f() { return n; } }; };',
    /deduce/,
    'struct I',
  ],
  ['a private nested class', 'class O { struct I { int n; int $0f() { return n; } }; };', /not public/, 'struct I'],
  [
    'a specialisation',
    'template <class T> struct A { int $0f() { return 1; } };\ntemplate <> struct A<int> { int f(); };',
    /specialisation/,
    'A<int>',
  ],
  [
    'an explicit instantiation',
    '//- a.h\ntemplate <class T> struct A { int $0f(); };\n//- a.cpp\n#include "a.h"\ntemplate <class T> int A<T>::f() { return 1; }\ntemplate struct A<int>;',
    /instantiation/,
    'A<T>::f',
  ],
  [
    'a deduced return type that the class needs',
    'struct A { auto $0f() { return 1; }\nint g() { return f(); } };',
    /deduced/,
    'g()',
  ],
  ['a deduced explicit object', 'struct A { int $0f(this auto&& self) { return 1; } };', /any type/, 'self'],
  [
    'a range-for',
    'struct A { int* p; int* $0begin() { return p; } int* end(); };\nvoid g(A a) { for (int i : a) {} }',
    /language/,
    'for',
  ],
  [
    'a library template',
    'struct A { int n; void $0lock() { ++n; } };\nvoid g(A a) { std::lock_guard<A> guard(a); }',
    /library/,
    'lock_guard',
  ],
  [
    'a macro that the class undefines',
    'struct A {\n#define N 1\nint $0f() { return N; }\n#undef N\n};',
    /undefines/,
    'N',
  ],
  ['an exported class', 'export module m;\nexport struct A { int $0f() { return 1; } };', /exported/, 'struct A'],
  [
    'a qualified call before the class',
    'template <class T> struct B;\ntemplate <class T> int g(B<T>& b, int f) { return b.f(); }\ntemplate <class T> struct B { int $0f() { return 1; } };',
    /before `B`/,
    'b.f()',
  ],
  ['a C linkage', 'extern "C" {\nstruct A { int $0f() { return 1; } };\n}', /extern/, 'struct A'],
  ['an overloaded &', 'struct A { int operator&(); void* $0f() { return this; } };', /overloads `&`/, 'this'],
  [
    'a definition outside an unnamed namespace',
    'namespace { struct A { int $0f(); }; }\nint A::f() { return 1; }',
    /unnamed/,
    'A::f',
  ],
];

test.each(cases)('refuses %s', async (_what, fixture, reason, line) => {
  expect(await expectRefusal('Move to namespace as non-member', fixture, reason)).toContain(line);
});
