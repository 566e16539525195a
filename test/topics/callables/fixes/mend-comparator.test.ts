import { expect, test } from 'vitest';
import { applyAction, expectFix, expectRefusal } from '../../../support/fixes';
import { open } from '../../../support/fixture';

const [strict, sign, tie] = ['Use a strict comparison', 'Test the result with < 0', 'Compare with std::tie'];

/** Prints the comparator's answer for each pair of three records. */
const program = (body: string) => `#include <algorithm>
#include <cstdio>
#include <cstring>

struct P {
  int x;
  unsigned y;
  const char* s;
  unsigned bits : 2;
  int getX() const { return x; }
};

bool less(const P& a, const P& b) {
  ${body}
}

int main() {
  P p[] = {{0, 1, "b", 0}, {1, 0, "a", 1}, {1, 1, "a", 1}};
  for (const P& a : p) for (const P& b : p) std::printf("%d", less(a, b));
  std::sort(p, p, less);
}
`;

test.each([
  [strict, 'if (a.x != b.x) return a.x >= b.x; return !(a.y < b.y);', 'return b.y < a.y;', '000100110'],
  [
    sign,
    'if (int c = std::strcmp(a.s, b.s)) return c; return a.y - b.y;',
    'return c < 0; return a.y < b.y;',
    '000101100',
  ],
  [tie, 'return a.x < b.x || a.y > b.y;', 'return std::tie(a.x, b.y) < std::tie(b.x, a.y);', '011000010'],
  [tie, 'return a.getX() < b.getX() && a.bits < b.bits;', 'std::make_tuple(a.getX(), a.bits) <', '011000000'],
])('%s: %s', async (title, body, mended, output) => {
  expect((await expectFix(title, program(body), { output }))['main.cpp']).toContain(mended);
});

test.each([
  [
    strict,
    'if (a.x <= b.x) return true; if (a.x > b.x) return false; return a.y < b.y;',
    'if (a.x < b.x) return true;',
  ],
  [sign, 'return strcmp(a.s, b.s);', 'return strcmp(a.s, b.s) < 0;'],
  [
    tie,
    'if (b.x > a.x) return true;\n  if (a.y < b.y) return true;\n  return false;',
    '{\n  return std::tie(a.x, a.y) < std::tie(b.x, b.y);\n}',
  ],
  [tie, 'return a.x < b.x || a.y < b.y;', '#include <cstring>\n#include <tuple>\n'],
])('%s reads well: %s', async (title, body, mended) => {
  expect((await applyAction(title, program(body))).after['main.cpp']).toContain(mended);
});

test('a member operator is mended with std::tie, and keys returned by value are not copied', async () => {
  const after = await expectFix(
    tie,
    `
    #include <cstdio>
    #include <set>
    #include <string>
    struct Name {
      std::string first, last;
      std::string family() const { return last; }
      bool operator<(const Name& o) const { return family() < o.family() || first < o.first; }
    };
    int main() {
      std::set<Name> names{{"a", "z"}, {"z", "a"}};
      std::printf("%s", names.begin()->first.c_str());
    }`,
    { output: 'z' },
  );
  expect(after['main.cpp']).toContain('std::forward_as_tuple(family(), first)');
});

test('std::less_equal becomes std::less', async () => {
  const { after } = await applyAction(strict, 'void f(int* p) { std::sort(p, p + 2, std::less_equal<int>()); }');
  expect(after['main.cpp']).toContain('std::less<int>()');
});

test('comments are not thrown away', () =>
  expectRefusal(tie, program('return a.x < b.x || /* then */ a.y < b.y;'), /comments/));

async function fixesIn(code: string) {
  const [finding] = (await open(code)).findings('comparator-not-strict');
  return finding.fixes.filter(({ manual }) => !manual).map(({ title, safe }) => `${title}${safe ? '' : ' (unsafe)'}`);
}

test('a fix is only offered if it mends the comparator', async () => {
  expect(await fixesIn(program('return a.x <= b.x || a.y <= b.y;'))).toEqual([`${tie} (unsafe)`]);
  expect(await fixesIn(program('if (a.x == 0) return true; return a.y <= b.y;'))).toEqual([]);
  expect(
    await fixesIn(`
      struct A { int n; bool operator<=(const A& o) const; bool operator<(const A& o) const { return *this <= o; } };
      std::set<A> all;`),
  ).toEqual([]);
});

test('mending a comparator changes what the program does, so it is preferred but never safe', async () => {
  const { findings } = await open(`${program('return a.x <= b.x;')} std::set<int, std::less_equal<int>> loose;`);
  const fixes = findings('comparator-not-strict').map(({ fixes: [{ safe, preferred }] }) => ({ safe, preferred }));
  expect(fixes).toEqual(Array(2).fill({ safe: false, preferred: true }));
});
