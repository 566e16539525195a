import { expect, test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const check = (fixture: string) => expectFindings('private-inheritance', fixture);

const engine = 'struct Engine { void start() {} int rpm = 0; virtual void stall() {} protected: void tune() {} };';

test('reports a private base that is only used through its public members', async () => {
  const [first] = await check(`
    #include <vector>
    ${engine}
    class A : private Engine { public: void go() { start(); } }; // expect: private-inheritance
    class B : Engine { public: int f(const B& b) { return this == &b ? b.rpm : Engine::rpm; } }; // expect: private-inheritance
    class C : std::vector<int> { public: void add(int n) { push_back(n); } }; // expect: private-inheritance
    template <class T> class D : std::vector<T> { public: T last() { return this->back(); } }; // expect: private-inheritance
    class E : Engine { public: E& self() { return *this; } }; // expect: private-inheritance
  `);
  expect(first.at).toBe('Engine');
});

test.each([
  ['an override', 'class A : Engine { void stall() override {} };'],
  ['an unmarked override', 'class A : Engine { void stall() {} };'],
  ['a protected member', 'class A : Engine { void f() { tune(); } };'],
  ['a protected constructor', 'class B { int n; protected: B() {} }; class A : B {};'],
  ['the protected container of an adaptor', 'class A : std::queue<int> { void f() { c.clear(); } };'],
  ['a re-export', 'class A : Engine { public: using Engine::start; };'],
  ['a re-export from a container', 'class A : std::vector<int> { public: using std::vector<int>::size; };'],
  ['an empty base', 'struct Empty { void f() {} }; class A : Empty { int n; };'],
  ['base-from-member', 'struct Gauge { Gauge(int&) {} }; class A : Engine, public Gauge { A() : Gauge(rpm) {} };'],
  ['a conversion', 'void fit(Engine&); class A : Engine { void f() { fit(*this); } };'],
  ['a returned pointer', 'class A : Engine { Engine* f() { return this; } };'],
  ['a conversion in a friend', 'class A : Engine { friend void f(A& a) { Engine& e = a; } };'],
  ['an unknown function', 'class A : Engine { void f() { attach(this); } };'],
  ['a conversion to a container', 'class A : std::vector<int> { std::vector<int> f() { return *this; } };'],
  ['CRTP', 'template <class T> struct Counted { int n; }; class A : Counted<A> {};'],
  ['an abstract base', 'struct B { int n; virtual void f() = 0; }; class A : B {};'],
  ['a virtual base', 'class A : private virtual Engine {};'],
  [
    'a base that is empty in another branch',
    '#if X\nstruct O { struct B { int n; }; };\n#else\nstruct O { struct B {}; };\n#endif\nclass A : O::B {};',
  ],
  ['an unseen base', 'class A : boost::noncopyable {};'],
  ['a template parameter', 'template <class T> class A : T {};'],
  ['an unseen member', 'class A : Engine { void f(); };'],
  ['an unseen friend', 'class A : Engine { friend class Mechanic; };'],
  ['a macro', '#define TUNE() tune()\nclass A : Engine { void f() { TUNE(); } };'],
  ['other kinds of base', 'class A : public Engine {}; class B : protected Engine {};'],
])('is silent for %s', (_name, code) => check(`${engine}\n${code}`));
