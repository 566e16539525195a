import { describe, expect, test } from 'vitest';
import { refactorings } from '../../../../server/src/topics/refactorings';
import { outputOf } from '../../../support/compiler';
import { applyAction, expectFix } from '../../../support/fixes';
import { open } from '../../../support/fixture';

const title = 'Move to namespace as non-member';
const move = (fixture: string, standard = 'c++11') => expectFix(title, fixture, { standard });
const moved = async (fixture: string, standard?: string) => (await move(fixture, standard))['main.cpp'];

describe('the result', () => {
  test('the quick fix moves declaration, definition, comment, attributes and defaults across files', async () => {
    const after = await move(`
      //- shape.h
      #define SHAPE_API
      namespace geo {
      class SHAPE_API Shape {
       public:
        enum Unit { mm = 1, cm = 10 };
        int width() const { return width_; }

        /// The area in some unit.
        [[gnu::warn_unused_result]] int area(Unit unit = cm,
                                             int copies = 1) const noexcept;

       private:
        int width_ = 3;
      };
      }
      //- shape.cpp
      #include "shape.h"
      int geo::Shape::area(Unit unit, int copies) const noexcept { return width() * this->width() * unit * copies; }
      //- main.cpp
      #include <cstdio>
      #include "shape.h"
      int main() {
        geo::Shape shape, *pointer = &shape;
        std::printf("%d %d", shape.area(), pointer->area(geo::Shape::mm, 2));
      }
    `);
    expect(after['shape.h']).toContain(
      '  int width() const { return width_; }\n\n private:\n  int width_ = 3;\n};\n\n/// The area in some unit.\n[[gnu::warn_unused_result]] SHAPE_API int area(const Shape& shape,',
    );
    expect(after['shape.cpp']).toContain('int geo::area(const Shape& shape,');
    expect(after['main.cpp']).toContain('area(shape), area(*pointer, geo::Shape::mm, 2)');
  });

  test('keeps tabs, CRLF, brace style and reference spacing, and leaves no empty section', async () => {
    const lines = ['class Box', '{', '\tint size_;', 'public:', '\tint size(const Box &b) const;', 'public:'];
    const member = ['\t// Doubles it.', '\tint tw$0ice() const', '\t{', '\t\treturn 2 * size(*this);', '\t}', '};', ''];
    const { after } = await applyAction(title, `//- box.h\n${[...lines, ...member].join('\r\n')}`);
    expect(after['box.h'].split('\r\n').slice(4)).toEqual([
      '\tint size(const Box &b) const;',
      '};',
      '',
      '// Doubles it.',
      'inline int twice(const Box &box)',
      '{',
      '\treturn 2 * box.size(box);',
      '}',
      '',
    ]);
  });

  test('is offered on declaration and definition, and only where it applies', async () => {
    const offers = async (fixture: string) => {
      const { model, cursor } = await open(fixture);
      return refactorings
        .flatMap((each) => each.at(model, cursor.file, cursor.offset))
        .some((each) => each.title === title);
    };
    expect(await offers('struct A { int n; int $0f(); }; int A::f() { return n; }')).toBe(true);
    expect(await offers('struct A { int n; int f(); }; int A::$0f() { return n; }')).toBe(true);
    expect(await offers('struct A { int n; int f() { return $0n; } };')).toBe(false);
    expect(await offers('class A { int n; public: int $0f() { return n; } };')).toBe(false);
    expect(await offers('struct A { int n; virtual int $0f() { return n; } };')).toBe(false);
    expect(await offers('struct A { $0A() {} };')).toBe(false);
  });

  test('`inline` goes after a macro that may be an attribute, and is not repeated', async () => {
    const header = (macro: string) => `
      //- a.h
      #define MUST_USE [[nodiscard]]
      #define FAST inline __attribute__((always_inline))
      struct A { int n; ${macro} int $0f() const { return n; } };
    `;
    expect((await applyAction(title, header('MUST_USE'))).after['a.h']).toContain('\nMUST_USE inline int f(');
    expect((await applyAction(title, header('FAST'))).after['a.h']).toContain('\nFAST int f(');
  });

  test('a member under #if stays under it', async () => {
    const text = await moved(`
      #include <cstdio>
      struct Gauge {
        int level = 2;
      #ifndef NO_LEGACY
        int $0legacy() const {
      #ifdef WIDE
          return level * 8;
      #else
          return level * 4;
      #endif
        }
      #endif
      };
      int main() { std::printf("%d", Gauge().legacy()); }
    `);
    expect(text).toContain('level = 2;\n};\n\n#ifndef NO_LEGACY\nint legacy(const Gauge& gauge) {');
    expect(text).toContain('return gauge.level * 8;');
  });

  test('overloads in the branches of one #if each keep their branch', async () => {
    await move(`
      #include <cstdio>
      struct Gauge {
        int level = 2;
      #ifdef WIDE
        int $0scaled() const { return level * 8; }
      #else
        int scaled() const { return level * 4; }
      #endif
      };
      int main() { std::printf("%d", Gauge().scaled()); }
    `);
  });
});

