import { expect, test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const check = (fixture: string) => expectFindings('exposed-helper', fixture);

const tree = (extra = '', head = 'int depth(Node* n)') => `
  struct Node { Node* next; };
  class Tree {
   public:
    int height() { return depth(root_); }
    ${head} { return n ? 1 + depth(n->next) : 0; }
    ${extra}
    Node* root_;
  };
`;

test('reports a recursive member that only its wrapper calls', async () => {
  const [first] = await check(`
    //- a.h
    class A {
     public:
      int sum(int n);
      int sum(int n, int total); // expect: exposed-helper
      void print() { printFrom(0); }
      void printFrom(int at) { if (at < 3) printFrom(at + 1); } // expect: exposed-helper
    };
    //- a.cpp
    #include "a.h"
    int A::sum(int n) { return sum(n, 0); }
    int A::sum(int n, int total) { return n ? sum(n - 1, total + n) : total; }
    int main() { return A().sum(3); }
  `);
  expect(first.message).toBe('The recursive `sum` is public, but only its own overload starts it.');
});

test.each([
  ['an outside caller', `${tree()} int f(Tree t) { return t.depth(nullptr); }`],
  ['a caller of unknown type', `${tree()} template <class T> int f(T t) { return t.depth(nullptr); }`],
  ['a second member', tree('bool deep() { return depth(root_) > 9; }')],
  ['a macro', `${tree()}\n#define DEPTH(t) t.depth(0)`],
  ['a virtual function', tree('', 'virtual int depth(Node* n)')],
  ['a private helper', tree('', 'private: int depth(Node* n)')],
  ['no recursion', 'struct A { int f() { return g(1); } int g(int n) { return n; } };'],
  ['no wrapper', 'struct A { int g(int n) { return n ? g(n - 1) : 0; } };'],
  [
    'a caller that wraps nothing',
    'struct A { int lcm(int a, int b) { return a * b / gcd(a, b); } int gcd(int a, int b) { return b ? gcd(b, a % b) : a; } };',
  ],
])('is silent for %s', (_name, code) => check(code));
