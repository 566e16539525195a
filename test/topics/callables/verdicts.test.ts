import { expect, test } from 'vitest';
import { comparatorNoteAt } from '../../../server/src/topics/callables/verdicts';
import { open } from '../../support/fixture';

const prelude = `
struct Date { int n; bool operator<(const Date& o) const { return n < o.n; } };
struct Sale { int day; double amount; bool urgent; Date due; Sale* parent; std::string name; std::vector<int> parts; };
int naturalCompare(const std::string&, const std::string&);
`;

async function noteIn(code: string) {
  const { model, cursor } = await open(prelude + code);
  const note = comparatorNoteAt(model, cursor.file, cursor.offset);
  return (
    note && { ...note, at: cursor.file.text.slice(note.span.start, note.span.end), text: note.sentences.join(' ') }
  );
}

const noteOn = (body: string) =>
  noteIn(
    `void f(std::vector<Sale>& v, bool down) { std::sort(v.begin(), v.end(), $0[&](const auto& a, const auto& b) { ${body} }); }`,
  );

test.each([
  [
    'return a.day != b.day ? a.day < b.day : a.amount > b.amount;',
    'Orders by `day` ascending, then `amount` descending.',
  ],
  ['if (a.day == b.day) return a.name < b.name; return b.day < a.day;', 'by `day` descending, then `name` ascending'],
  ['return std::tie(b.urgent, a.day) < std::tie(a.urgent, b.day);', 'by `urgent` (true first), then `day` ascending'],
  [
    'return down ? a.day > b.day : a.day < b.day;',
    'ascending when `down` is false; by `day` descending when `down` is true',
  ],
  [
    'if (!a.parent || !b.parent) return a.parent && !b.parent; return a.parent->day < b.parent->day;',
    '`parent` (null last), then',
  ],
  [
    `return a.parent${'->parent'.repeat(10)}->day < b.parent${'->parent'.repeat(10)}->day;`,
    'Orders by a computed key ascending.',
  ],
  ['return a.day < b.day;', 'The laws of a strict weak ordering were checked and hold.'],
  ['return a.amount < b.amount;', 'hold, if no key is NaN.'],
  ['return a.due < b.due;', 'hold, if the `<` of `Date` is sound.'],
  ['return naturalCompare(a.name, b.name) < 0;', 'hold, if `naturalCompare` is sound.'],
  ['for (int i = 0; i < a.parts.size(); i++) std::cout << i; return a.day < b.day;', 'were checked and hold.'],
  ['return a.day <= b.day;', 'Not a strict weak ordering: when `a.day` equals `b.day`, each comes before the other.'],
  ['refresh(a); return a.day < b.day;', 'could not be checked: the checker cannot follow `refresh(a)`.'],
  ['return a.day * b.amount < b.day * a.amount;', 'cannot follow `a.day * b.amount < b.day * a.amount`.'],
  ['return a.day / 7 < b.day / 7 || a.day < b.day;', 'only if its keys depend on each other'],
])('%s', async (body, expected) => {
  expect((await noteOn(body)).text).toContain(expected);
});

test('a note sits on the head of a comparator, and links its use', async () => {
  expect(await noteOn('return a.day < b.day;')).toMatchObject({ at: '[&]', places: [{ text: 'Used by `std::sort`' }] });
  const declared = await noteIn('bool $0early(Sale a, Sale b); bool early(Sale a, Sale b) { return a.day < b.day; }');
  expect(declared).toMatchObject({ at: 'early', places: [] });
  expect(await noteIn('bool early(Sale a, Sale b) { return $0a.day < b.day; }')).toBeUndefined();
});

test('a function that is no comparator has none, and an unused operator says so', async () => {
  expect(await noteIn('bool $0same(Sale a, Sale b) { return a.day == b.day; }')).toBeUndefined();
  expect(await noteIn('int $0sum(int a, int b) { return a + b; }')).toBeUndefined();
  expect((await noteIn('bool $0operator<(Sale a, Sale b) { return a.day <= b.day; }')).text).toContain(
    'Nothing in the workspace',
  );
});
