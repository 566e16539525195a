import { expect, test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const check = (fixture: string) => expectFindings('narrowed-override', fixture);

test('reports private and protected overrides of a public virtual', async () => {
  const [first] = await check(`
    struct Base { virtual void f(); virtual void g(int) const; virtual void h(); };
    struct Middle : Base {};
    class A : public Middle {
      void f() override; // expect: narrowed-override
     protected:
      void g(int) const; // expect: narrowed-override
     public:
      void h() override;
    };
    template <class T> struct Sink { virtual void put(T); };
    class B : public Sink<int> { void put(int) override; }; // expect: narrowed-override
  `);
  expect(first.message).toBe('`f` is private in `A`, but anyone can call it as the public `Base::f`.');
});

test('is silent for destructors, non-public bases and virtuals, and overloads', () =>
  check(`
    struct Base { virtual ~Base(); virtual void f(); void plain(); protected: virtual void hook(); };
    class A : public Base { ~A() override; void hook() override; void f(int); void f() const; void plain(); };
    class B : Base { void f() override; };
    class C : protected Base {};
    class D : public C { void f() override; };
    class E : public Base { protected: void f() override; }; // expect: narrowed-override
    class F : public E { protected: void f() override; };
    template <class T> struct Sink { virtual void put(T); };
    class G : public Sink<int> { void put(const char*); };
    class H : public Unseen { void f() override; };
  `));
