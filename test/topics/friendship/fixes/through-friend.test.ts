import { expect, test } from 'vitest';
import { applyAction, expectFix } from '../../../support/fixes';
import { openFiles, parseFixture } from '../../../support/fixture';

const title = 'Reach it through a protected function of `Aunt`';
const titlesIn = async (fixture: string) =>
  (await openFiles(parseFixture(fixture).files))
    .findings('access-denied')
    .flatMap(({ fixes }) => fixes.map((fix) => fix.title));

test('is the first offer where friendship was not inherited', async () => {
  const program = `
    #include <cstdio>
    class Family {
      friend class Aunt;
      int secret_ = 7;
    };
    class Aunt {
     public:
      int age() const { return 50; }
    };
    struct Cousin : Aunt { int gossip(const Family& family) { return family.secret_; } };
    int main() { std::printf("%d\\n", Cousin().gossip(Family())); }
  `;
  expect(await titlesIn(program)).toEqual([title, 'Befriend `Cousin`']);
  const after = await expectFix(title, program, { brokenBefore: true, output: '7\n' });
  expect(after['main.cpp']).toContain(
    ' protected:\n  static int secret(const Family& family) { return family.secret_; }',
  );
});

test('defines the function where the class is complete', async () => {
  const after = await expectFix(
    title,
    `
    //- aunt.h
    class Family;
    class Aunt {
     public:
      int age() const;
    };
    //- family.h
    class Family {
      friend class Aunt;
      int tell(int times) { return 2 * times; }
    };
    //- aunt.cpp
    #include "aunt.h"
    #include "family.h"
    int Aunt::age() const { return 50; }
    //- main.cpp
    #include <cstdio>
    #include "aunt.h"
    #include "family.h"
    struct Cousin : Aunt { int gossip(Family* family) { return family->tell(4); } };
    int main() { Family family; std::printf("%d\\n", Cousin().gossip(&family)); }
    `,
    { brokenBefore: true, output: '8\n' },
  );
  expect(after['aunt.cpp']).toContain('int Aunt::tell(Family& family, int times) { return family.tell(times); }');
});

test('calls the function that the friend has already', async () => {
  const { after } = await applyAction(
    title,
    `
    class Family { friend class Aunt; int secret_; };
    class Aunt { protected: static int ask(const Family& f) { return f.secret_; } };
    struct Cousin : Aunt { int gossip(Family family) { return family.secret_; } };
    `,
  );
  expect(after['main.cpp']).toContain('return ask(family);');
});

test('never offers to befriend `main`', async () => {
  const family = 'class Family { public: static Family make(); private: int secret_; };';
  expect(await titlesIn(`${family}\nint main() { return Family::make().secret_; }`)).toEqual([]);
  expect(await titlesIn(`${family}\nint spy() { return Family::make().secret_; }`)).toEqual(['Befriend `spy`']);
});
