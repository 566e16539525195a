import { expect, test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const rule = 'comparator-not-called';

test('a comparator type called as a condition', async () => {
  const found = await expectFindings(
    rule,
    `
    namespace order { struct Less { bool operator()(int a, int b) const { return a < b; } }; }
    using order::Less;
    typedef std::greater<int> Greater;
    template <class T, class Compare = std::less<T>> struct Heap {
      void fix(T a, T b) { if (Compare(a, b)) a = b; } // expect: ${rule}
    };
    bool f(int a, int b) {
      if (Less(a, b)) return true; // expect: ${rule}
      while (a > 0 && !order::Less(a, b)) a--; // expect: ${rule}
      for (; Greater(a, b);) a--; // expect: ${rule}
      a = std::less<int>(a, b) ? a : b; // expect: ${rule}
      return Less(a, b); // expect: ${rule}
    }
    void g(int a, int b) {
      struct Local { bool operator()(int a, int b) const { return a < b; } };
      if (Local(a, b)) return; // expect: ${rule}
    }
    void after(int a, int b) { a++; if (Less(a, b)) b++; } // expect: ${rule}
    int h(int a, int b) { return 1 + (Less(a, b) ? a : b); } // expect: ${rule}`,
  );
  expect(found[1].at).toBe('Less(a, b)');
});

test('whatever may compile', () =>
  expectFindings(
    rule,
    `
    struct Less { bool operator()(int a, int b) const { return a < b; } };
    struct Between { Between(int, int); bool operator()(int, int) const; explicit operator bool() const; };
    struct Bounds { int low, high; bool operator()(int, int) const; };
    struct Partial : Unseen { bool operator()(int, int) const; };
    bool Compare(int, int);
    template <class Any> bool generic(int a, int b) { return Any(a, b); }
    Bounds make(int a, int b) { return Bounds(a, b); }
    bool f(int a, int b, bool (*Less)(int, int)) { return Less(a, b) || Compare(a, b); }
    bool g(int a, int b) { return Less()(a, b) || Less{}(a, b) || Between(a, b) || Partial(a, b); }
    bool h(int a, int b) { auto make = [&] { return Bounds(a, b); }; return true; }`,
  ));
