import { expect, test } from 'vitest';
import { applyAction, expectFix, expectRefusal } from '../../../support/fixes';

const title = 'Replace base with member';

test('rewrites members, friends and constructors across files, and keeps the order of construction', async () => {
  const after = await expectFix(
    title,
    `
    //- engine.h
    #include <cstdio>
    namespace parts {
    struct Block {
      int weight() const { return 1; }
    };
    struct Engine : Block {
      enum Mode { kIdle, kFast };
      explicit Engine(int rpm = 0) : rpm(rpm) { std::puts("engine"); }
      ~Engine() { std::puts("~engine"); }
      int weight() const { return 2; }
      int start(Mode mode) { return rpm + mode; }
      int operator[](int n) const { return n * rpm; }
      static int count() { return 5; }
      int rpm;
    };
    }
    struct Horn {
      Horn() { std::puts("horn"); }
      ~Horn() { std::puts("~horn"); }
    };
    //- car.h
    #include "engine.h"
    class Car : private parts::Engine {
     public:
      Car();
      int start() { return Engine::start(kFast) + this->weight() + Block::weight() + (*this)[2]; }
      int race(const Car* other) const;
      friend int peek(Car& car) { return car.rpm; }

     private:
      Horn m_horn;
      int m_limit = rpm + count();
    };
    //- main.cpp
    #include "car.h"
    Car::Car() : Engine(3) {}
    int Car::race(const Car* other) const {
      Engine spare(1);
      Mode mode = kIdle;
      return [&] { return rpm + other->rpm + spare.rpm + mode + m_limit; }();
    }
    int main() {
      Car car;
      std::printf("%d %d %d\\n", car.start(), car.race(&car), peek(car));
    }
    `,
  );
  expect(after['car.h']).toContain('class Car {');
  expect(after['car.h']).toContain(' private:\n  parts::Engine m_engine;\n  Horn m_horn;');
  expect(after['car.h']).toContain('m_engine.start(parts::Engine::kFast) + this->m_engine.weight()');
  expect(after['main.cpp']).toContain('Car::Car() : m_engine(3) {}');
});

test('handles a standard container, its types and a later base', async () => {
  const after = await expectFix(
    title,
    `
    #include <algorithm>
    #include <cstdio>
    #include <vector>
    struct Named { explicit Named(int id) : id(id) {} int id; };
    class Stack : std::vector<int>, public Named {
     public:
      Stack() : vector(2, 7), Named(1) {}
      void push(int n) { push_back(n); }
      size_type size() const { return std::vector<int>::size(); }
      bool has(int n) const { const_iterator at = find(begin(), end(), n); return at != this->end(); }
      int sum() const { int total = operator[](0); for (int n : *this) total += n; return total; }
    };
    int main() { Stack s; s.push(1); std::printf("%d %d %d\\n", int(s.size()), s.has(1), s.sum()); }
    `,
  );
  expect(after['main.cpp']).toContain('Stack() : Named(1), items_(2, 7) {}');
  expect(after['main.cpp']).toContain('find(items_.begin(), items_.end(), n)');
});

test('handles a dependent base', async () => {
  const after = await expectFix(
    title,
    `
    #include <cstdio>
    template <class T> struct Cell {
      T value;
      template <class U> U as() const { return U(value); }
    };
    template <class T>
    class Counter : private Cell<T> {
      using Base = Cell<T>;

     public:
      Counter() : Base{2} {}
      int next();
    };
    template <class V> int Counter<V>::next() { ++this->value; return Base::template as<int>() + Cell<V>::value; }
    int main() { std::printf("%d\\n", Counter<long>().next()); }
    `,
  );
  expect(after['main.cpp']).toContain('++cell_.value; return cell_.template as<int>() + cell_.value;');
});

test('at the cursor, passes the member where the object stood in for its base', async () => {
  const after = await expectFix(
    title,
    `
    #include <cstdio>
    struct Point { int x = 1; };
    int of(const Point& p) { return p.x; }
    int at(Point* p) { return p->x; }
    class Pin : $0Point {
     public:
      Pin() {}
      Pin(const Pin& other) : Point(other) {}
      int sum() { return of(*this) + at(this); }
    };
    int main() { Pin a; Pin b(a); std::printf("%d\\n", b.sum()); }
    `,
  );
  expect(after['main.cpp']).toContain(': point_(other.point_) {}');
  expect(after['main.cpp']).toContain('of(point_) + at(&point_)');
});

test('keeps CRLF and tabs, and avoids a taken name', async () => {
  const code =
    'struct B { int n; };\r\nclass A : B {\r\n\tint b_;\r\npublic:\r\n\tint f() { return n + b_; }\r\n};\r\n';
  const { after } = await applyAction(title, code);
  expect(after['main.cpp']).toContain('class A {\r\n\tB base_b_;\r\n\tint b_;\r\n');
});

test.each([
  ['class A : $0B { void hook() override {} };', /overrides/],
  ['class A : $0B { void f() { inner(); } };', /protected/],
  ['class A : $0B { public: using B::n; };', /re-exports/],
  ['class A : $0B { void f(); };', /no definition/],
  ['class A : $0B, Loud {};', /constructed after/],
  ['class A : $0B { B* f() { return this; } };', /virtual functions/],
  ['class A : $0B { A* f(B* b) { return static_cast<A*>(b); } };', /cast back/],
  ['class A : $0Loud { Loud* f(A* a) { return a; } };', /null/],
  ['class A : $0B { int f(int B::*p) { return this->*p; } };', /converted/],
  ['class A : $0B {}; class C : public A {};', /subclasses/],
  ['#define N n\nclass A : $0B { int f() { return N; } };', /macro/],
  [
    'namespace n { struct C { int c; }; template <class T> void show(T&); } class A : $0n::C {}; void f(A a) { show(a); }',
    /namespace/,
  ],
])('refuses %s', (code, reason) =>
  expectRefusal(
    title,
    `struct B { B(); int n; virtual void hook() {} protected: void inner() {} };\nstruct Loud { Loud(); };\n${code}`,
    reason,
  ),
);

test('is not offered for a public base', () =>
  expect(applyAction(title, 'struct B { int n; }; struct A : $0B {};')).rejects.toThrow(/not offered/));

test.each(['static_assert(sizeof(A) == sizeof(char*), "");', 'struct B { A a[2]; }; char room[sizeof(B)];'])(
  'refuses to grow a class whose size matters: %s',
  (code) =>
    expectRefusal(
      title,
      `struct P { int step() const; };\nclass A : $0P { char* at; int f() { return step(); } };\n${code}`,
      /size/,
    ),
);
