import { describe, expect, test } from 'vitest';
import { expectFix, expectRefusal } from '../../../support/fixes';
import { open } from '../../../support/fixture';

const mends = (output: string) => ({ brokenBefore: true, output });
const titlesFor = async (fixture: string) =>
  (await open(fixture)).findings('access-denied').map(({ fixes }) => fixes.map(({ title }) => title));

describe('an existing accessor', () => {
  const counter = `
    #include <cstdio>
    class Counter {
      int count_ = 3;
     public:
      int twice() const { return count_ * 2; }
      int count() const;
      void setCount(int count) { count_ = count; }
    };
    int Counter::count() const { return count_; }`;

  test('reads', async () => {
    const fixture = `${counter}\n    int main() { const Counter c{}; std::printf("%d", (&c)->count_ + 1); }`;
    const after = await expectFix('Use `count()`', fixture, mends('4'));
    expect(after['main.cpp']).toContain('(&c)->count() + 1');
  });

  test('writes, also from a subclass', async () => {
    const fixture = `${counter}
    struct Heir : Counter { void reset() { count_ = 2 + 5; } };
    int main() { Heir h; h.reset(); std::printf("%d", h.count()); }`;
    const after = await expectFix('Use `setCount()`', fixture, mends('7'));
    expect(after['main.cpp']).toContain('void reset() { setCount(2 + 5); }');
  });

  test('is not offered where a call would mean something else', async () => {
    const titles = await titlesFor(`${counter}
    void bump(int&);
    void f(Counter& c) { c.count_++; bump(c.count_); int* p = &c.count_; const int& r = c.count_; int n = c.count_ = 1; }
    struct Heir : Counter { int g(int count) { return count_; } };
    class Odd { long n; public: int narrow() { return n; } virtual long open() { return n; } long changing() { return n; } };
    long h(const Odd& o) { return o.n; }`);
    expect(titles).toHaveLength(7);
    expect(titles.flat().filter((title) => title.startsWith('Use'))).toEqual([]);
  });
});

describe('&Derived::f', () => {
  test('keeps virtual dispatch', async () => {
    const after = await expectFix(
      'Use `&Derived::f`',
      `
      #include <cstdio>
      namespace n { struct Base { protected: virtual int f() { return 1; } }; }
      struct Other : n::Base { int f() override { return 2; } };
      struct Derived : n::Base { static int call(n::Base& b) { return (b.*&n::Base::f)(); } };
      int main() { Other o; std::printf("%d", Derived::call(o)); }
    `,
      mends('2'),
    );
    expect(after['main.cpp']).toContain('(b.*&Derived::f)()');
  });

  test('refuses when the subclass has its own', () =>
    expectRefusal(
      'Use `&Derived::f`',
      'struct Base { protected: void f(); }; struct Derived : Base { void f(); void g() { auto p = &Base::f; } };',
      /names another member/,
    ));
});

describe('befriending', () => {
  test('a class goes beside the other friends', async () => {
    const after = await expectFix(
      'Befriend `Cousin`',
      `
      //- family.h
      class Family {
        friend class Aunt;  // Since the start.
        int secret = 7;
      };
      //- main.cpp
      #include <cstdio>
      #include "family.h"
      class Aunt { int ask(Family& f) { return f.secret; } };
      struct Cousin : Aunt { int ask(Family f) { return f.secret; } };
      int main() { std::printf("%d", Cousin().ask({})); }
    `,
      mends('7'),
    );
    expect(after['family.h']).toContain(
      '  friend class Aunt;  // Since the start.\n  friend struct Cousin;\n  int secret',
    );
  });

  test('a function follows the types that it names', async () => {
    const after = await expectFix(
      'Befriend `peek`',
      `
      #include <cstdio>
      class Box {
        friend class Other;
        int value = 4;

       public:
        enum Mode { Once = 1, Twice };
      };
      int peek(const Box& box, Box::Mode mode = Box::Twice) { return box.value * mode; }
      int main() { std::printf("%d", peek(Box())); }
    `,
      mends('8'),
    );
    expect(after['main.cpp']).toContain('Twice };\n\n  friend int peek(const Box& box, Box::Mode mode);\n};');
  });

  test('a class of another namespace is declared ahead', () =>
    expectFix(
      'Befriend `Reader`',
      `
      #include <cstdio>
      namespace store {
      class Box { int value = 4; };
      }
      namespace io {
      struct Reader { int read(store::Box box) { return box.value; } };
      }
      int main() { std::printf("%d", io::Reader().read({})); }
    `,
      mends('4'),
    ));

  test('all specialisations become friends', async () => {
    const after = await expectFix(
      'Befriend `Box`',
      `
      #include <cstdio>
      template <class T>
      class Box {
       public:
        explicit Box(T v) : value(v) {}
        template <class U> Box(const Box<U>& other) : value(other.value) {}
        T get() const { return value; }

       private:
        T value;
      };
      int main() { Box<double> a(2.5); Box<int> b = a; std::printf("%d", b.get()); }
    `,
      mends('2'),
    );
    expect(after['main.cpp']).toMatch(/template <class \w+> friend class Box;/);
  });

  test('refuses when a second barrier would remain', () =>
    expectRefusal(
      'Befriend `f`',
      'class Base { int x; }; class Derived : Base {}; int f(Derived& d) { return d.x; }',
      /could not use `x` here either/,
    ));

  test('a nested class is covered by the class around it', () =>
    expectFix(
      'Befriend `B`',
      `
      #include <cstdio>
      class A { int x = 1; };
      class B { struct C { int f(A a) { return a.x; } }; public: int g() { return C().f({}); } };
      int main() { std::printf("%d", B().g()); }
    `,
      mends('1'),
    ));

  test('a nested class befriends the class around it', () =>
    expectFix(
      'Befriend `Outer`',
      `
      #include <cstdio>
      struct Outer {
        class Inner {
          int x = 1;
        };
        int f() { return Inner().x; }
      };
      int main() { std::printf("%d", Outer().f()); }
    `,
      mends('1'),
    ));

  test('refuses a sibling that is declared later', () =>
    expectRefusal(
      'Befriend `O::B`',
      'class O { class A { int x; }; struct B { int f(A a) { return a.x; } }; };',
      /not declared before/,
    ));
});

