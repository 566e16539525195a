// Every fact of semantics/library becomes an assertion in one program, which the compiler then checks.
import { expect, test } from 'vitest';
import { analysesIn, categoryOf, fitOf, libraryMemberKind, typeIn } from '../../server/src/semantics';
import {
  integerAliases,
  libraryAliases,
  libraryBasesOf,
  standardClasses,
} from '../../server/src/semantics/library/classes';
import { plainFunctions, typedFunctions } from '../../server/src/semantics/library/functions';
import { listedMembers } from '../../server/src/semantics/library/members';
import { typedMethods } from '../../server/src/semantics/library/methods';
import { compile } from '../support/compiler';
import { open } from '../support/fixture';

const words = (list) => list.trim().split(/\s+/);
const split = (list) => list.trim().split(/\s*\|\s*/);

const headers =
  words(`algorithm any array atomic bitset cctype cerrno climits clocale cmath complex condition_variable csetjmp
  csignal cstdint cstdio cstdlib cstring ctime cwchar deque forward_list fstream functional iostream list locale map memory mutex
  optional queue set shared_mutex span sstream stack string system_error thread typeinfo unordered_map unordered_set utility valarray
  variant vector fcntl.h getopt.h sys/ioctl.h sys/stat.h sys/time.h unistd.h`);

const declarations = `
struct V {};
struct E { E(); E(const E&, const V&); E(const std::pair<E, V>&); bool operator<(const E&) const; bool operator==(const E&) const; };
struct F { bool operator()(const E&); };
struct ToE { operator E() const; };
extern E e; extern const E fixed; extern V v; extern F f; extern ToE toE; extern E several[2]; extern char buffer[2];
extern std::vector<E> all; extern std::shared_ptr<E> shared; extern std::pair<E, V> both; extern const std::tuple<E, V> row;
extern std::array<E, 2> two; extern std::variant<E, V> either; extern std::string text;
`;

const prelude = `${headers.map((name) => `#include <${name}>`).join('\n')}
${declarations}
template <> struct std::hash<E> { size_t operator()(const E&) const; };
struct Absent;
template <class T> struct Iterator;
template <class T> struct OneOf;
struct Anything;
template <class A, class B> constexpr bool same = std::is_same_v<A, B> || std::is_same_v<B, Anything>;
template <class A, class T> constexpr bool same<A, Iterator<T>> = std::is_same_v<decltype(*std::declval<A&>()), T&>;
template <class A, class... T> constexpr bool same<A, OneOf<void(T...)>> = (std::is_same_v<A, T> || ...);
template <template <class, class> class P, class A, class B, class C, class D>
constexpr bool same<P<A, B>, P<C, D>> = same<A, C> && same<B, D>;
template <class A, class B, int lvalue> constexpr bool fits =
  std::is_same_v<A, Absent*> || (same<std::remove_reference_t<A>, B> && (lvalue < 0 || std::is_lvalue_reference_v<A> == lvalue));
