import { expect, test } from 'vitest';
import { compile } from '../../../support/compiler';
import { applyAction, expectFix, expectRefusal } from '../../../support/fixes';

const title = 'Convert to hidden friend';

test('the quick fix lets the left operand convert, and rewrites calls by name', async () => {
  const after = await expectFix(
    title,
    `
    #include <cstdio>
    class Money {
     public:
      Money(int cents) : cents_(cents) {}
      // Orders by amount.
      inline bool operator<(const Money& b) const { return cents_ < b.cents_; }
      bool atLeast(const Money& other) const { return !operator<(other); }

     private:
      int cents_;
    };
    int main() { Money m(2); std::printf("%d %d %d", m < 3, m.operator<(1 + 0), m.atLeast(2)); }
  `,
  );
  expect(after['main.cpp']).toContain(
    '  // Orders by amount.\n  friend bool operator<(const Money& a, const Money& b) {',
  );
  expect(after['main.cpp']).toContain('return !(*this < other);');
  expect((await compile({ 'main.cpp': `${after['main.cpp']}bool mixed = 1 < Money(2);` })).ok).toBe(true);
});

test('a definition moves into the class, and an operator that only reads takes its object as const', async () => {
  const after = await expectFix(
    title,
    `
    //- vec.h
    struct Vec {
      Vec(int x) : x(x) {}
      Vec operator+(const Vec&);
      int x;
    };
    //- main.cpp
    #include <cstdio>
    #include "vec.h"

    Vec Vec::operator+(const Vec& rhs) {
      return Vec(x + rhs.x);
    }

    int main() { std::printf("%d", (Vec(1) + 2 + 3).x); }
  `,
  );
  expect(after['vec.h']).toContain(
    '  friend Vec operator+(const Vec& lhs, const Vec& rhs) {\n    return Vec(lhs.x + rhs.x);\n  }',
  );
  expect(after['main.cpp']).toContain('#include "vec.h"\n\nint main');
});

test('a definition that needs its own file stays there', async () => {
  const after = await expectFix(
    title,
    `
    //- ring.h
    namespace math {
    class Ring {
      typedef int Value;
      Value n_;
     public:
      Ring(int n) : n_(n) {}
      int $0operator*(Ring other) const;
    };
    }
    //- main.cpp
    #include <cstdio>
    #include "ring.h"
    static const int modulus = 7;
    int math::Ring::operator*(Ring other) const { Value product = n_ * other.n_; return product % modulus; }
    int main() { std::printf("%d", math::Ring(3) * 4); }
  `,
  );
  expect(after['main.cpp']).toContain('int math::operator*(const Ring& lhs, Ring rhs)');
});

test('a class template', async () => {
  await expectFix(
    title,
    `
    #include <cstdio>
    template <class T> struct Num {
      Num(T v) : v(v) {}
      Num $0operator-(const Num& rhs) const;
      T v;
    };
    template <class T> Num<T> Num<T>::operator-(const Num& rhs) const { Num copy(*this); copy.v -= rhs.v; return copy; }
    int main() { std::printf("%g %d", (Num<double>(3) - 1).v, (Num<int>(3) - 1).v); }
  `,
  );
});

test('a stream operator swaps its operands, and so do its uses', async () => {
  const after = await expectFix(
    title,
    `
    #include <cstdio>
    struct OutStream { OutStream& operator<<(int n) { std::printf("%d;", n); return *this; } };
    class Point {
      int x_ = 4;
     public:
      OutStream& operator<<(OutStream& out) const { return out << x_; }
    };
    int main() { OutStream out; Point p, *q = &p; p << out << 1; *q << out; q->operator<<(out); }
  `,
  );
  expect(after['main.cpp']).toContain('operator<<(OutStream& out, const Point& point)');
  expect(after['main.cpp']).toContain('out << p << 1; out << *q; out << *q;');
});

test('a defaulted comparison stays defaulted', async () => {
  const { after } = await applyAction(title, 'struct A { bool $0operator==(const A&) const = default; };');
  expect(after['main.cpp']).toContain('friend bool operator==(const A&, const A&) = default;');
});

const plus = 'struct A { A(int); int n; A $0operator+(const A& o) const { return n + o.n; } };\n';

test.each<[string, string, RegExp]>([
  ['its address is taken', `${plus}auto p = &A::operator+;`, /named here/],
  ['a dependent call by name', `${plus}template <class T> T g(T t) { return t.operator+(t); }`, /may be a use/],
  ['a subclass with its own', `${plus}struct B : A { B operator+(int) const; };`, /subclass/],
  ['a non-member with the same operands', `${plus}A operator+(A a, A b);`, /already takes/],
  [
    'a rival for mixed operands',
    `${plus}struct B { B(int); };\nint operator+(B, const A&);\nint g(A a) { return 1 + a; }`,
    /change which/,
  ],
  [
    'a conversion operator',
    'struct A { A(int); operator int() const; A $0operator+(A) const { return 1; } };',
    /ambiguous/,
  ],
  [
    'a changing operator on a temporary',
    'struct A { int n; int $0operator+(A o) { return n += o.n; } };\nint x = A() + A();',
    /temporary/,
  ],
  [
    'access that the class was granted',
    'class B { friend struct A; int n; };\nstruct A { int $0operator+(B b) const { return b.n; } };',
    /lose its access/,
  ],
  [
    'a use in a macro',
    'struct A { void $0operator<<(std::ostream&) const {} };\n#define SHOW(a) (a) << std::cout\nvoid g(A a) { SHOW(a); }',
    /macro/,
  ],
  [
    'a dependent use with a stream',
    'struct A { void $0operator<<(std::ostream&) const {} };\ntemplate <class T> void g(T t) { t << std::cout; }',
    /may be a use/,
  ],
])('refuses %s', async (_what, fixture, reason) => {
  await expectRefusal(title, fixture, reason);
});
