/** Programs that both the passkey and the attorney must keep working. Each packs several traps, to spare the compiler. */
export const programs = {
  'functions that others call too': `
    #include <cstdio>
    struct Token {
      Token() {}
      Token(Token&&) { std::puts("moved"); }
    };
    class Door {
      friend class $0Guard;
      friend class Janitor;
     public:
      virtual ~Door() {}
      void test() { open(9); knock(); auto peek = &Door::peek; std::printf("%d\\n", (this->*peek)()); }
     protected:
      int width() const noexcept { return 80; }
     private:
      virtual void knock() { std::puts("door"); }
      void open(int degrees = 90) { std::printf("open %d\\n", degrees); }
      void open(const char*, int) { std::puts("named"); }
      int peek() const { return 1; }
      const char* side() { return "mutable"; }
      const char* side() const { return "const"; }
      void take(Token&& token) { (void)token; std::puts("taken"); }
      static int count(int count) { return count + 1; }
      template <class T, class... Rest> T first(T value, Rest&&...) const { return value; }
      auto half(int n) const -> int { return n / 2; }
      void drop() && { std::puts("dropped"); }
    };
    class Gate : public Door {
      void knock() override { std::puts("gate"); }
     public:
      int twice() const { return 2 * width(); }
    };
    class Janitor {
     public:
      void clean(Door& d) { d.open("x", 1); d.take(Token()); d.side(); Door::count(d.first(1) + d.half(2)); Door().drop(); }
    };
    class Guard {
     public:
      void patrol(Door* door, const Door& view) {
        door->open();
        door->open(view.peek());
        door->open("a", 2);
        door->knock();
        door->take(Token());
        std::printf("%s %s %d\\n", door->side(), view.side(), Door::count(view.width()));
        std::printf("%d %d\\n", int(view.first<double>(2, 'c', 3)), [&] { return view.half(8); }());
        Door().drop();
      }
    };
    int main() {
      Gate gate;
      Guard().patrol(&gate, gate);
      Janitor().clean(gate);
      gate.test();
      std::printf("%d\\n", gate.twice());
    }
  `,
  'data of every kind': `
    #include <cassert>
    #include <cstdio>
    struct Point { int x, y; };
    class Node {
      friend struct $0Walker;
     public:
      explicit Node(int& outside) : outside_(outside) {}
      int size() const { return size_; }
     private:
      int size_ = 1;
      Node* next_ = this;
      int cells_[3] = {1, 2, 3};
      Point m_origin = {4, 5};
      mutable int hits_ = 0;
      const int id_ = 7;
      int& outside_;
      unsigned flag_ : 3;
      int left_ = 1, *right_ = nullptr;
      int (*hook_)(const char*) = std::puts;
      int plain = 8;
      static int total_;
      static const int kLimit = 4;
      union { int raw_; float cooked_; };
    #ifdef ABSENT
      long depth_ = 1;
    #else
      short depth_ = 2;
    #endif
      void reset() { flag_ = 5; }
    };
    int Node::total_ = 10;
    template <int N> struct Fixed { enum { value = N }; };
    struct Walker {
      static void bump(int& n) { ++n; }
      static void walk(Node& node, const Node& view) {
        node.reset();
        node.next_->next_->size_ += 2;
        for (int& cell : node.cells_) bump(cell);
        node.m_origin.x = view.m_origin.y + view.cells_[2];
        view.hits_++;
        view.outside_ = view.id_;
        node.right_ = &node.left_;
        bump(Node::total_);
        node.raw_ = node.depth_++;
        assert(view.size_ == 3);
        int buffer[Node::kLimit] = {Fixed<Node::kLimit>::value};
        node.hook_("hook");
        std::printf("%d %d %d %d %d ", view.size(), node.m_origin.x, view.hits_, int(view.flag_), *view.right_);
        std::printf("%d %d %d %d %d\\n", node.total_, view.raw_, buffer[0], int(sizeof view.cells_), node.plain);
      }
    };
    int main() {
      int outside = 0;
      Node node(outside);
      Walker::walk(node, node);
      std::printf("%d %d\\n", outside, int(sizeof(Node)));
    }
  `,
  'private types and enumerators': `
    #include <cstdio>
    class Machine {
      friend class $0Driver;
      enum State { kIdle, kBusy };
      enum class Gear { Low, High };
      enum { kSlots = 3 };
      struct Log { int lines; };
      typedef unsigned Ticks;
      Log log(State state) const { return Log{state + 1}; }
      State state_ = kBusy;
    };
    class Driver {
     public:
      void drive(const Machine& machine) {
        Machine::Log log = machine.log(Machine::kBusy), other = {Machine::kSlots};
        switch (machine.state_) {
          case Machine::kIdle: break;
          case Machine::State::kBusy: std::printf("%d %d %u\\n", log.lines, other.lines, shift(Machine::Gear::High));
        }
      }
     private:
      Machine::Ticks shift(Machine::Gear gear);
    };
    Machine::Ticks Driver::shift(Machine::Gear gear) { return static_cast<Machine::Ticks>(gear); }
    int main() { Driver().drive(Machine()); }
  `,
  'templates on both sides': `
    #include <cstdio>
    template <class T> class Cursor;
    template <class T>
    class Stack {
      template <class> friend class $0Cursor;
      typedef T Item;
      void push(T item);
      template <class U> U as() const { return U(top_); }
      static int depth() { return 1; }
      T top_ = T();
     public:
      int half() const { return as<int>() / 2; }
    };
    template <class T> void Stack<T>::push(T item) { top_ += item; }
    template <class T>
    class Cursor {
     public:
      void fill(Stack<T>& stack, Stack<long>& other) {
        typename Stack<T>::Item item = 6;
        stack.push(item);
        other.push(2);
        stack.top_ += Stack<T>::depth();
        std::printf("%d %d %d\\n", stack.template as<int>(), stack.half(), int(other.top_));
      }
    };
    int main() { Stack<double> a; Stack<long> b; Cursor<double>().fill(a, b); }
  `,
  'a friend that is also a subclass, and inherited members': `
    #include <cstdio>
    namespace kit {
    struct Size { int value; };
    class Part {
     protected:
      Size weight(Size extra) const { return Size{mass_ + extra.value}; }
      int mass_ = 3;
    };
    }
    class Wheel : public kit::Part {
      friend class $0Spare;
      int spokes() const { return turns_; }
      int turns_ = 1;
    };
    class Spare : public Wheel {
     public:
      void roll(Wheel& other) {
        int turns = turns_++;
        other.mass_ += spokes();
        std::printf("%d %d\\n", turns + this->turns_, other.weight(kit::Size{1}).value);
      }
    };
    int main() { Wheel wheel; Spare().roll(wheel); }
  `,
  'a friend function that nothing else declares': `
    //- meter.h
    #pragma once
    namespace lab {
    class Meter {
     public:
      Meter() : reading_(4) {}

     private:
      friend int $0calibrate(Meter& meter);
      void zero();
      int reading_;
    };
    }
    //- meter.cpp
    #include "meter.h"
    namespace lab {
    void Meter::zero() { reading_ = 0; }
    int calibrate(Meter& meter) {
      int before = meter.reading_;
      meter.zero();
      return before + meter.reading_;
    }
    }
    //- main.cpp
    #include <cstdio>
    #include "meter.h"
    int main() { lab::Meter meter; std::printf("%d\\n", calibrate(meter)); }
  `,
  'constant expressions': `
    #include <cstdio>
    class Ratio {
      friend struct $0Math;
      int top_, bottom_;
      static constexpr double kHalf = 0.5;
     public:
      constexpr Ratio(int top, int bottom) : top_(top), bottom_(bottom) {}
    };
    struct Math {
      static constexpr int top(Ratio ratio) { return ratio.top_; }
      static void show() {
        constexpr Ratio third(1, 3);
        static_assert(third.bottom_ == 3 && Ratio::kHalf < 1, "");
        std::printf("%d\\n", top(third));
      }
    };
    int main() { static_assert(Math::top(Ratio(2, 1)) == 2, ""); Math::show(); }
  `,
  'a namesake in an outer namespace': `
    #include <cstdio>
    struct Clerk {};
    namespace bank {
    class Vault {
      friend class $0Teller;
      static constexpr int code() { return 42; }
    };
    class Teller {
     public:
      static constexpr int peek() { return Vault::code(); }
    };
    }
    struct Teller {};
    static_assert(bank::Teller::peek() == 42, "");
    int main() { std::printf("%d\\n", bank::Teller::peek()); }
  `,
};

