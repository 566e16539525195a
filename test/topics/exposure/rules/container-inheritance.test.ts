import { expect, test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const check = (fixture: string) => expectFindings('container-inheritance', fixture);

test('reports public derivation from containers and strings, through aliases too', async () => {
  const [first] = await check(`
    #include <map>
    #include <string>
    #include <vector>
    class A : public std::vector<int> {}; // expect: container-inheritance
    struct B : std::string {}; // expect: container-inheritance
    using Table = std::map<int, int>;
    struct C : Table {}; // expect: container-inheritance
    template <class T> struct D : std::deque<T> {}; // expect: container-inheritance
    struct E : std::stack<int> {}; // expect: container-inheritance
    namespace n { using namespace std; struct F : set<int> {}; } // expect: container-inheritance
  `);
  expect(first.at).toBe('std::vector<int>');
});

test('is silent for other bases', () =>
  check(`
    class A : std::vector<int> {};
    class B : protected std::string {};
    struct C : std::pair<int, int> {};
    struct D : std::runtime_error {};
    namespace own { template <class T> struct vector {}; struct E : vector<int> {}; }
    struct F : std::priority_queue<int> { void clear() { this->c.clear(); } };
    struct G : std::vector<int>::iterator {};
  `));