describe('overloads and value categories', () => {
  test('a const and non-const pair moves together, and a temporary still picks the non-const one', async () => {
    const text = await moved(`
      #include <cstdio>
      #include <string>
      struct Cell {
        int value = 1;
        int $0peek(std::string tag, int step = 1) { return value += step + tag.size(); }
        int peek(std::string, int = 1) const { return -value; }
      };
      Cell make() { return Cell(); }
      struct Holder { Cell cell; };
      int main() {
        Cell cell;
        const Cell& view = cell;
        int a = cell.peek("a"), b = view.peek("b"), c = make().peek("cc", 5), d = Holder().cell.peek("d");
        std::printf("%d %d %d %d", a, b, c, d);
      }
    `);
    expect(text).toContain('return peek(cell, std::move(tag), step);');
  });

  test('ref-qualifiers become the kind of reference', async () => {
    const text = await moved(`
      #include <cstdio>
      struct Token {
        int id = 4;
        int $0take() & { return id; }
        int take() const& { return id + 10; }
        int take() && { return id + 20; }
      };
      int main() {
        Token token;
        const Token fixed{};
        std::printf("%d %d %d", token.take(), fixed.take(), Token().take());
      }
    `);
    expect(text).toContain('int take(Token&& token)');
  });

  test('an overload that needs access stays, and an overload may call a later one', async () => {
    const text = await moved(`
      #include <cstdio>
      class Sum {
        int total_ = 0;
       public:
        int add(int n) { return total_ += n; }
        int $0add(int a, int b) { add(a); return add(b); }
        int more() { return add(1, 2); }
      };
      int main() { Sum sum; sum.add(1); sum.more(); std::printf("%d", sum.add(2, 3)); }
    `);
    expect(text).toContain('sum.add(1);');
    await move(`
      #include <cstdio>
      struct Sum {
        int total = 0;
        int $0add(int a, int b) { add(a); return add(b); }
        int add(int n = 0) { return total += n; }
      };
      int main() { Sum sum; sum.add(); std::printf("%d", sum.add(2, 3)); }
    `);
  });

  test('an explicit object parameter loses its keyword', async () => {
    const { after } = await applyAction(
      title,
      'struct A { int n; int $0f(this const A& self, int k) { return self.n + k; } };\nint g(A a) { return a.f(1); }',
    );
    expect(after['main.cpp']).toContain('int f(const A& self, int k) { return self.n + k; }');
    expect(after['main.cpp']).toContain('return f(a, 1);');
  });
});