const withFriend = (members: string, body: string, more = '') => `
  ${more}
  class Box { friend class $0User; public: Box(); private: ${members} };
  class User { public: void use(Box& box) { ${body} } };
`;

/** What neither can do: the program and the reason. */
export const refusals: Record<string, [string, RegExp]> = {
  'a taken address': [withFriend('void f();', 'auto p = &Box::f;'), /address of `f`/],
  'a pointer to data': [withFriend('int n;', 'auto p = &Box::n;'), /without an object/],
  'a written bit-field': [withFriend('int n : 2;', 'box.n = 1;'), /bit-field `n`/],
  'a destructor': [withFriend('~Box();', 'delete &box;'), /destructor|~Box/],
  'an operator': [withFriend('int operator[](int);', 'box[1];'), /operator\[\]/],
  'a copy': [withFriend('Box(const Box&) {}', 'Box other(box);'), /copy|implicitly/],
  'a use in a macro': [withFriend('int n;', 'box.n = 1; BUMP(box);', '#define BUMP(b) b.n++'), /macro `BUMP`/],
  'the declared type of a field': [withFriend('int n;', 'decltype(box.n) copy = 1;'), /`decltype` asks/],
  'a field of a temporary': [withFriend('int n;', 'const int& kept = Box().n;'), /temporary/],
  'a qualified virtual call': [withFriend('virtual void f();', 'box.Box::f();'), /non-virtually/],
  'an incomplete result': [withFriend('virtual Part f();', 'box.f();', 'class Part;'), /`Part` by value/],
  'an unknown receiver': [withFriend('int n;', 'box.n = 1; unseen().n = 2;'), /could not be resolved/],
  'a member template type': [withFriend('template <class> struct T {};', 'Box::T<int> t;'), /member template/],
  'a friend that uses nothing': [withFriend('int n;', ''), /can simply be removed/],
  'a friend with an unseen part': [
    'class Box { friend class $0User; int n; }; class User { void a(Box& b) { b.n = 1; } void b(); };',
    /`User::b` has no definition/,
  ],
  'a dependent receiver': [
    'class Box { friend struct $0User; int n; }; struct User { template <class T> void a(T& t) { t.n = 1; } };',
    /not certain/,
  ],
  'a constant that gets its value outside the class': [
    'class Box { friend struct $0User; static const int n; }; const int Box::n = 2; struct User { int a[Box::n]; };',
    /constant expression/,
  ],
  'a constant that the enclosing class needs early': [
    'class Outer { class Box { friend class $0Outer; static const int n = 3; }; int cells[Box::n]; };',
    /before `Outer` is complete/,
  ],
  'a conversion in an assignment': [withFriend('Box(int) {}', 'Box made(1); box = 2;'), /implicitly/],
  'a function that could not be declared outside the class': [
    '//- box.h\nclass Box { struct Lid {}; friend void $0open(Lid); };\n//- main.cpp\n#include "box.h"\nvoid open(Box::Lid) {}\n',
    /names a non-public type/,
  ],
  'a conditional friend': [
    'class Box {\n#if A\n friend struct $0User;\n#endif\n int n; };\nstruct User { void a(Box& b) { b.n = 1; } };',
    /only in an `#if` branch/,
  ],
  'a private base': [
    'struct B {}; class Box : B { friend struct $0User; }; struct User { B& a(Box& b) { return b; } };',
    /non-public base/,
  ],
  'a hidden friend': [
    'class Box { friend int $0f(Box b) { return b.n; } int n; };',
    /defined in its friend declaration/,
  ],
};
