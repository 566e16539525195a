import { expect, test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const rule = 'member-pointer-ambiguous';

test('auto and an overload set', async () => {
  const found = await expectFindings(
    rule,
    `
    struct Canvas {
      void draw(int); void draw(double);
      int size(); int size() const;
      static void make(); static void make(int);
    };
    auto global = &Canvas::draw; // expect: ${rule}
    void f() {
      const auto size = &Canvas::size; // expect: ${rule}
      auto make{&Canvas::make}; // expect: ${rule}
    }`,
  );
  expect(found[0].fixes.map(({ title }) => title)).toEqual([
    'Choose the overload `draw(int)`',
    'Choose the overload `draw(double)`',
  ]);
});

test('whatever may compile', () =>
  expectFindings(
    rule,
    `
    struct Base { void hidden(int); void hidden(double); };
    template <class T> struct Box { void put(T) requires A<T>; void put(T*) requires B<T>; };
    struct Canvas : Base {
      void draw(int); void draw(double);
      void hidden();
      void once();
    #if WIDE
      void text(wchar_t);
    #else
      void text(char);
    #endif
    };
    void Canvas::once() {}
    void f() {
      auto a = static_cast<void (Canvas::*)(int)>(&Canvas::draw);
      void (Canvas::*b)(int) = &Canvas::draw;
      auto c = &Canvas::hidden;
      auto d = &Canvas::once;
      auto e = &Canvas::text;
      auto g = &Box<int>::put;
    }`,
  ));
