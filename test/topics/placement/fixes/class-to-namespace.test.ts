import { expect, test } from 'vitest';
import { expectFix, expectRefusal } from '../../../support/fixes';

const title = 'Convert class to namespace';

test('private helpers go to detail, and definitions and callers keep working', async () => {
  const after = await expectFix(
    title,
    `
    //- text.h
    namespace app {

    // Helpers for text.
    class Text {
     public:
      Text() = delete;

      // The widest line.
      static const int limit = 8;
      static int width(int n) { return clamp(n) + pad(); }
      static int pad();

     private:
      static int clamp(int n) { return n > 9 ? 9 : n; }
      static int margin();
      static int calls;  // Not thread-safe.
    };

    }  // namespace app
    //- text.cpp
    #include "text.h"
    namespace app {
    const int Text::limit;
    int Text::calls = 0;
    int Text::margin() { return ++calls; }
    int Text::pad() { return margin() + Text::calls + limit; }
    }
    //- main.cpp
    #include <cstdio>
    #include "text.h"
    int main() { int (*pad)() = &app::Text::pad; int width = app::Text::width(20); std::printf("%d %d", width, pad()); }
  `,
  );
  expect(after['text.h']).toBe(`namespace app {

// Helpers for text.
namespace Text {

namespace detail {

inline int clamp(int n) { return n > 9 ? 9 : n; }
int margin();
extern int calls;  // Not thread-safe.

}  // namespace detail

// The widest line.
const int limit = 8;

int pad();

inline int width(int n) { return detail::clamp(n) + pad(); }

}  // namespace Text

}  // namespace app
`);
  expect(after['text.cpp']).toContain('int Text::detail::margin() { return ++calls; }');
});

test('mutual recursion, later overloads, nested types and rivals found by argument', async () => {
  await expectFix(
    title,
    `
    #include <cstdio>
    namespace other { struct Tag {}; int name(Tag&) { return -1; } }
    #define NO_COPY(T) T(const T&) = delete; void operator=(const T&) = delete
    struct $0Parity {
      enum Kind { even, odd };
      static bool isEven(int n) { return n == 0 || isOdd(n - 1); }
      static bool isOdd(int n) { return n != 0 && isEven(n - 1); }
      static int size(long) { return 1; }
      static int pick() { other::Tag tag; return size(1) + name(tag) + Step().by + weight(odd); }
      static int size(int) { return 2; }
      static int name(const other::Tag&) { return 10; }
     private:
      struct Step { int by = 100; };
      static int weight(Kind kind) { return kind * 1000; }
      NO_COPY(Parity);
    };
    int main() { std::printf("%d %d", Parity::isEven(4), Parity::pick()); }
  `,
  );
});

const util = 'struct $0U { static int f() { return 1; } static int g() { return 2; } };\n';

test.each<[string, string, RegExp]>([
  ['an object', `${util}U u;`, /as a type/],
  ['a template argument', `${util}template <class T> int h(); int x = h<U>();`, /as a type/],
  ['a using-declaration', `namespace n { ${util} }\nusing n::U;`, /as a type/],
  ['a friendship', `${util}class B { friend int U::f(); };`, /friend/],
  ['a forward declaration', `struct U;\n${util}`, /declared here/],
  ['overloads of mixed access', 'class $0U { static int f(int); public: static int f(); };', /both public and private/],
  ['a directive between members', 'struct $0U {\n#ifdef X\nstatic int f();\n#endif\n};', /directive/],
  [
    'an operator found through a nested type',
    'struct $0U { enum E {}; static int f(); };\nint operator+(U::E, U::E);',
    /found through/,
  ],
])('refuses %s', async (_what, fixture, reason) => {
  await expectRefusal(title, fixture, reason);
});