describe('Declare at namespace scope', () => {
  const title = 'Declare at namespace scope';

  test('below the class, with nested names qualified, for every unit', async () => {
    const after = await expectFix(
      title,
      `
      //- token.h
      namespace lex {
      class Token {
       public:
        using Id = int;
        Id id;
        friend constexpr Token make(Id id) noexcept { return Token(id); }

       private:
        constexpr explicit Token(Id id) : id(id) {}
      };
      }
      //- other.cpp
      #include "token.h"
      int other(int n) { return lex::make(n).id; }
      //- main.cpp
      #include <cstdio>
      #include "token.h"
      int other(int);
      int main() { std::printf("%d", lex::make(1).id + other(2)); }
    `,
      mends('3'),
    );
    expect(after['token.h']).toContain('};\n\nconstexpr Token make(Token::Id id) noexcept;\n}');
  });

  test('above a class that calls it', async () => {
    const after = await expectFix(
      title,
      `
      #include <cstdio>
      struct A {
        int n;
        friend A make(int n) { return A{n}; }
        A next() const { return make(n + 1); }
      };
      int main() { std::printf("%d", make(1).next().n); }
    `,
      mends('2'),
    );
    expect(after['main.cpp']).toContain('struct A;\nA make(int n);\n\nstruct A {');
  });

  test.each([
    ['struct A { friend void f(int = 0) {} };', /default arguments/],
    ['template <class T> struct A { friend void f() {} };', /instantiated/],
    ['class A { using Id = int; friend void f(Id) {} };', /non-public `Id`/],
    ['void f(long); namespace n { struct A { friend void f(int) {} }; void g() { f(1); } }', /could change/],
  ])('refuses %s', (code, reason) => expectRefusal(title, code, reason));
});

describe('Replace with final', () => {
  const title = 'Replace with final';

  test('removes the lock with its last user', async () => {
    const after = await expectFix(
      title,
      `
      #include <cstdio>

      // Keeps anyone from deriving.
      class Lock {
        friend class Money;
        Lock() {}
        Lock(const Lock&) {}
      };

      class Money : public virtual Lock {
       public:
        Money() : Lock() {}
        explicit Money(int c);
        int cents = 1;
      };

      Money::Money(int c) : Lock(), cents(c) {}
      int main() { Money m(5), n = m; std::printf("%d %d", n.cents, Money().cents); }
    `,
    );
    expect(after['main.cpp']).toContain('<cstdio>\n\nclass Money final {\n public:\n  Money() {}\n');
    expect(after['main.cpp']).toContain('Money::Money(int c) : cents(c) {}');
  });

  test('keeps other bases, and a lock that others use', async () => {
    const after = await expectFix(
      title,
      `
      #include <cstdio>
      template <class T> class Seal { friend T; Seal() {} };
      struct Base { int n = 2; };
      struct A : virtual Seal<A>, Base {};
      struct B : Base, virtual Seal<B> {};
      int main() { std::printf("%d", A().n + B().n); }
    `,
    );
    expect(after['main.cpp']).toContain('struct A final : Base {};\nstruct B : Base, virtual Seal<B> {};');
  });

  test('takes the friend out of a shared lock', async () => {
    const after = await expectFix(
      title,
      `
      #include <cstdio>
      class Lock { friend struct A; friend struct B; Lock() {} };
      struct A : virtual Lock { int n = 1; };
      struct B : virtual Lock { int n = 2; };
      int main() { std::printf("%d", A().n + B().n); }
    `,
    );
    expect(after['main.cpp']).toContain('class Lock { friend struct B; Lock() {} };');
  });

  test.each([
    ['class L { friend struct A; L() {} int id; }; struct A : virtual L {};', /does more than seal/],
    ['void log(); class L { friend struct A; L() { log(); } }; struct A : virtual L {};', /does more than seal/],
    ['class L { friend struct A; L() {} }; struct A : virtual L {}; void f(L&);', /more than a base/],
    ['class L { friend struct A; L() {} }; struct A : virtual L {}; struct B : A {};', /`B` derives/],
  ])('refuses %s', (code, reason) => expectRefusal(title, code, reason));
});
