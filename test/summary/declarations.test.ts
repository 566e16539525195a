import { describe, expect, test } from 'vitest';
import { visitAll } from './audit';
import { declarations, members, read } from './read';

describe('friends', () => {
  test.each([
    ['friend class B;', 'friend class B'],
    ['friend ::G;', 'friend ::G'],
    ['friend typename T::X;', 'friend typename T::X'],
    ['friend B, C;', 'friend B; friend C'],
    ['friend Ts...;', 'friend Ts pack'],
    ['template <class T> friend struct n::X;', '<type T> friend struct n::X'],
    ['inline friend void f();', 'friend fn f(): void inline'],
    ['void friend f();', 'friend fn f(): void'],
    ['[[nodiscard]] friend int f();', '@nodiscard friend fn f(): int'],
    ['friend void ::n::f();', 'friend fn ::n::f(): void'],
    ['friend B::B(int);', 'friend fn B::B(int)'],
    ['friend B::~B();', 'friend fn B::~B()'],
    ['friend O& operator<< <>(O&, A);', 'friend fn operator<<<>(ref(O), A): ref(O)'],
    ['friend bool operator==(A, A) = default;', 'friend fn operator==(A, A): bool defaulted'],
    [
      'friend bool operator<(A a, A b) { return a.x < b.x; }',
      'friend fn operator<(a: A, b: A): bool {return (a.x < b.x);}',
    ],
  ])('%s', async (code, expected) => expect(await members(code)).toBe(expected));
});

describe('members', () => {
  test.each([
    ['A(); explicit A(int) noexcept;', 'fn A(); fn A(int) explicit noexcept'],
    ['A(T (*f)(int));', 'fn A(f: ptr(fn(int): T))'],
    ['A() : x(1), y{2} {}', 'fn A() :x(1) :y{2} {}'],
    ['virtual ~A() = 0;', 'fn ~A() virtual pure'],
    ['operator const char*() const&;', 'fn operator const char*(): ptr(char const) const &'],
    ['A& operator=(A&&) = delete;', 'fn operator=(rref(A)): ref(A) deleted'],
    ['void* operator new[](size_t);', 'fn operator new[](size_t): ptr(void)'],
    ['void f(S s = {}, int = 3, ...);', 'fn f(s: S = {}, int = 3): void variadic'],
    ['auto f(void) const -> V<int>& override;', 'fn f(): ref(V<int>) const override'],
    ['void f(this Self&& self) noexcept(B);', 'fn f(this self: rref(Self)): void noexcept when B'],
    ['B operator() [[nodiscard]] (int);', '@nodiscard fn operator()(int): B'],
    ['int : 3; int b : 2 = 1;', 'var : int bits 3; var b: int bits 2 = 1'],
    ['mutable int x, *y;', 'var x: int mutable; var y: ptr(int) mutable'],
    ['static constexpr int k{3};', 'var k: int static constexpr {3}'],
    ['T (&r)[3];', 'var r: ref(array(T, 3))'],
    ['int a; private: int b; protected: using B::c;', 'var a: int; - var b: int; # using declaration B::c'],
    ['union { int a; };', 'union {var a: int}'],
  ])('%s', async (code, expected) => expect(await members(code)).toBe(expected));
});