template <class R, class... A> R resultOf(R (*)(A...));
template <class R, class... A> R resultOf(R (*)(A..., ...));
`;

/** As C++, with the prelude's stand-ins. */
function spell(type) {
  const core = () => {
    if (type.kind === 'pointer') return `${spell(type.to)}*`;
    if (type.kind === 'array') return `${spell(type.of)}[]`;
    if (type.kind === 'class') return type.entity.name;
    if (type.kind === 'function') return `${spell(type.returns)}(${type.parameters.map(spell)})`;
    if (type.kind === 'value') return type.text;
    if (type.kind === 'unknown') return 'Anything';
    if (type.kind === 'builtin')
      return type.among ? `OneOf<void(${type.among})>` : type.name.replace(/^(streamsize|nullptr_t)/, 'std::$1');
    const name = type.name === 'std::(iterator)' ? 'Iterator' : type.name;
    return type.args.length > 0 ? `${name}<${type.args.map(spell)}>` : name;
  };
  return `${core()}${type.const ? ' const' : ''}${type.reference ?? ''}`;
}

/** What the model makes of each expression, among some declarations. */
async function resolve(expressions, more = '') {
  const bodies = expressions.map((expression, at) => `void probe${at}() { (${expression}); }`);
  const { model, file } = await open([declarations, more, ...bodies].join('\n'));
  const probes = [...analysesIn(model, file())].filter(({ entity }) => entity.name.startsWith('probe'));
  return probes.map((analysis) => {
    const [expression] = analysis.expressions.keys();
    return { type: typeIn(analysis, expression), category: categoryOf(analysis, expression) };
  });
}

const assertion = (condition, label = condition) => `static_assert(${condition}, ${JSON.stringify(label)});`;

function assertResult(actual, { type, category }, label) {
  const expected = spell({ ...type, reference: undefined });
  return assertion(
    `fits<${actual}, ${expected}, ${category ? +(category === 'lvalue') : -1}>`,
    `${label} is ${category} ${expected}`,
  );
}

const samples =
  split(`vector<E> | deque<E> | list<E> | forward_list<E> | array<E, 2> | span<E> | initializer_list<E> | stack<E> |
  queue<E> | priority_queue<E> | set<E> | multiset<E> | unordered_set<E> | unordered_multiset<E> | map<E, V> | multimap<E, V> |
  unordered_map<E, V> | unordered_multimap<E, V> | string | wstring | string_view | unique_ptr<E> | unique_ptr<E[]> |
  shared_ptr<E> | weak_ptr<E> | optional<E> | pair<E, V> | reference_wrapper<E> | atomic<int> | function<V(E)> | bitset<2> | any |
  numeric_limits<float> | runtime_error | type_info | mutex | recursive_mutex | ifstream | ostringstream | stringstream |
  vector<E>::iterator | map<E, V>::const_iterator`).map((name) => `std::${name}`);

/** How to use the members that take arguments, with `$` for the object. The others are called without any. */
const usesByMethod = {
  'count contains find lower_bound upper_bound equal_range value_or': ['$.#(e)', '$.#($)', '$.#()'],
  at: ['$.#(e)', '$.#(0)'],
  'starts_with ends_with compare append assign rfind find_first_of find_first_not_of find_last_of find_last_not_of': [
    '$.#($)',
  ],
  'insert emplace try_emplace insert_or_assign emplace_hint': [
    '$.#(e)',
    '$.#(e, v)',
    '$.#(both)',
    '$.#($.begin(), e)',
    '$.#($.begin(), e, v)',
  ],
  erase: ['$.#($.begin())'],
  replace: ['$.#(0, 1, $)'],
  'exchange put': ['$.#(1)'],
  write: ['$.#("a", 1)'],
  'operator[]': ['$[0]', '$[e]'],
  'operator()': ['$(e)'],
  'operator+': ['$ + 1', '$ + $'],
  'operator-': ['$ - 1', '$ - $'],
  'operator+=': ['$ += 1'],
  'operator-=': ['$ -= 1'],
  'operator++': ['++$', '$++'],
  'operator--': ['--$', '$--'],
  'operator<<': ['$ << 1'],
  'operator>>': ['$ >> buffer[0]'],
};

function usesOf(method) {
  const [, uses = ['$.#()']] = Object.entries(usesByMethod).find(([names]) => words(names).includes(method)) ?? [];
  return uses.map((use) => use.replace('#', method));
}

async function methodAssertions() {
  const objects = samples.flatMap((type) => [type, `const ${type}`]);
  const groups = [...typedMethods.map(usesOf), ['*$'], ['$.first'], ['$.second'], ['$.npos']];
  const uses = groups.flat();
  const probes = uses.flatMap((use, form) => objects.map((type, at) => ({ use, form, type, object: `object${at}` })));
  const answers = await resolve(
    probes.map(({ use, object }) => use.replaceAll('$', object)),
    objects.map((type, at) => `extern ${type} object${at};`).join('\n'),
  );
  const typed = probes
    .map((probe, at) => ({
      ...probe,
      answer: answers[at],
      actual: `decltype(use${probe.form}(std::declval<${probe.type}&>(), 0))`,
    }))
    .filter(({ answer }) => answer.type.kind !== 'unknown');
  const exists = (group) =>
    typed.filter(({ use }) => group.includes(use)).map(({ actual }) => `!std::is_same_v<${actual}, Absent*>`);
  return [
    ...uses.map(
      (use, form) =>
        `template <class C> auto use${form}(C& c, int) -> decltype((${use.replaceAll('$', 'c')})); template <class C> Absent* use${form}(C&, long);`,
    ),
    ...typed.map(({ actual, answer, use, type }) => assertResult(actual, answer, `${use} on ${type}`)),
    ...groups.map((group) => assertion(exists(group).join(' || ') || 'false', `no sample has ${group}`)),
  ];
}

const calls = [
  ...split(`make_unique<E>() | make_shared<E>() | static_pointer_cast<E>(shared) | dynamic_pointer_cast<E>(shared) |
    const_pointer_cast<E>(shared) | make_pair(fixed, "a") | make_pair(std::ref(e), 1).first | make_tuple(std::cref(e), v) | ref(e) |
    ref(std::ref(e)) | cref(e) | declval<E&>() | to_string(1) | stoi(text) | stod(text) | distance(several, several) |
    count(several, several, e) | count_if(several, several, f) | all_of(several, several, f) | any_of(several, several, f) |
    none_of(several, several, f) | equal(several, several, several) | binary_search(several, several, e) | addressof(fixed) |
    as_const(e) | move(fixed) | forward<E>(e) | forward<E&>(e) | min(e, fixed) | max<E>(toE, toE) | clamp(e, e, e) | exchange(e, e) |
    next(all.begin()) | prev(all.cend()) | find(all.begin(), all.end(), e) | find_if(several, several, f) |
    find_if_not(several, several, f) | lower_bound(several, several, e) | upper_bound(several, several, e) |
    min_element(several, several) | max_element(several, several) | remove_if(several, several, f) | unique(several, several) |
    for_each(several, several, f) | ranges::for_each(all, f).fun | ranges::for_each_n(all.begin(), 1, f).fun | begin(several) |
    end(all) | cbegin(all) | cend(all) | rbegin(all) | rend(all) | get<1>(both) | get<V>(row) | get<1>(two) | get<0>(either) |
    strchr("a", 1) | strrchr(buffer, 1) | strstr(buffer, "a") | strpbrk("a", "a") | abs('a') | sqrt(1.f) | pow(1, 2) | atan2(1., 2) |
    fmod(1., 2.) | cout | wcerr | cin`),
  ...words('exp log log2 log10 sin cos tan asin acos atan sinh cosh tanh floor ceil round fabs').map(
    (name) => `${name}(1.)`,
  ),
].map((call) => `std::${call}`);

async function functionAssertions() {
  const plain = Object.entries(plainFunctions).flatMap(([type, names]) => words(names).map((name) => ({ type, name })));
  const covered = [...plain.map(({ name }) => name), ...calls.map((call) => /^std::([\w:]+)/.exec(call)[1])];
  expect(typedFunctions.filter((name) => !covered.includes(name.replace('std::', '')))).toEqual([]);
  const expressions = [...calls, 'stderr', 'errno', 'EOF', 'INT_MAX', '__LINE__'];
  const answers = await resolve(expressions);
  expect(expressions.filter((_, at) => answers[at].type.kind === 'unknown')).toEqual([]);
  return [
    ...plain.map(({ type, name }) => assertion(`same<decltype(resultOf(&::${name})), ${type}>`)),
    ...expressions.map((call, at) => assertResult(`decltype((${call}))`, answers[at], call)),
  ];
}

const external = (name, args = []) => ({ kind: 'external', name, args });
const character = { kind: 'builtin', name: 'char' };
const sampleOf = (name) =>
  samples.find((each) => each.replace(/<.*/, '') === name) ?? (name.includes('basic_') ? `${name}<char>` : name);

function classAssertions() {
  const classes = [...standardClasses].filter((name) => !name.includes('('));
  const instances = classes.map((name) => external(name, name.includes('basic_') ? [character] : []));
  const members = [...listedMembers].map(([name, listed], at) => {
    const base = name === 'std::vector' ? 'std::vector<bool>' : sampleOf(name);
    const owner = (member) => (name === 'std::vector' && member !== 'flip' ? 'std::vector<E>' : base);
    const isType = (member) => libraryMemberKind(external(name), member) === 'static' && member !== 'npos';
    const usings = [...listed].map(
      (member) => `using ${isType(member) ? 'typename ' : ''}${owner(member)}::${member};`,
    );
    return `struct Heir${at} : ${[...new Set([...listed].map(owner))]} { ${usings.join(' ')} };`;
  });
  return [
    `namespace named { ${classes.map((name) => `using ::${name};`).join(' ')} }`,
    ...members,
    ...[...libraryAliases].map(([alias, type]) => assertion(`same<${alias}, ${spell(type)}>`)),
    ...instances.flatMap((type) =>
      libraryBasesOf(type).map((base) => assertion(`std::is_base_of_v<${spell(base)}, ${spell(type)}>`)),
    ),
    ...[...integerAliases].map(([name, among]) =>
      assertion(`same<${spell({ kind: 'builtin', name })}, OneOf<void(${among})>>`),
    ),
  ];
}

async function nestedTypeAssertions() {
  const names = words(
    'value_type element_type key_type mapped_type first_type second_type size_type reference const_reference pointer const_pointer iterator const_iterator reverse_iterator',
  );
  const probes = samples
    .filter((type) => !/iterator|initializer_list|\[\]/.test(type))
    .flatMap((type) => names.map((name) => ({ type, name })));
  const answers = await resolve(probes.map(({ type, name }) => `std::declval<${type}::${name}>()`));
  return [
    ...names.map(
      (name) =>
        `template <class C> std::type_identity<typename C::${name}> ${name}Of(int); template <class C> std::type_identity<Absent*> ${name}Of(long);`,
    ),
    ...probes.flatMap(({ type, name }, at) => {
      const actual = `decltype(${name}Of<${type}>(0))::type`;
      const condition = `same<${actual}, Absent*> || same<${actual}, ${spell(answers[at].type)}>`;
      return answers[at].type.kind === 'unknown' ? [] : assertion(condition, `${type}::${name}`);
    }),
  ];
}

async function conversionAssertions() {
  const types =
    split(`int | bool | const char* | const wchar_t* | E* | E | std::nullptr_t | std::string | std::wstring | std::string_view |
    std::vector<E> | std::span<E> | std::set<E> | std::pair<E, V> | std::tuple<E, V> | std::unique_ptr<E> | std::shared_ptr<E> |
    std::weak_ptr<E> | std::optional<E> | std::function<V(E)> | std::reference_wrapper<E> | std::atomic<int> | std::any |
    std::bitset<2> | std::ostream | std::stringstream | std::exception | std::out_of_range | std::vector<E>::iterator`);
  const answers = await resolve(types.map((type) => `std::declval<${type}>()`));
  return types.flatMap((from, a) =>
    types
      .filter((_, b) => fitOf(answers[a].type, answers[b].type) === 'none')
      .map((to) => assertion(`!std::is_convertible_v<${from}, ${to} const&>`)),
  );
}

test('what the model knows of the standard library is what the compiler knows', async () => {
  const groups = [
    await methodAssertions(),
    await functionAssertions(),
    classAssertions(),
    await nestedTypeAssertions(),
    await conversionAssertions(),
  ];
  for (const group of groups) expect(group.length).toBeGreaterThan(100);
  const { ok, output } = await compile({ 'main.cpp': [prelude, ...groups.flat()].join('\n') }, 'c++20');
  expect(output.split('\n').filter((line) => line.includes('error:'))).toEqual([]);
  expect(ok).toBe(true);
}, 600_000);
