import { expect, test } from 'vitest';
import { applyAction, expectFix, expectRefusal } from '../../../support/fixes';
import { openFiles } from '../../../support/fixture';

const title = 'Encapsulate field';

test('turns reads and writes into accessor calls across files', async () => {
  const after = await expectFix(
    title,
    `
    //- gauge.h
    class Gauge {
     public:
      Gauge() : level(1), limit_(level + 1) {}
      int spare() const { return limit_ - level; }

      // How full it is.
      int level;  // litres

     private:
      int limit_;
    };
    //- main.cpp
    #include <cstdio>
    #include "gauge.h"
    int main() {
      Gauge a, b, *p = &b;
      a.level = b.level + 2;
      p->level *= 1 + a.level;
      ++a.level;
      for (p->level = 0; p->level < 3; p->level++) a.level -= 1;
      auto copy = a.level;
      std::printf("%d %d %d %d\\n", copy, b.level, a.spare(), Gauge().level);
    }
    `,
  );
  expect(after['gauge.h']).toBe(`class Gauge {
 public:
  Gauge() : level_(1), limit_(level_ + 1) {}
  int spare() const { return limit_ - level_; }
  int level() const { return level_; }
  void set_level(int value) { level_ = value; }

 private:
  // How full it is.
  int level_;  // litres

  int limit_;
};
`);
  expect(after['main.cpp']).toContain('a.set_level(b.level() + 2);\n  p->set_level(p->level() * (1 + a.level()));');
});

test('keeps aliases, side effects and overload choices, and draws no finding', async () => {
  const after = await expectFix(
    title,
    `
    #include <cstdio>
    struct Cell {
      Cell() {}
      int $0count = 0;
    };
    int which(int&) { return 1; }
    int which(const int&) { return 2; }
    int calls = 0;
    Cell& pick(Cell& cell) { ++calls; return cell; }
    int main() {
      Cell cell;
      const Cell& fixed = cell;
      const int& view = cell.count;
      int* pointer = &cell.count;
      pick(cell).count += 2;
      int before = cell.count++;
      *pointer += 10;
      std::printf("%d %d %d %d %d\\n", view, before, calls, which(cell.count), which(fixed.count));
    }
    `,
  );
  expect(after['main.cpp']).toContain('const int& get_count() const');
  expect(after['main.cpp']).toContain('pick(cell).mutable_count() += 2;');
  expect((await openFiles(after)).findings('leaked-handle', 'exposed-data', 'unused-private')).toEqual([]);
});

test('serves subclasses through protected accessors, past a local of the same name', async () => {
  const after = await expectFix(
    title,
    `
    #include <cstdio>
    #include <vector>
    class Base {
     public:
      int itemCount() const { return m_items.size(); }

     protected:
      std::vector<int> m_items;
    };
    class Derived : public Base {
     public:
      int fill(const std::vector<int>& items) {
        m_items = items;
        m_items.push_back(3);
        for (auto& n : m_items) n *= 2;
        return m_items[0] + this->m_items.back() + Base::m_items.size();
      }
    };
    int main() { Derived d; int n = d.fill({1, 2}); std::printf("%d %d\\n", n, d.itemCount()); }
    `,
  );
  expect(after['main.cpp']).toContain('setItems(items);\n    mutableItems().push_back(3);');
  expect(after['main.cpp']).toContain('return this->items()[0] + this->items().back() + Base::items().size();');
});

test('splits a shared declaration without changing the order of the data', async () => {
  const after = await expectFix(
    title,
    `
    #include <cstdio>
    int next() { static int n; return ++n; }
    struct Row {
      int a = next(), $0b = next(), *c = &b, d = next();
    };
    int main() { Row row; std::printf("%d %d %d %d\\n", row.a, row.b, *row.c, row.d); }
    `,
  );
  expect(after['main.cpp']).toContain('private:\n  int b = next();\n\npublic:\n  int *c = &b, d = next();');
});

test('keeps constant expressions, static data and templates working', async () => {
  await expectFix(
    title,
    `
    #include <cstdio>
    template <class T> struct Size {
      constexpr Size(T w) : width(w), height(1) {}
      T $0width;
      T height;
    };
    constexpr Size<int> size(3);
    static_assert(size.width == 3, "");
    int main() { char row[size.width]; std::printf("%d\\n", int(sizeof row)); }
    `,
  );
  await expectFix(
    title,
    `
    #include <cstdio>
    struct Log { static int lines; };
    int Log::$0lines = 1;
    int main() { Log::lines += 2; std::printf("%d\\n", Log::lines); }
    `,
  );
});

test('uses a getter that is already there, and leaves friends alone', async () => {
  const { after } = await applyAction(
    title,
    `
    class A {
     public:
      A();
      int getSize() const { return size; }
      friend int raw(A a) { return a.size; }
      int $0size;
    };
    int f(A a) { return a.size; }
    `,
  );
  expect(after['main.cpp']).toContain('int f(A a) { return a.getSize(); }');
  expect(after['main.cpp']).toContain('raw(A a) { return a.size; }');
  expect(after['main.cpp'].match(/return size;/g)).toHaveLength(1);
});

test('is not held up by a namesake in a macro that cannot mean the field', async () => {
  const { after } = await applyAction(
    title,
    'struct A { A(); int $0line; };\n#define TRACE(s) int line = 0\nint f(A a) { TRACE(a); return a.line; }',
  );
  expect(after['main.cpp']).toContain('return a.get_line();');
});

