import { expect, test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const check = (fixture: string) => expectFindings('private-type-exposed', fixture);

test('reports a private class in a result or parameter', async () => {
  const [first] = await check(`
    #include <vector>
    class A {
      struct Node { int n; };
      class Impl;
      using Link = Node*;
     public:
      Node make(); // expect: private-type-exposed
      void take(const Node& node); // expect: private-type-exposed
      std::vector<Node*> all() const; // expect: private-type-exposed
      auto trailing() -> Node; // expect: private-type-exposed
      Link link(); // expect: private-type-exposed
      Impl* impl(); // expect: private-type-exposed
      struct Cursor { Node* node(); }; // expect: private-type-exposed
    };
  `);
  expect(first.at).toBe('make');
  expect(first.message).toContain('`A::Node`');
});

test('is silent for aliases, proxies, passkeys and non-public members', () =>
  check(`
    class A {
      struct Node { int n; };
      struct Named { int n; };
      struct Proxy { int n; };
      struct Tag { explicit Tag() = default; };
      Node inner();
     public:
      using Handle = Named*;
      Named* named();
      Proxy operator[](int);
      A(Tag, Node);
      A(int Node::*zero);
      template <class T> std::enable_if_t<sizeof(T) == 1 && std::is_same<T, Node>::value, int> only();
      struct Cursor { explicit Cursor(Node*); };
      int body() { Node node{}; return node.n; }
     protected:
      Node guarded();
    };
    class B { struct Node { int n; }; struct Hidden { Node node(); }; };
  `));
