import { expect, test } from 'vitest';
import { algorithms, listAlgorithms, orderedContainers } from '../../server/src/semantics';
import { compile } from '../support/compiler';

const prelude = `
#include <algorithm>
#include <list>
#include <map>
#include <numeric>
#include <queue>
#include <set>
#include <vector>
struct V { V() {} template <class T> V(const T&) {} bool operator==(const V&) const; };
/** Nothing else that is passed here can be called, and this can be nothing but called. */
struct F { template <class... A> bool operator()(const A&...) const; };
extern V* p; extern std::vector<V> all; extern std::list<V> list;
`;

function callOf({ name, position }): string {
  const isProjected = /^(find|count|remove)$/.test(name);
  const before = Array(position).fill('p');
  if (name === 'erase_if') before[0] = 'all';
  if (name.endsWith('_n')) before[1] = '1';
  if (/^(accumulate|reduce)$/.test(name)) before[2] = 'V()';
  if (isProjected) before[2] = 'true';
  const after = name.startsWith('replace') ? ['V()'] : [];
  return `std::${isProjected ? 'ranges::' : ''}${name}(${[...before, 'F()', ...after]});`;
}

test('each algorithm and container takes its callable where the table says', async () => {
  const calls = [...algorithms.values()].map(callOf);
  const members = [...listAlgorithms.values()].map(
    ({ name, position }) => `list.${name}(${[...Array(position).fill('list'), 'F()']});`,
  );
  const containers = [...orderedContainers].map(([name, { position, associative }]) => {
    const type = `${name}<${['V', 'std::vector<V>'].slice(0, position)}, F>`;
    return `static_assert(std::is_same_v<${type}::${associative ? 'key' : 'value'}_compare, F>);`;
  });
  const program = `${prelude}void use() {\n${[...calls, ...members, ...containers].join('\n')}\n}\n`;
  expect(await compile({ 'main.cpp': program }, 'c++20', ['-w'])).toMatchObject({ ok: true, output: '' });
});
