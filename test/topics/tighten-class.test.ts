import { expect, test } from 'vitest';
import { classesIn, membersOf } from '../../server/src/semantics';
import { rearrange } from '../../server/src/editing/rearrange';
import { applyEdits } from '../../server/src/text/edit';
import { expectFix, expectRefusal } from '../support/fixes';
import { projectOf } from '../support/project';

const program = `
  #include <cstdio>
  #include <vector>
  class Auditor { public: int rounds() const { return 2; } };
  class $0Ledger {
    friend class Auditor;

   public:
    void add(int cents) { check(cents); entries_.push_back(cents); ++calls; }
    // Rejects refunds.
    void check(int cents) const { if (cents < 0) std::puts("refund"); }
    int scale() const { return calls; }
    std::vector<int>& entries() { return entries_; }
    int size() const { return entries_.size(); }
    bool isBlank() const { return size() == 0; }
    int calls = 0;

   private:
    std::vector<int> entries_;
  };
  struct Report : Ledger { int total() const { return scale() * 10; } };
  int main() {
    Report report;
    report.add(-1);
    int count = report.entries().size();
    std::printf("%d %d %d %d\\n", report.total(), count, report.size(), report.isBlank());
  }
`;

test('takes every proven step at once, and leaves none for a second time', async () => {
  const after = await expectFix('Tighten class', program);
  expect(after['main.cpp']).toContain(`class Ledger {
 public:
  void add(int cents) { check(cents); entries_.push_back(cents); ++calls; }
  const std::vector<int>& entries() { return entries_; }
  int size() const { return entries_.size(); }
  bool isBlank() const { return size() == 0; }

 private:
  int calls = 0;

  std::vector<int> entries_;

  // Rejects refunds.
  void check(int cents) const { if (cents < 0) std::puts("refund"); }

 protected:
  int scale() const { return calls; }
};`);
  await expectRefusal(
    'Tighten class',
    after['main.cpp'].replace('class Ledger', () => 'class $0Ledger'),
    /no step/,
  );
});

test('moves members out only as a choice of its own', async () => {
  const after = await expectFix('Tighten class and move members out', program);
  expect(after['main.cpp']).toContain('bool isBlank(const Ledger& ledger)');
  expect(after['main.cpp']).not.toContain('friend');
});

test('gives each member of any class its access, keeps the data in order, and repeats no label', async () => {
  const accesses = ['public', 'protected', 'private'] as const;
  let seed = 7;
  const below = (bound: number) => (seed = (seed * 48271) % 0x7fffffff) % bound;
  const read = async (text: string) => {
    const model = await projectOf(new Map([['/a.cpp', text]]));
    return classesIn(model, model.file('/a.cpp'))[0];
  };
  for (let round = 0; round < 300; round++) {
    let access = 2;
    const lines = Array.from({ length: 2 + below(7) }, (_, at) => {
      const label = below(3) === 0 ? `${accesses[(access = (access + 1 + below(2)) % 3)]}:\n` : '';
      const member = `${below(4) === 0 ? `  // About m${at}.\n` : ''}  ${below(2) ? `int m${at};` : `void m${at}();`}\n`;
      return label + (round % 3 === 0 && below(4) === 0 ? `#if X\n${member}#endif\n` : member);
    });
    const spread = `class A {\n${lines.join(below(2) ? '\n' : '')}};\n`;
    const text = round % 3 === 1 && below(3) === 0 ? spread.replace(/ *\/\/.*/g, '').replace(/\s+/g, ' ') : spread;
    const cls = await read(text);
    const wanted = membersOf(cls).map((member) => ({ member, access: below(2) ? member.access : accesses[below(3)] }));
    const changes = wanted.filter(({ member, access: each }) => member.access !== each);
    const edited = applyEdits(text, rearrange(cls, changes));
    const members = membersOf(await read(edited));
    const context = `${text}\n${edited}`;
    expect(members.map((each) => `${each.name} ${each.access}`).sort(), context).toEqual(
      wanted.map((each) => `${each.member.name} ${each.access}`),
    );
    const data = members.filter(({ kind }) => kind === 'variable').map(({ name }) => name);
    expect(data, context).toEqual(data.toSorted());
    expect(edited.match(/About (m\d)\.\n +\w+ \1/g)?.length, context).toBe(text.match(/About/g)?.length);
    if (!text.includes('#')) expect(edited.match(/\w+:/g)?.join('') ?? '', context).not.toMatch(/(\b\w+:)\1/);
  }
});
