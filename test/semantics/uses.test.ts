import { expect, test } from 'vitest';
import { analysesIn, describeType, typeIn } from '../../server/src/semantics';
import { open } from '../support/fixture';

/**
 * The functions that the last line uses, each by the label in the comment after its name, with `?` where the use is not
 * certain and `|` between candidates.
 */
async function usesOnLastLine(text) {
  const { model, file } = await open(text);
  const from = file().text.trimEnd().lastIndexOf('\n');
  const labelOf = ({ place, file: home }) => home && /^[^;{]*?\/\*(\w+)\*\//.exec(home.text.slice(place.end))?.[1];
  return [...analysesIn(model, file())]
    .flatMap(({ references }) => references)
    .filter(
      ({ place, targets }) => place.start > from && targets.some((each) => each.kind === 'function' && labelOf(each)),
    )
    .map(({ targets, resolved, tentative }) => targets.map(labelOf).join('|') + (resolved && !tentative ? '' : '?'))
    .join(' ');
}

const item = `struct Item {
  Item() /*default*/; Item(const Item&) /*copy*/; Item(Item&&) /*move*/; Item(const char*) /*text*/; explicit Item(int) /*number*/;
  Item& operator=(const Item&) /*assign*/; Item& operator=(Item&&) /*moveAssign*/;
};
Item make(); void take(Item); extern Item item;`;

test.each([
  ['void f() { take(item); }', 'copy'],
  ['void f() { take(std::move(item)); }', 'move'],
  ['void f() { take(make()); }', 'move?'],
  ['void f() { take("a"); }', 'text'],
  ['void f() { item = item; item = make(); }', 'assign moveAssign'],
  ['void f() { item = "a"; }', 'moveAssign text'],
  ['Item f(Item local) { return local; }', 'move'],
  ['Item f() { return item; }', 'copy'],
  ['auto f() { return item; }', 'copy'],
  ['void f() { throw item; }', 'copy'],
  ['void f(Item a, Item b) { [a, &b] {}; }', 'copy'],
  ['struct S : Item { void f() { [*this] {}; } S(const S&) /*own*/; };', 'default|copy|move|text|number? own'],
  ['void f(bool b) { const Item& r = b ? item : "a"; }', 'copy text'],
  ['void f() { static_cast<Item>(1); }', 'number'],
  ['void f(std::vector<Item>& all) { all.push_back("a"); all.push_back(item); }', 'text'],
  ['void f(std::map<Item, int>& all) { all["a"]; }', 'text'],
  ['void f(std::function<void(Item)> g) { g(item); }', 'copy'],
  ['struct S { S(); Item a, b; };\nS::S() : b(1) {}', 'number default'],
  ['struct S : Item { S(); S(int); };\nS::S() : S(1) {}', ''],
  ['struct S : Item { using Item::Item; };\nS s(1);', 'number'],
  ['struct S : Item {};\nvoid f(S& a, S& b) { a = b; }', ''],
  ['struct S { int n; Item first; };\nS s{1, "a"}, t{.first = item};', 'text copy'],
  ['#define KEEP(x) do { take(x); } while (0)\nvoid f() { KEEP(item); }', 'copy'],
])('an Item in %s', async (code, expected) => {
  expect(await usesOnLastLine(`${item}\n${code}`)).toBe(expected);
});

test.each([
  ['struct S { operator int() /*int*/; operator double() /*double*/; };\ndouble f(S s) { return s; }', 'double'],
  [
    'struct S { operator int() /*int*/; explicit operator bool() /*bool*/; };\nvoid f(S s) { if (s) s + 1; }',
    'bool int',
  ],
  ['struct S { operator std::string() /*text*/; };\nvoid f(S s) { std::ofstream out(s); }', 'text?'],
  [
    'struct S { explicit operator bool() /*bool*/; };\n#define NEED(x) if (!(x)) return\nvoid f(S s) { NEED(s); }',
    'bool',
  ],
  ['struct S { int operator*(double) /*double*/; int operator*(int) /*int*/; };\nint n = S() * 3;', 'int'],
  ['enum E { a }; E operator|(E, E) /*or*/;\nint n = a | a, m = a | 1;', 'or'],
  [
    'struct S {}; std::ostream& operator<<(std::ostream&, S&) /*print*/;\nvoid f(S s) { std::cout << 1 << s; }',
    'print',
  ],
  ['struct S { void g(double) /*double*/; void g(int) /*int*/; };\nvoid (S::*p)(int) = &S::g;', 'int'],
  ['struct S { S(int, int) /*two*/; S(std::initializer_list<int>) /*list*/; };\nS a{1, 2}, b(1, 2);', 'list two'],
  [
    'struct S { int g() /*plain*/; long g() const /*const*/; };\nvoid f(S a, S b) { [=, &b] { a.g(); b.g(); }; [a]() mutable { a.g(); }; }',
    'const plain plain',
  ],
  ['struct S { S() /*default*/; S(int) /*int*/; };\nvoid f() { S(name); }', 'default'],
  ['struct S { S(int) /*int*/; };\nS s(unseen());', 'int?'],
  ['void g(long) /*early*/;\nvoid f() { g(1); } void g(int) /*late*/;', 'early'],
  ['void g(long) /*long*/;\n#ifdef FAST\nvoid g(int) /*int*/;\n#endif\nvoid f() { g(1); }', 'long|int'],
  ['void g(unsigned) /*narrow*/; void g(unsigned long) /*wide*/;\nvoid f(size_t n) { g(n); }', 'narrow|wide'],
  ['class S { void g() const /*const*/; public: void g() /*plain*/; };\nvoid f(S s) { s.g(); }', 'const|plain'],
  [
    'struct F : testing::Test { void g() /*member*/; }; typedef F G; void h() /*free*/;\nTEST_F(G, a) { g(); h(); }',
    'member free',
  ],
  [
    'void Log() /*free*/; void log() /*lower*/;\nstruct E : std::runtime_error { void f() { Log(); log(); } };',
    'free lower?',
  ],
  [
    '#ifdef TINY\nstruct S { void g() /*tiny*/; };\n#else\nstruct S { void g() /*usual*/; };\n#endif\nvoid f(S s) { s.g(); }',
    'usual',
  ],
  [
    '//- other.h\nnamespace lib::ogg::flac { struct Other; }\n//- main.cpp\nnamespace lib::flac { void g() /*outer*/; }\nnamespace lib::ogg { void f() { flac::g(); } }',
    'outer',
  ],
])('%s', async (code, expected) => {
  expect(await usesOnLastLine(code)).toBe(expected);
});

test.each([
  ['#define N (1u << 3)', 'N', 'unsigned int'],
  ['#define HALF(x) ((x) / 2.0)', 'HALF(1)', 'double'],
  ['struct App { static App* self(); long id; };\n#define app (static_cast<App *>(App::self()))', 'app->id', 'long'],
  ['struct S { char c; };\n#define AS_S(p) ((const S*)(p))', 'AS_S(0)->c', 'const char'],
  [
    '#ifdef WIDE\n#define STRING std::wstring\n#else\n#define STRING std::string\n#endif\nSTRING s;',
    's.size()',
    'size_t',
  ],
  ['#ifdef A\n#define V 1\n#else\n#define V "a"\n#endif', 'V', '?'],
  ['#define LOOP LOOP + 1', 'LOOP', '?'],
  ['#define MAKE(T) Box<T>(1)', 'MAKE(int)', '?'],
  ['enum class Mode { on }; struct S { using enum Mode; };', 'S::on', 'Mode'],
  ['struct S {}; std::stack<S> all;', 'all.emplace()', 'S&'],
  ['struct S {} s;', 'std::make_pair(std::ref(s), 1).first', 'S&'],
  ['struct S {}; struct G { operator S(); } g;', 'std::max<S>(g, g)', 'const S&'],
])('after %s, %s is a %s', async (declarations, expression, expected) => {
  const { model, file } = await open(`${declarations}\nvoid probe() { (${expression}); }`);
  const analysis = [...analysesIn(model, file())].at(-1);
  expect(describeType(typeIn(analysis, [...analysis.expressions.keys()][0]))).toBe(expected);
});

test('a member of a standard base is used on the object, and is no namesake outside the class', async () => {
  const { model, file } = await open(
    'int what(); struct E : std::runtime_error { auto f() const { return what(); } };',
  );
  const { references, deduced } = [...analysesIn(model, file())].at(-1);
  expect(references.find(({ name }) => name === 'what')).toMatchObject({
    targets: [],
    resolved: true,
    implicitThis: true,
  });
  expect(describeType(deduced)).toBe('const char*');
});