describe('calls', () => {
  test('through smart pointers, iterators, chains and parentheses', async () => {
    const text = await moved(`
      #include <cstdio>
      #include <memory>
      #include <vector>
      struct Node {
        int value = 1;
        Node $0next(int by = 1) const { Node node; node.value = value + by; return node; }
      };
      struct OnlyArrow { Node node; Node* operator->() { return &node; } };
      struct Handle { Node* node; Node* operator->() const { return node; } Node& operator*() const { return *node; } };
      Node pick(Node* p, bool b) { return(b ? *p:*p).next(); }
      int main() {
        std::unique_ptr<Node> owner(new Node);
        std::vector<Node> nodes(2);
        OnlyArrow arrow;
        Handle handle{owner.get()};
        std::printf("%d %d %d %d %d %d", owner->next().next(2).value, nodes.begin()->next().value, arrow->next().value,
                    handle->next(nodes[1].next().value).value, (*owner).next().value, pick(&nodes[0], true).value);
      }
    `);
    expect(text).toContain('next(next(*owner), 2)');
    expect(text).toContain('next(*arrow.operator->())');
    expect(text).toContain('next(*handle, next(nodes[1]).value)');
  });

  test('from subclasses: private bases, other namespaces, qualified and hidden names', async () => {
    const text = await moved(`
      #include <cstdio>
      namespace core { struct Base { int n = 2; int $0twice() const { return 2 * n; } }; }
      namespace app {
      class Secret : core::Base { public: int get() { return twice() + this->twice() + Base::twice(); } };
      struct Shadow : core::Base { int twice() const { return Base::twice() + 1; } };
      struct Other { int twice; int use(const core::Base& base) { return base.twice(); } };
      }
      int main() {
        app::Shadow shadow;
        core::Base base;
        int twice = base.twice();
        std::printf("%d %d %d %d", app::Secret().get(), shadow.twice(), app::Other().use(base), twice + base.twice());
      }
    `);
    expect(text).toContain('return twice(*this) + twice(*this) + twice(*this);');
    expect(text).toContain('int twice = core::twice(base);');
    expect(text).toContain('shadow.twice()');
  });

  test('from the class itself, which gets a declaration above it', async () => {
    const text = await moved(`
      #include <cstdio>
      // A counter.
      class Counter {
        int count_ = 1;
        int start_ = doubled();
       public:
        int count() const { return count_; }
        int $0doubled(int extra = 0) const { return 2 * count() + extra; }
        int report() const { return [this] { return doubled(); }() + start_; }
      };
      int main() { std::printf("%d", Counter().report()); }
    `);
    expect(text).toContain('class Counter;\nint doubled(const Counter& counter, int extra = 0);\n\n// A counter.');
  });

  test('from a nested class, or with nested types, the caller declares it', async () => {
    await move(`
      #include <cstdio>
      struct Outer {
        enum Mode { slow = 1, fast = 5 };
        static int bonus() { return 100; }
        struct Inner {
          int n = 2;
          int $0speed(Mode mode = slow) const { Inner copy = *this; return copy.n * mode + bonus(); }
          int best() const {
            return speed(fast);
          }
        };
        int run() { return Inner().speed(); }
      };
      int main() { std::printf("%d %d", Outer().run(), Outer::Inner().best()); }
    `);
  });

  test('in bodies that a test macro heads, and in assertions', async () => {
    const text = await moved(`
      #include <cstdio>
      #define TEST(Base, Name) struct Test##Name : Base { void body(); }; void Test##Name::body()
      #define ASSERT_EQ(a, b) std::printf("%s", (a) == (b) ? "ok" : #a)
      class Fixture { int n_ = 1; public: int n() { return n_; } int $0Next() { return n() + 1; } };
      TEST(Fixture, Next) { ASSERT_EQ(Next(), 2); }
      int main() { TestNext().body(); }
    `);
    expect(text).toContain('ASSERT_EQ(Next(*this), 2);');
  });

  test('a parameter that a macro declares does not hide it', async () => {
    await move(`
      #include <cstdio>
      #define HANDLER(name) int name(const Event& event, int code)
      struct Event { int n; int $0code() const { return n; } };
      HANDLER(handle) { Event copy{2}; return copy.code(); }
      int main() { std::printf("%d", handle(Event{1}, 0)); }
    `);
  });

  test('an unresolved namesake that cannot be this function is left alone', async () => {
    await move(`
      #include <cstdio>
      struct Dial { int n = 1; int $0turn() const { return n; } };
      struct Knob { int turn(int a, int b) const { return a + b; } };
      #define TURN(knob) knob.turn(3, 4)
      template <class T> int spin(T t) { return t.turn(1, 2) + TURN(t); }
      int main() { std::printf("%d %d", Dial().turn(), spin(Knob())); }
    `);
  });

  test('an outer function that the new one would hide gets qualified', async () => {
    const text = await moved(`
      #include <cstdio>
      int scale(int n) { return 10 * n; }
      namespace ui {
      struct View { int zoom = 2; int $0scale() const { return ::scale(zoom); } };
      int pixels() { return scale(3); }
      }
      int main() { std::printf("%d %d", ui::View().scale(), ui::pixels()); }
    `);
    expect(text).toContain('return ::scale(3);');
  });

  test('a standard function of the same name does not take the call', async () => {
    await move(`
      #include <algorithm>
      #include <cstdio>
      #include <string>
      namespace text { struct Word { int n = 1; int $0fill(std::string, std::string) const { return n; } }; }
      using namespace std;
      int main() { text::Word word; printf("%d", word.fill("a", string("b"))); }
    `);
  });
});

