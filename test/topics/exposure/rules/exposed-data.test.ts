import { expect, test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const check = (fixture: string) => expectFindings('exposed-data', fixture);

test('reports protected data, and writable public data beside private data', async () => {
  const [first] = await check(`
    class A {
     public:
      int open; // expect: exposed-data
      const char* text; // expect: exposed-data
      const int fixed = 1;
      static constexpr int kLimit = 2;
     protected:
      int shared_; // expect: exposed-data
      static const int kShared = 3;
     private:
      int hidden_;
    };
    class B { protected: int n; }; // expect: exposed-data
  `);
  expect(first.message).toBe('`A::open` is public and writable, while `hidden_` beside it is private.');
});

test('is silent for aggregates, fixtures and private nested classes', () =>
  check(`
    struct Point { int x, y; int sum() const; private: static int count; void helper(); };
    class ParserTest : public testing::Test { protected: int input; };
    struct Either {
    #if X
     private: int n;
    #else
     public: int n;
    #endif
    };
    class Outer { class Inner { int a; public: int b; }; };
  `));