describe('at namespace scope', () => {
  test.each([
    ['class W final : public virtual A, B<int> {};', 'class W final : public virtual A, private B<int> {}'],
    ['template <class T> struct S<T*> : decltype(f()) {};', '<type T> struct S<ptr(T)> : public decltype(f()) {}'],
    ['class Fwd; struct stat buffer; struct P p{1, 2};', 'class Fwd; var buffer: struct stat; var p: struct P {1, 2}'],
    ['typedef struct { int a; } S, *PS;', 'struct {var a: int}; alias S = defined; alias PS = ptr(defined)'],
    ['using E = enum { A };', 'enum {A}; alias E = defined'],
    ['enum class E : unsigned char { A = 1 << 2, B };', 'enum scoped E : unsigned char {A = (1 << 2), B}'],
    ['namespace a::inline b { namespace {} }', 'namespace a {namespace inline b {namespace {}}}'],
    ['namespace z = a::b; using namespace z; using enum E;', 'namespace z = a::b; using namespace z; using enum E'],
    ['extern "C" { int f(); }', 'fn f(): int'],
    ['long unsigned int x; signed y; signed char z;', 'var x: unsigned long; var y: int; var z: signed char'],
    ['void (*signal(int))(int);', 'fn signal(int): ptr(fn(int): void)'],
    ['T (min)() {}', 'fn min(): T {}'],
    ['Foo a(1); Foo b(Bar);', 'var a: Foo (1); fn b(Bar): Foo'],
    ['C cmp; std::set<int, C> s(cmp);', 'var cmp: C; var s: std::set<int, C> (cmp)'],
    ['A::operator int() const {}', 'fn A::operator int(): int const {}'],
    ['A::A() try : a(1) {} catch (E&) {}', 'fn A::A() :a(1) {try {} catch (ref(E)) {}}'],
    ['template <class T> template <class U> A<T>::A(U) {}', '<type T> <type U> fn A<T>::A(U) {}'],
    ['template class A<int>; template void f<int>(int);', 'other(class A<int>); other(f<int>, fn(int): void)'],
    ['template <class T> A(T) -> A<T>;', '<type T> other(T, A<T>)'],
    ['template <class T> concept C = D<T> && requires(T a) { a.x; };', '<type T> other C((D<T> && requires(a.x)))'],
    [
      'template <int N = 3, template <class> class C, class... Ts> int v;',
      '<int N = =3, template C, type pack Ts> var v: int',
    ],
    ['template <class T> requires X<T> void f() requires Y<T> {}', '<type T> requires X<T> fn f(): void when Y<T> {}'],
    ['std::function<A*(B&, int)> f;', 'var f: std::function<fn(ref(B), int): ptr(A)>'],
    ['X<N + 1, T[3], (a > b), V<V<int>>> v;', 'var v: X<=(N + 1), array(T, 3), =paren((a > b)), V<V<int>>>'],
    ['enable_if<N < 2, T>::type f();', 'fn f(): enable_if<=(N < 2), T>::type'],
    ['export module a.b; import <vector>; export { class A {}; } export int f();', 'class A {}; fn f(): int'],
    ['int größe, 名前;', 'var größe: int; var 名前: int'],
    ['int lo\\\nng_name;', 'var long_name: int'],
  ])('%s', async (code, expected) => expect(await declarations(code)).toBe(expected));
});

test('spans cover what the types promise', async () => {
  const text = 'class A { public: template <class T> [[nodiscard]] friend const T* const& n::f(int a = 1) { } ; };';
  const spans = [];
  visitAll((await read(text)).summary.declarations, ({ start, end }) => spans.push(text.slice(start, end)));
  expect(spans).toEqual(
    expect.arrayContaining([
      text,
      'public:',
      'template <class T> [[nodiscard]] friend const T* const& n::f(int a = 1) { }',
      'template <class T>',
      'const T* const&',
      'const T* const',
      'const T',
      '(int a = 1)',
      'int a = 1',
      'f',
      '{ }',
    ]),
  );
});

test('includes, suppression comments and words', async () => {
  const { summary } = await read(
    '#include <a//b>\n# include "c.h" // NOLINT\n// confidant-ignore x\nint y = "z"; // w',
  );
  expect(summary.includes).toMatchObject([{ target: 'a//b', angled: true }, { target: 'c.h' }]);
  expect(summary.suppressionComments).toMatchObject([
    { text: '// NOLINT', standsAlone: false },
    { text: '// confidant-ignore x', standsAlone: true },
  ]);
  expect(summary.words).toEqual(['include', 'int', 'y']);
});

test.each([
  ['struct s { int class; int new; }; void f(void) { asm("" :: "r"(1)); }', false],
  ['#ifdef __cplusplus\nnamespace n {}\n#endif\nint x;', false],
  ['struct S { private: int x; };', true],
  ['std::string s;', true],
  ['struct S { bool operator()(int); };', true],
])('whether %j uses C++', async (text, expected) => expect((await read(text)).summary.usesCpp).toBe(expected));

test.each([
  ['#pragma pack(push, 1)\nstruct S {};', true],
  ['// #pragma pack(1)\n#pragma once\nint pack;', false],
])('whether %j packs', async (text, expected) => expect((await read(text)).summary.packs).toBe(expected));

test('thread storage, alignment and assertions are marked', async () => {
  const { summary } = await read('thread_local int a; alignas(8) int b; int c alignas(8); int d; static_assert(true);');
  const marks = summary.declarations.map((each) =>
    ['threadLocal', 'aligned', 'staticAssert'].filter((key) => each[key]),
  );
  expect(marks).toEqual([['threadLocal'], ['aligned'], ['aligned'], [], ['staticAssert']]);
});

test('a stray before `::` is a qualifier', async () => {
  const text = '#if 0\nA a = B ::make();\n#endif';
  expect((await read(text)).summary.strays.qualifiers).toEqual([text.indexOf('B')]);
});