describe('the moved body', () => {
  test('names that meant members, of bases too, and nested types inside template arguments', async () => {
    const text = await moved(`
      #include <cstdio>
      #include <vector>
      struct Base { typedef long Size; static int limit() { return 7; } int id = 1; int get() const { return id; } };
      struct Table : Base {
        struct Row { int cells; };
        enum class Kind { dense, sparse };
        static const int columns = 3;
        int get() const { return 50; }
        std::vector<Row> $0rows(Kind kind) const;
      };
      std::vector<Table::Row> Table::rows(Kind kind) const {
        struct Local { int id = 9; int own() { return id + this->id; } };
        int table = kind == Kind::dense ? columns : 0;
        Size count = limit() + Base::get() + get() + Local().own() + sizeof(id);
        const Table* self = this;
        return std::vector<Row>(count + (*this).id + self->id, Row{table});
      }
      int main() { std::printf("%d", int(Table().rows(Table::Kind::dense).size())); }
    `);
    expect(text).toContain('std::vector<Table::Row> rows(const Table& object, Table::Kind kind);');
  });

  test('a using-declaration in the body still leaves room for argument-dependent lookup', async () => {
    await move(`
      #include <cstdio>
      namespace generic { template <class T> int rank(T) { return 0; } }
      namespace cards { struct Ace {}; int rank(Ace) { return 14; } }
      struct Hand { cards::Ace ace; int $0best() const { using generic::rank; return rank(ace); } };
      int main() { std::printf("%d", Hand().best()); }
    `);
  });

  test('lambdas capture the object as they captured this', async () => {
    await move(
      `
      #include <cstdio>
      struct Tally {
        int n = 0;
        int $0bump() {
          int step = 1;
          [this] { ++n; }();
          [=] { n += step; }();
          [&, this] { n += step; }();
          [=] { [this] { n += 10; }(); }();
          [*this]() mutable { n += 100; }();
          return n;
        }
      };
      int main() { Tally tally; std::printf("%d", tally.bump()); }
    `,
      'c++17',
    );
  });

  test('a trailing return type and noexcept may use the object', async () => {
    await move(`
      #include <cstdio>
      struct Pair {
        long a = 1;
        long first() const noexcept { return a; }
        auto $0sum(void) const noexcept(noexcept(first())) -> decltype(a + 1) { return a + first(); }
      };
      int main() { std::printf("%ld", Pair().sum()); }
    `);
  });
});

describe('templates', () => {
  test('a class template, called through subclasses and with converting arguments', async () => {
    const text = await moved(`
      #include <cstdio>
      template <class> struct Vector { typedef int Size; };
      template <class T, int N = 2>
      struct Box {
        typedef int Count;
        typedef T Value;
        struct Slot { typedef int Index; };
        template <class U> U as() const { return U(item); }
        template <class U> static U zero() { return U(); }
        T item = 1;
        Value $0plus(const T& more, T&& last) const {
          Box copy = *this;
          Box::Value extra = zero<T>();
          typename Slot::Index index = N;
          Vector<Count>::Size size = 0;
          typedef Box Self;
          Self::Count count = size;
          index += count;
          return as<int>() + copy.as<T>() + more + last + extra + index;
        }
        T again() const { return plus(1, 2); }
      };
      template <class T> struct Crate : Box<T> { T get() { return this->plus(3, 4); } };
      int main() { std::printf("%g %g %g", Box<double>().plus(1, 2), Crate<double>().get(), Box<double, 5>().again()); }
    `);
    expect(text).toContain('template <class T, int N>\ntypename Box<T, N>::Value plus(const Box<T, N>& box,');
  });

  test('a result that has become dependent gets the template keyword', async () => {
    // Compilers disagree on whether the original needs the keyword already.
    const { after } = await applyAction(
      title,
      `
      #include <cstdio>
      struct Any { template <class U> U as() const { return 3; } };
      template <class T> struct Box {
        Any any;
        Any $0open() const { return any; }
        int both() const { auto copy = open(); return open().as<int>() + copy.as<int>(); }
      };
      int main() { std::printf("%d", Box<int>().both()); }
    `,
    );
    expect(await outputOf(after)).toBe('6');
  });

  test('a parameter that every call matches exactly stays as it was', async () => {
    const text = await moved(`
      #include <cstdio>
      template <class T> struct Box { T item; bool $0holds(const T& value) const { return item == value; } };
      int main() { Box<int> box{1}; std::printf("%d", box.holds(1)); }
    `);
    expect(text).toContain('holds(const Box<T>& box, const T& value)');
  });

  test('a member template of a class template, defined out of line and given arguments', async () => {
    await move(`
      #include <cstdio>
      namespace lib {
      template <class T> struct Box {
        T item;
        template <class U> U $0as(int scale = 1) const;
        int whole() const { return as<int>(); }
      };
      template <class V> template <class U> U Box<V>::as(int scale) const { return U(item * scale); }
      }
      template <class T> long wide(const lib::Box<T>& box) { return box.template as<long>(4); }
      int main() { lib::Box<double> box{2.5}; std::printf("%d %d %ld", box.as<int>(2), box.whole(), wide(box)); }
    `);
  });

  test('a variadic member template of a plain class', async () => {
    await move(`
      #include <cstdio>
      struct Log {
        const char* format = "%d %d";
        template <class... Args> void $0write(Args... args) const { std::printf(format, args...); }
      };
      template <class... Args> void both(const Log& log, Args... args) { log.write(args...); }
      int main() { both(Log(), 1, 2); }
    `);
  });
});
