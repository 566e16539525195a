import { expect, test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const check = (fixture: string) => expectFindings('unused-private', fixture);

test('reports functions and fields that nothing uses, across files', async () => {
  const [first] = await check(`
    //- a.h
    #include <string>
    class API A {
     public:
      A(int size, std::string name);
      int run(int shadowed);
     private:
      void helper(); // expect: unused-private
      int recursive(int n) { return n ? recursive(n - 1) : 0; } // expect: unused-private
      int pick(int) { return 1; }
      int pick(int, int) { return 2; } // expect: unused-private
      static const int kLimit = 3; // expect: unused-private
      int size_; // expect: unused-private
      int shadowed; // expect: unused-private
      std::string name_; // expect: unused-private
      int used_, spent_; // expect: unused-private
      int unused_; // expect: unused-private
      int keypad_; // expect: unused-private
    };
    //- a.cpp
    #include "a.h"
    struct Other { int spent_; };
    A::A(int size, std::string name) : size_(size), name_(std::move(name)) {}
    int A::run(int shadowed) { return pick(used_) + shadowed + Other().spent_; }
    void A::helper() {}
  `);
  expect(first).toMatchObject({ at: 'helper', unnecessary: true });
});

test.each([
  ['a friend', 'class A { int n; friend int f(A a) { return a.n; } };'],
  [
    'a friend template',
    'class A { void hook() {} template <class T> friend struct B; }; template <class T> struct B { void f(T t) { t.hook(); } };',
  ],
  ['a nested class', 'class A { int n; struct B { int f(A a) { return a.n; } }; };'],
  ['an address', 'class A { void f() {} public: auto g() { return &A::f; } };'],
  [
    'a signature',
    'class A { static const int N = 2; static int probe(int) { return 0; } public: decltype(probe(0)) a[N]; };',
  ],
  ['a macro', '#define BUMP() ++n\nclass A { int n; public: void f() { BUMP(); } };'],
  ['a pasting macro', '#define GET(x) x##_\nclass A { int n_; public: int f() { return GET(n); } };'],
  ['an unknown macro', 'class A { int d_ptr; public: void f() { MY_D(A); } };'],
  ['another branch', 'class A { int n; public: void f() {\n#ifdef X\n++n;\n#endif\n} };'],
  ['a virtual function', 'struct B { virtual void g() {} }; class A : B { virtual void f() {} void g() {} };'],
  ['an unseen base', 'class A : public Unseen { void f() {} };'],
  ['forbidden copies', 'class A { A(const A&); void operator=(const A&); A() {} };'],
  ['a catching overload', 'class A { void f(double) {} public: void f(int) {} };'],
  ['a hiding function', 'struct B { void f() {} }; class A : public B { void f() {} };'],
  [
    'RAII',
    'struct Guard { ~Guard(); }; class A { Guard g; std::lock_guard<std::mutex> l; std::shared_ptr<int> p; Unseen u; };',
  ],
  [
    'an initialiser with an effect',
    'int next(); class A { int a = next(); int b; static int c; public: A() : b(next()) {} }; int A::c = next();',
  ],
  [
    'the owner of a buffer',
    'class A { const char* p; std::string s; public: A(std::string s) : p(s.c_str()), s(std::move(s)) {} char f() { return *p; } };',
  ],
  ['padding', 'class A { char pad_[60]; int reserved1; int bits : 3; alignas(64) char line; public: void f() {} };'],
  ['a marked member', 'class A { [[maybe_unused]] int n; __attribute__((used)) void f() {} };'],
  ['a size that is used', 'class A { int n; public: void f() {} }; static_assert(sizeof(A) == 4, "");'],
  ['bytes that are used', 'class A { int n; public: void f(char* to) { memcpy(to, this, 4); } };'],
  ['a cast object', 'class A { int n; public: int f() { return *reinterpret_cast<int*>(this); } };'],
  ['a union', 'class A { union { int n; double d; }; public: int f() { return n; } };'],
  ['a defaulted comparison', 'class A { int n; public: bool operator==(const A&) const = default; };'],
  ['a structured binding', 'class A { int n; public: int f() { auto [x] = *this; return x; } };'],
  ['a Qt slot or property', 'class A { Q_PROPERTY(int n MEMBER n_) int n_; private slots: void f() {} };'],
  ['an explicit instantiation', 'class A { int n; }; template <int A::*P> struct Rob {}; template struct Rob<&A::n>;'],
  ['a holder of assertions', 'class A { static void check() { static_assert(true, ""); } };'],
  ['an unseen member', 'class A { int n; public: void f(); };'],
  ['an unseen nested class', 'class A { int n; class Impl; };'],
  ['an unseen friend', 'class A { int n; friend class B; };'],
  ['protected members', 'class A { protected: int n; void f() {} };'],
])('is silent for %s', (_name, code) => check(code));
