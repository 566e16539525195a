// Random comparators over one record type, as programmers write them and as they get them wrong.
import fc from 'fast-check';

export const recordType = `
enum Kind { Low, Mid, High };
struct Inner { int depth; };
struct P {
  int x, y;
  bool flag;
  Kind kind;
  const Inner* inner;
  std::vector<int> items;
  double real;
  int getX() const { return x; }
  int half() const { return y / 2; }
};
inline int weight(const P& p) { return p.y; }
inline void fetch(const P& p, int& out) { out = p.y; }
inline std::optional<bool> byFlag(const P& a, const P& b) { if (a.flag != b.flag) return a.flag; return std::nullopt; }
inline std::optional<bool> flagFirst(const P& a, const P& b) { if (a.flag) return true; if (b.flag) return false; return {}; }
bool down;
int direction = 1, column;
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

const plainBody = fc
  .tuple(fc.array(step, { maxLength: 3 }), lastWord)
  .map(([steps, last]) => [...steps, `return ${last};`].join(' '));

const oneOf = (...texts: string[]) => fc.constantFrom(...texts);
const simple = fc.tuple(oneOf('@.x', '@.flag'), ordering).map(([k, operator]) => between(k, operator));
const joined = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));

/** Each reads `x` and `flag`, and at most one other member, so that brute force can try them all. */
const richerBody = fc.oneof(
  joined(
    oneOf(
      'if (!a.inner || !b.inner) return a.inner && !b.inner;',
      'if (!a.inner) return false; if (!b.inner) return true;',
      'if (!a.inner) return true; if (!b.inner) return false;',
      'if (!a.inner || !b.inner) return false;',
      'if (!a.inner || !b.inner) return a.x < b.x;',
      'if (!a.inner) return b.inner != nullptr; if (!b.inner) return false;',
    ),
    ' return a.inner->depth ',
    ordering,
    ' b.inner->depth;',
  ),
  joined(
    'bool less = ',
    simple,
    oneOf('; return down ? !less : less;', '; return less != down;', '; return down ? b.x < a.x : less;'),
  ),
  joined(
    'int order = ',
    oneOf('threeWay(a.x, b.x)', 'a.x < b.x ? -1 : 1', 'a.x - b.x'),
    '; return order * direction ',
    ordering,
    ' 0;',
  ),
  joined(
    'switch (column) { case 0: return ',
    simple,
    '; case 1: if (',
    simple,
    ') return true; break; default: break; } return ',
    simple,
    ';',
  ),
  joined(
    oneOf(
      'for (size_t i = 0; i < a.items.size() && i < b.items.size(); ++i) { int l = a.items[i], r = b.items[i]; ',
      'for (size_t i = 0, n = std::min(a.items.size(), b.items.size()); i != n; i++) { int l = a.items[i], r = b.items.at(i); ',
      'for (auto p = a.items.begin(), q = b.items.begin(); p != a.items.end() && q != b.items.end(); ++p, ++q) { int l = *p, r = *q; ',
    ),
    oneOf(
      'if (l != r) return l < r;',
      'if (l < r) return true; if (r < l) return false;',
      'if (l < r) return true;',
      'if (l == r) continue; return l > r;',
    ),
    ' } return a.items.size() ',
    ordering,
    ' b.items.size();',
  ),
  joined(
    oneOf(
      'if (a.items.empty()) return false; if (b.items.empty()) return true;',
      'if (a.items.empty() || b.items.empty()) return false;',
    ),
    ' return a.items.front() ',
    ordering,
    ' b.items.front();',
  ),
  joined('return ', oneOf('byFlag', 'flagFirst'), '(a, b).value_or(a.x ', ordering, ' b.x);'),
  joined('if (auto r = ', oneOf('byFlag', 'flagFirst'), '(a, b)) return *r; return a.x ', ordering, ' b.x;'),
  joined('int l, r; fetch(a, l); fetch(b, r); return l ', ordering, ' r;'),
  joined(
    'double d; if ((d = a.real - b.real) ',
    oneOf('!= 0.0', '< 0.0'),
    ') return d ',
    ordering,
    ' 0.0; return ',
    simple,
    ';',
  ),
  joined(
    oneOf(
      'if (std::fabs(a.real - b.real) < 0.5) return a.x < b.x; return a.real < b.real;',
      'return a.real + 0.5 < b.real;',
      'return b.real - a.real > 0.5;',
    ),
  ),
);

/** The body of `bool f(const P& a, const P& b)`. */
export const comparatorBody = fc.oneof({ weight: 3, arbitrary: plainBody }, { weight: 2, arbitrary: richerBody });
