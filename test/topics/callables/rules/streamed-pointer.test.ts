import { expect, test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const rule = 'streamed-pointer';

test('pointers to what can be streamed', async () => {
  const found = await expectFindings(
    rule,
    `
    namespace geo { struct Point { friend std::ostream& operator<<(std::ostream&, const Point&); }; struct Pixel : Point {}; }
    struct Log {};
    struct Entry {};
    Log& operator<<(Log&, const Entry&);
    void f(geo::Point* p, std::vector<geo::Pixel*>& pixels, std::shared_ptr<geo::Point> shared, std::string* name, Log& log, Entry* entry) {
      std::cout << "at " << p << std::endl; // expect: ${rule}
      std::ostringstream out;
      out << pixels[0]; // expect: ${rule}
      out << shared; // expect: ${rule}
      out << name; // expect: ${rule}
      log << entry; // expect: ${rule}
    }`,
  );
  expect(found[0].at).toBe('p');
});

test('addresses that are meant, or all there is', () =>
  expectFindings(
    rule,
    `
    struct Point { void dump() const { std::cout << this; } int x; };
    struct Plain {};
    struct Node {};
    struct Archive {};
    std::ostream& operator<<(std::ostream&, const Point&);
    std::ostream& operator<<(std::ostream&, const Node&);
    std::ostream& operator<<(std::ostream&, const Node*);
    void f(Point* p, Point& q, Plain* plain, Node* node, const char* text, Archive& archive) {
      std::cout << *p << static_cast<void*>(p) << (const void*)p;
      std::cout << &q << plain << node << text;
      std::cout << p << ": " << p->x;
      archive << p;
    }`,
  ));

test('an operator under #if counts only under the same condition', () =>
  expectFindings(
    rule,
    `
    struct Node {};
    #ifdef DEBUG
    std::ostream& operator<<(std::ostream&, const Node&);
    #endif
    void f(Node* node) {
      std::cout << node;
    #ifdef DEBUG
      std::cout << node; // expect: streamed-pointer
    #endif
    }`,
  ));

test('a pointer that is traced as an identity is left to the strict preset', () =>
  expectFindings(
    rule,
    `
    struct Point {};
    struct Widget { Widget(const Widget&) = delete; };
    std::ostream& operator<<(std::ostream&, const Point&);
    std::ostream& operator<<(std::ostream&, const Widget&);
    std::ostream& debug();
    void f(Point* p, Widget* widget) {
      std::cout << "address: " << p;
      std::cout << "parent " << widget;
      debug() << "moving " << p;
      std::cout << "origin " << p; // expect: ${rule}
    }`,
    { preset: 'recommended' },
  ));
