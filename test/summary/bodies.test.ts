import { describe, expect, test } from 'vitest';
import { respellings } from '../../server/src/syntax/respellings';
import { statements } from './read';

const reads = async (code: string, expected: string) => expect(await statements(code)).toBe(expected);

describe('respellings', () => {
  const cases: Record<keyof typeof respellings, [string, string]> = {
    operand: ['a.operator()(1)->~T();', 'a.operator()(1)->~T();'],
    cast: ['x = (T)-y + (a) - b;', '(x = ((c_cast(T, (- y)) + paren(a)) - b));'],
    '()': ['va_arg(list, int);', 'va_arg(list, opaque());'],
    '{}': ['T{1}.f();', 'make T{1}.f();'],
    subscript: ['m[1, 2][{3}];', 'm[1, 2][{3}];'],
    dimension: ['int* a[2][n];', 'var a: array(array(ptr(int), n), 2);'],
    tail: ['void g(S s = {});', 'fn g(s: S = {}): void;'],
    postfix: ['-a++;', '(- (a ++));'],
    '<': ['return a < b || c > (d);', 'return ((a < b) || (c > paren(d)));'],
    '>': ['return a > b == c;', 'return ((a > b) == c);'],
    '->*': ['(p->*m)(1);', 'paren((p ->* m))(1);'],
    '.*': ['o.*m + 1;', '((o .* m) + 1);'],
    '::*': ['void (A::*m)(int) const;', 'var m: ptr(A::, fn(int): void const);'],
    sizeof: ['sizeof x * 2;', '(sizeof(x) * 2);'],
    delete: ['delete[] p, q;', '((delete p) , q);'],
    co_await: ['co_await a.b + 1;', '((co_await a.b) + 1);'],
    throw: ['c ? throw a + b : d;', '(c ? (throw (a + b)) : d);'],
    co_yield: ['x = co_yield a + b;', '(x = (co_yield (a + b)));'],
  };
  test.each(Object.keys(respellings))('%s', (key) => reads(...cases[key]));
});

describe('declaration or expression', () => {
  test.each([
    ['T x(a);', 'var x: T (a);'],
    ['T x(a * b, f(c));', 'var x: T ((a * b), f(c));'],
    ['std::set<int, C> s(cmp);', 'var s: std::set<int, C> (cmp);'],
    ['T g(); T h(int);', 'fn g(): T; fn h(int): T;'],
    ['a * b;', 'var b: ptr(a);'],
    ['a * b + c;', '((a * b) + c);'],
    ['ok && run(x);', '(ok && run(x));'],
    ['T(1).f();', 'T(1).f();'],
    ['int(x) + 1;', '(make int(x) + 1);'],
    ['T (*p)(int) = 0;', 'var p: ptr(fn(int): T) = 0;'],
    ['get(*p)[0] = 1;', '(get((* p))[0] = 1);'],
    ['const auto& [a, b] = t;', 'var [a, b]: ref(auto const) = t;'],
    ['struct L { int x; } l;', 'struct L {var x: int}, var l: defined;'],
    ['if (a & b) {} if (T* p = q) {}', 'if ((a & b)) {} if (var p: ptr(T) = q; ) {}'],
  ])('%s', reads);
});

describe('template or comparison', () => {
  test.each([
    ['o.get<0>(x);', 'o.get<=0>(x);'],
    ['o.template f<int>();', 'o.f<int>();'],
    ['return a.x<b.x||a.y>b.y;', 'return ((a.x < b.x) || (a.y > b.y));'],
    ['return i<n && j>m;', 'return ((i < n) && (j > m));'],
    ['return up ? a < b : a > b;', 'return (up ? (a < b) : (a > b));'],
    ['f(a < b, c > d);', 'f((a < b), (c > d));'],
    ['f(g<b, c>(d));', 'f(g<b, c>(d));'],
    ['return size_v<T> - 1;', 'return (size_v<T> - 1);'],
    ['o.template f(1);', 'o.f(1);'],
    ['f(C < bool, a && b > ());', 'f(C<bool, =(a && b)>());'],
    ['return i < n >> 1;', 'return (i < (n >> 1));'],
    ['return a < b || c > static_cast<T>(d);', 'return ((a < b) || (c > static_cast(T, d)));'],
    ['return v<T> && w<U>;', 'return (v<T> && w<U>);'],
  ])('%s', reads);
});

describe('statements', () => {
  test.each([
    [
      'if constexpr (int i = 1; i) a(); else if (b) c(); else ;',
      'if constexpr (var i: int = 1; i) a(); else if (b) c(); else {}',
    ],
    ['for (int i = 0; i < n; i++, j--) continue;', 'loop (var i: int = 0; (i < n); ((i ++) , (j --))) continue;'],
    ['for (int i; auto& x : c ? v : w) {}', 'for (var i: int; var x: ref(auto) in (c ? v : w)) {}'],
    ['if (a) [[likely]] b = 1;', 'if (a) (b = 1);'],
    ['do a(); while (b);', 'loop (b) a();'],
    ['switch (k) { case E::a: [[fallthrough]]; default: break; }', 'switch (k) {label E::a: {} label: break;}'],
    ['try { a(); } catch (const E& e) {} catch (...) {}', 'try {a();} catch (e: ref(E const)) {} catch () {}'],
    ['asm volatile("" ::: "memory"); return {};', 'opaque{} return {};'],
  ])('%s', reads);
});

describe('operands', () => {
  test.each([
    [
      '[&, this, x = 1, &y]<class T>(T a) mutable -> int { return a; };',
      '[&, &this, x = 1, &y]<type T>(a: T) mutable: int {return a;};',
    ],
    ['::new (p) T(1); new T*[3];', 'new (p) T(1); new array(ptr(T), 3);'],
    ['f({.a = 1, .b{2}}, args...);', 'f({.a = 1, .b = {2}}, (args ...));'],
    ['return (a + ... + b);', 'return opaque(a, b);'],
    ['return (a)&0xff;', 'return (paren(a) & 0xff);'],
    ['return (B)(int)~b;', 'return c_cast(B, c_cast(int, (~ b)));'],
    ['return not a and b;', 'return ((! a) && b);'],
    ['return "a" PRIx "b";', 'return "a";'],
    ['return (size_t)(a) + (std::max)(b, c);', 'return (c_cast(size_t, paren(a)) + paren(std::max)(b, c));'],
    ['return (bool (*)(int))(g);', 'return c_cast(ptr(fn(int): bool), paren(g));'],
    ['return sizeof(int) + sizeof...(A);', 'return (sizeof(type int) + sizeof(A));'],
    ['return 1\'000 + R"x(a")x";', 'return (1\'000 + R"x(a")x");'],
  ])('%s', reads);
});
