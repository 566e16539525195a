import { expect, test } from 'vitest';
import { callablesRules } from '../../../../server/src/topics/callables/rules';
import { open } from '../../../support/fixture';

const ids = callablesRules.map(({ id }) => id);
const repeat = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');
const sorting = (body: string) => `bool f(const P& a, const P& b) { ${body} } void g(P* p) { std::sort(p, p, &f); }`;

test.each([
  ['a banner of slashes', `struct A {};\n${repeat(40, () => '/'.repeat(80))}\nvoid f() {}`],
  [
    'a hundred tie-breakers',
    sorting(`${repeat(100, (n) => `if (a.k${n} != b.k${n}) return a.k${n} < b.k${n};`)} return false;`),
  ],
  [
    'branches that double',
    sorting(`bool r = false; ${repeat(60, (n) => `if (a.k${n} < b.k${n}) r = r && true;`)} return r;`),
  ],
  [
    'a value that doubles',
    sorting(`bool v0 = a.x < b.x; ${repeat(60, (n) => `bool v${n + 1} = v${n} && v${n};`)} return v60;`),
  ],
  ['recursion', sorting('return f(a, b) && f(a, b) && f(a, b) && f(a, b);')],
  [
    'wrappers that call each other',
    'template <class C> void a(C c) { b(c); } template <class C> void b(C c) { a(c); } void g() { a([](int x, int y) { return x <= y; }); }',
  ],
])('%s ends without a warning', async (_name, code) => {
  expect((await open(code)).findings(...ids).filter(({ severity }) => severity !== 'hint')).toEqual([]);
});
