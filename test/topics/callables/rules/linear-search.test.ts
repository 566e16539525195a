import { expect, test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const rule = 'linear-search';

test('searches of a whole set or map', async () => {
  const found = await expectFindings(
    rule,
    `
    void f(std::set<int>& s, std::unordered_set<int>* u, std::map<int, int>& m, int key) {
      std::find(s.begin(), s.end(), key); // expect: ${rule}
      std::count(u->cbegin(), u->cend(), 1); // expect: ${rule}
      std::lower_bound(std::begin(s), std::end(s), key); // expect: ${rule}
      std::ranges::binary_search(s, key); // expect: ${rule}
      std::find_if(m.begin(), m.end(), [&](const auto& entry) { return entry.first == key; }); // expect: ${rule}
    }`,
  );
  expect(found.every(({ fixes }) => fixes.length === 1)).toBe(true);
});

test('no fix where the member could answer differently', async () => {
  const found = await expectFindings(
    rule,
    `
    struct Name { bool operator<(const Name&) const; bool operator==(const Name&) const; };
    struct Caseless { bool operator()(const std::string&, const std::string&) const; };
    void f(std::set<std::string, Caseless>& words, std::map<int, int>& m, std::set<Name>& names, Name name) {
      std::find(words.begin(), words.end(), "a"); // expect: ${rule}
      std::find(m.begin(), m.end(), std::pair<const int, int>(1, 2)); // expect: ${rule}
      std::count(names.begin(), names.end(), name); // expect: ${rule}
    }
    void g(std::set<int>& s, std::multiset<int>& many, std::set<int, std::greater<int>>& down, long wide) {
      std::find(s.begin(), s.end(), 1.5); // expect: ${rule}
      std::find(s.begin(), s.end(), wide); // expect: ${rule}
      std::find(many.begin(), many.end(), 1); // expect: ${rule}
      std::lower_bound(down.begin(), down.end(), 1); // expect: ${rule}
    }`,
  );
  expect(found.flatMap(({ fixes }) => fixes)).toEqual([]);
});

test('parts, other containers and other questions', () =>
  expectFindings(
    rule,
    `
    void f(std::set<int>& s, std::set<int>& t, std::vector<int>& v, std::map<int, int>& m) {
      std::find(v.begin(), v.end(), 1);
      std::find(s.find(1), s.end(), 2);
      std::find(s.rbegin(), s.rend(), 2);
      std::find(s.begin(), t.end(), 2);
      std::find_if(m.begin(), m.end(), [](auto& entry) { return entry.second == 1; });
      std::find_if(m.begin(), m.end(), [](auto& entry) { return entry.first == entry.second; });
      std::ranges::find(m, 1, &std::pair<const int, int>::second);
      own::find(s.begin(), s.end(), 1);
    }`,
  ));
