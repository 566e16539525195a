import { expect, test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const rule = 'comparator-empty';

test('a comparator that nothing supplies', async () => {
  const found = await expectFindings(
    rule,
    `
    bool descending(int a, int b);
    using Order = std::function<bool(int, int)>;
    using Numbers = std::set<int, Order>;
    std::map<int, int, Order> global; // expect: ${rule}
    class Index {
     public:
      Index() {}
      void add(int n) { numbers_.insert(n); }
     private:
      Numbers numbers_; // expect: ${rule}
    };
    void f(std::vector<int>& v) {
      std::set<int, decltype(&descending)> a; // expect: ${rule}
      std::priority_queue<int, std::vector<int>, bool (*)(int, int)> b; // expect: ${rule}
      std::set<int, Order> c{1, 2}; // expect: ${rule}
      std::set<int, Order> d(v.begin(), v.end()); // expect: ${rule}
      for (int n : a) global[n] = 1;
    }
    void g() {
      Numbers viaAlias; // expect: ${rule}
      viaAlias.insert(1);
    }`,
  );
  expect(found[0].at).toBe('global');
});

test('any way of supplying it', () =>
  expectFindings(
    rule,
    `
    bool descending(int a, int b);
    struct Less { bool operator()(int a, int b) const; };
    using Numbers = std::set<int, std::function<bool(int, int)>>;
    void fill(Numbers&);
    extern Numbers elsewhere;
    Numbers late;
    struct Aggregate { Numbers numbers; };
    class Index {
     public:
      Index() : byConstructor_(descending) {}
      void reset() { byAssignment_ = Numbers(descending); }
     private:
      Numbers byConstructor_, byAssignment_;
      Numbers byDefault_{descending};
      static Numbers shared_;
    };
    class Unseen { Unseen(); Numbers numbers_; };
    void f(Numbers parameter, std::vector<Numbers>& all) {
      Numbers a(descending), b({1, 2}, [](int a, int b) { return a < b; }), c = parameter, d, e, g;
      d = Numbers(descending);
      e.swap(a);
      fill(g);
      late = a;
      for (Numbers each : all) {}
      std::set<int, Less> functor;
    }`,
  ));
