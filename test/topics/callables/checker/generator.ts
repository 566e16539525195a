// Random comparators over one record type, as programmers write them and as they get them wrong.
import fc from 'fast-check';

export const recordType = `
enum Kind { Low, Mid, High };
struct P {
  int x, y;
  bool flag;
  Kind kind;
  int getX() const { return x; }
  int half() const { return y / 2; }
};
inline int weight(const P& p) { return p.y; }
inline int threeWay(int l, int r) { return l < r ? -1 : l > r ? 1 : 0; }
`;

/** `@` is the operand. Some are one key under two spellings, and `half` follows from `y`. */
const key = fc.oneof(
  { weight: 12, arbitrary: fc.constantFrom('@.x', '@.y', '@.kind', '@.flag', '@.getX()', 'weight(@)') },
  { weight: 1, arbitrary: fc.constant('@.half()') },
);
const of = (spelling: string, operand: string) => spelling.replace('@', operand);
const between = (spelling: string, operator: string) => `${of(spelling, 'a')} ${operator} ${of(spelling, 'b')}`;

const strict = fc.constantFrom('<', '>');
const ordering = fc.oneof({ weight: 4, arbitrary: strict }, { weight: 1, arbitrary: fc.constantFrom('<=', '>=') });
const anyOperator = fc.constantFrom('<', '>', '<=', '>=', '==', '!=');
const property = fc.constantFrom('@.flag', '!@.flag', '@.x == 0', '@.y > 1', '@.kind == Mid');

const comparison = fc.oneof(
  fc.tuple(key, ordering).map(([k, operator]) => between(k, operator)),
  fc.tuple(key, anyOperator).map(([k, operator]) => between(k, operator)),
  fc.tuple(key, ordering).map(([k, operator]) => `threeWay(${of(k, 'a')}, ${of(k, 'b')}) ${operator} 0`),
  fc
    .tuple(
      fc.array(fc.tuple(fc.constantFrom('x', 'y', 'kind', 'flag'), fc.boolean()), { minLength: 1, maxLength: 3 }),
      ordering,
    )
    .map(([fields, operator]) => {
      const tie = (first: string, second: string) =>
        `std::tie(${fields.map(([name, swapped]) => `${swapped ? second : first}.${name}`).join(', ')})`;
      return `${tie('a', 'b')} ${operator} ${tie('b', 'a')}`;
    }),
);

const { condition } = fc.letrec((tie) => ({
  condition: fc.oneof(
    { maxDepth: 2, depthSize: 'small' },
    comparison,
    fc.tuple(tie('condition'), fc.constantFrom('&&', '||'), tie('condition')).map((parts) => `(${parts.join(' ')})`),
    tie('condition').map((inner) => `!(${inner})`),
    fc.tuple(tie('condition'), tie('condition'), tie('condition')).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
  ),
}));

/** One step of a lexicographic comparison, mostly right. */
const step = fc.oneof(
  fc.tuple(key, ordering).map(([k, operator]) => `if (${between(k, '!=')}) return ${between(k, operator)};`),
  fc
    .tuple(key, ordering, strict)
    .map(([k, first, second]) => `if (${between(k, first)}) return true; if (${between(k, second)}) return false;`),
  key.map((k) => `if (${between(k, '<')}) return true; if (${of(k, 'b')} < ${of(k, 'a')}) return false;`),
  fc
    .tuple(key, fc.constantFrom(' < 0', ' > 0', ' < 0', ''))
    .map(([k, test]) => `if (int c = threeWay(${of(k, 'a')}, ${of(k, 'b')})) return c${test};`),
  property.map((p) => `if ((${of(p, 'a')}) != (${of(p, 'b')})) return ${of(p, 'a')};`),
  fc.oneof(
    fc
      .tuple(key, key, strict)
      .map(([k, other, operator]) => `if (${between(k, '!=')}) return ${between(other, operator)};`),
    fc
      .tuple(property, fc.constantFrom('a', 'b'), fc.boolean())
      .map(([p, operand, result]) => `if (${of(p, operand)}) return ${result};`),
    fc.tuple(condition, fc.boolean()).map(([test, result]) => `if (${test}) return ${result};`),
  ),
);

const lastWord = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(key, ordering).map(([k, operator]) => between(k, operator)) },
  {
    weight: 2,
    arbitrary: fc
      .tuple(key, key, strict)
      .map(([k, next, operator]) => `${between(k, operator)} || (${between(k, '==')} && ${between(next, '<')})`),
  },
  { weight: 2, arbitrary: condition },
  { weight: 1, arbitrary: fc.constantFrom('false', 'false', 'true', 'a.x - b.x', 'a.y - b.y < 0') },
);

/** The body of `bool f(const P& a, const P& b)`. */
export const comparatorBody = fc
  .tuple(fc.array(step, { maxLength: 3 }), lastWord)
  .map(([steps, last]) => [...steps, `return ${last};`].join(' '));
