import { expect, test } from 'vitest';
import { expectFix } from '../../../support/fixes';

test('makes a type public ahead of its users, with all of its declarations', async () => {
  const after = await expectFix(
    'Make the type public',
    `
    #include <cstdio>
    class List {
      struct Node;
      Node* head_ = nullptr;
      struct Node {
        int value;
      };

     public:
      Node make() const { return {head_ ? 1 : 2}; }
    };
    int main() { std::printf("%d\\n", List().make().value); }
    `,
  );
  expect(after['main.cpp']).toContain(' public:\n  struct Node;\n\n private:\n  Node* head_');
});

test('moves an override to the public section, behind the private alias that it needs', async () => {
  const after = await expectFix(
    'Move to the public section',
    `
    #include <cstdio>
    struct Shape {
      virtual int sides() const = 0;
      virtual int corners() const = 0;
    };
    class Square : public Shape {
     public:
      int corners() const override { return 4; }

     private:
      using Count = int;
      // Four of them.
      Count sides() const override { return 4; }
    };
    int main() { const Shape& s = Square(); std::printf("%d\\n", s.sides()); }
    `,
  );
  expect(after['main.cpp']).toContain('using Count = int;\n\n public:\n  // Four of them.\n  Count sides()');
});

test('makes a recursive helper private', async () => {
  const after = await expectFix(
    'Make it private',
    `
    #include <cstdio>
    class Sum {
     public:
      int of(int n) const { return of(n, start_); }
      int of(int n, int total) const { return n ? of(n - 1, total + n) : total; }

     private:
      int start_ = 0;
    };
    int main() { std::printf("%d\\n", Sum().of(4)); }
    `,
  );
  expect(after['main.cpp']).toMatch(/private:[^]*int of\(int n, int total\)/);
});