test.each([
  'void f(A* a, A* b) { a->next = a = b; }',
  'void f(A* all) { int at = 0; auto step = [&] { return &all[++at]; }; all[at].next = step(); }',
  'int at; A* step() { ++at; return 0; } void f(A* all) { all[at].next = step(); }',
])('refuses where the value may move the object: %s', (code) =>
  expectRefusal(title, `struct A { A(); A* $0next; };\n${code}`, /which object/),
);

test('keeps the promotion of a bit-field, and reads through an assertion', async () => {
  const after = await expectFix(
    title,
    `
    #include <cstdio>
    #define EXPECT_SAME(a, b) std::printf("%d\\n", (a) == (b))
    struct Lift { Lift() : storey(0) {} unsigned $0storey : 5; };
    int which(int) { return 1; }
    int which(unsigned) { return 2; }
    int main() {
      Lift lift;
      int basement = -1;
      EXPECT_SAME(0, lift.storey);
      std::printf("%d %d %d\\n", lift.storey > basement, (lift.storey - 3) / 2, which(lift.storey) + (lift.storey == 0));
    }
    `,
  );
  expect(after['main.cpp']).toContain('(lift.get_storey() == 0)');
});

test('calls the accessors that exist, adds only what is called, and names it as the class would', async () => {
  const { after } = await applyAction(
    title,
    `
    class Base {
    public:
      Base& UseMemory(char* memory) { m_pMemory = memory; return *this; }
      int GetSize() const { return m_iSize; }

    protected:
      char* $0m_pMemory;

    private:
      int m_iSize;
    };
    struct Derived : Base { char Swap(char* other) { char first = *m_pMemory; m_pMemory = other; return first; } };
    `,
  );
  expect(after['main.cpp']).toContain(
    'protected:\n  char* GetMemory() const { return m_pMemory; }\n\nprivate:\n  char* m_pMemory;\n\n  int m_iSize;',
  );
  expect(after['main.cpp']).toContain('UseMemory(other);');
});

test('does not take a getter that copies for one that a reference member needs', async () => {
  const { after } = await applyAction(
    title,
    'struct A { A(int& n); int peek() const { return to; } int& $0to; };\nvoid f(A a) { a.to = 1; }',
  );
  expect(after['main.cpp']).toContain('a.get_to() = 1;');
});

test('puts an accessor below the type that it returns', async () => {
  const { after } = await applyAction(
    title,
    `
    class Frame {
     protected:
      void parse();
      class Hidden;
      Hidden* $0d;
    };
    struct Text : Frame { bool isSet() const { return d != nullptr; } };
    `,
  );
  expect(after['main.cpp']).toMatch(/class Hidden;\s+Hidden\* getD\(\)/);
});

test('leaves one private section after a run of fields, each with its comment', async () => {
  let text = `class Base {
 protected:
  void reset();
  /// Across.
  int x_;
  /// Down.
  int y_;
  int z_;

 private:
  int id_;
};
struct Derived : Base { int sum() const { return x_ + z_; } };
`;
  for (const name of ['x_;', 'y_;', 'z_;'])
    text = (
      await applyAction(
        title,
        text.replace(`int ${name}`, () => `int $0${name}`),
      )
    ).after['main.cpp'];
  expect(text.replace(/\n\n/g, '\n')).toContain(`  void reset();
  int x() const { return x_; }
  int z() const { return z_; }
 private:
  /// Across.
  int x_;
  /// Down.
  int y_;
  int z_;
  int id_;
};`);
});

test.each([
  ['template <A a> int voices();', /template argument/],
  ['struct B { A a; }; template <auto> int voices(); int n = voices<B{A(1)}>();', /template argument/],
  ['#define SHOW(x) print(#x, (x) + 0)\nvoid f(A a) { SHOW(a.n); }', /into a string/],
])('refuses for a literal class: %s', (code, reason) =>
  expectRefusal(title, `struct A { constexpr A(int v) : n(v) {} int $0n; };\n${code}`, reason),
);

test.each([
  ['A a = {"x", 1};', /aggregate/],
  ['A a{"x"};', /aggregate/],
  ['A make() { return {"x", 1}; }', /aggregate/],
  ['struct B { A a; }; B table[] = {{"x", 1}};', /aggregate/],
  ['void f(std::vector<A>& v) { v.push_back({"x", 1}); }', /aggregate/],
  ['void f(std::vector<A>& v) { v.emplace_back("x", 1); }', /aggregate/],
  ['void f(A a) { auto [text, n] = a; }', /structured binding/],
  ['auto p = &A::name;', /pointer to member/],
  ['void f(A a) { decltype(a.name) copy; }', /declared type/],
  ['A make(); void f() { for (char c : make().name) {} }', /temporary/],
  ['template <class T> void f(T t) { t.name.clear(); }', /could not be resolved/],
  ['void f(std::vector<A> all) { unseen(all.front().name); }', /const here/],
  ['void f(A a) { LOAD(a.name); }', /macro/],
  ['#define NAME(a) a.name', /macro/],
  ['static_assert(std::is_standard_layout<A>::value, "");', /layout/],
])('refuses %s', async (code, reason) => {
  expect(await expectRefusal(title, `struct A { std::string $0name; int n; };\n${code}`, reason)).toBe(code);
});

test('refuses when a subclass uses the field through a macro', () =>
  expectRefusal(title, 'struct A { A(); int $0n; };\n#define BUMP ++n\nstruct B : A { void f() { BUMP; } };', /macro/));

test('refuses a struct that C code shares, and a member of a union', async () => {
  await expectRefusal(title, '//- a.h\nstruct A { int $0n; };\nclass B;\n//- b.c\n#include "a.h"\n', /C code/);
  await expectRefusal(title, 'struct A { union { int $0n; float f; }; };', /union/);
});
