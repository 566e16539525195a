import { expect, test } from 'vitest';
import { applyAction, expectFix, expectRefusal } from '../../../support/fixes';

const title = 'Return const';

test('changes the declaration and the definition when callers only read', async () => {
  const after = await expectFix(
    title,
    `
    //- bag.h
    #include <vector>
    class Bag {
     public:
      std::vector<int> &items();
     private:
      std::vector<int> items_{1, 2, 3};
    };
    //- bag.cpp
    #include "bag.h"
    std::vector<int> &Bag::items() { return items_; }
    //- main.cpp
    #include <cstdio>
    #include "bag.h"
    int first(const std::vector<int>& v) { return v[0]; }
    int main() {
      Bag bag;
      auto& alias = bag.items();
      auto copy = bag.items();
      copy.push_back(4);
      int sum = alias.size() + bag.items()[1] + first(bag.items());
      for (auto& n : bag.items()) sum += n;
      for (auto it = bag.items().begin(); it != bag.items().end(); ++it) sum += *it;
      std::printf("%d %d\\n", sum, bag.items().back());
    }
    `,
  );
  expect(after['bag.h']).toContain('const std::vector<int> &items();');
  expect(after['bag.cpp']).toContain('const std::vector<int> &Bag::items()');
});

test.each([
  ['int*& p() { return p_; }', 'int* const& p()'],
  ['void* p() { return &p_; }', 'const void* p()'],
  ['auto p() -> int** { return &p_; }', '-> int* const*'],
])('puts const on the right level of %s', async (member, expected) => {
  const { after } = await applyAction(title, `class A { int* p_; public: ${member} };`);
  expect(after['main.cpp']).toContain(expected);
});

test.each([
  ['a.part().n = 1;', /a caller writes/],
  ['++a.part().n;', /a caller writes/],
  ['a.part().change();', /a caller writes/],
  ['a.part().both();', /a caller writes/],
  ['auto& p = a.part(); p.n++;', /a caller writes/],
  ['auto* p = &a.part(); p->list.clear();', /a caller writes/],
  ['for (auto& n : a.part().list) n = 0;', /a caller writes/],
  ['*a.part().list.begin() = 0;', /a caller writes/],
  ['a.part().table[1];', /a caller writes/],
  ['std::cin >> a.part().n;', /a caller writes/],
  ['Part& p = a.part();', /may write/],
  ['std::vector<int>::iterator it = a.part().list.begin();', /may write/],
  ['overloaded(a.part());', /may write/],
  ['unseen(a.part());', /may write/],
  ['Part p = std::move(a.part());', /may write/],
  ['using T = decltype(a.part());', /may write/],
  ['auto p = &A::part;', /other than by calling/],
])('refuses for %s', async (use, reason) => {
  const line = await expectRefusal(
    title,
    `
    struct Part { int n; std::vector<int> list; std::map<int, int> table; void change(); int both(); int both() const; };
    class A { Part part_; public: Part& part() { return part_; } };
    void overloaded(Part&);
    void overloaded(const Part&);
    void f(A& a) {
      ${use}
    }
    `,
    reason,
  );
  expect(line).toBe(use);
});

test('refuses for a virtual function, and for a use in a macro', async () => {
  await expectRefusal(title, 'class A { int n_; public: virtual int& n() { return n_; } };', /virtual/);
  await expectRefusal(
    title,
    'class A { int n_; public: int& n() { return n_; } };\n#define ZERO(a) a.n() = 0',
    /macro/,
  );
});
