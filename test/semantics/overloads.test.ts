import { expect, test } from 'vitest';
import { analysesIn } from '../../server/src/semantics';
import { outputOf } from '../support/compiler';
import { open } from '../support/fixture';

const declarations = `#include <cstdint>
#include <cstdio>
#include <functional>
#include <memory>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>
#define COUNT 3u
#define LABEL(text) text
struct Base {};
struct Middle : Base {};
struct Leaf : Middle {};
struct Text { Text(const char*); explicit Text(int); };
struct Amount { operator int() const; };
struct Handle { explicit operator bool() const; };
struct Error : std::runtime_error {};
template <class T> struct Box { Box(); Box(const T&); };
struct Boxed : Box<int> {};
enum Colour { red };
enum Small : unsigned char { tiny };
enum class Mode { on };
extern int i; extern const int ci; extern unsigned u; extern short s; extern char c; extern float f; extern size_t z;
extern int64_t wide; extern char buffer[4]; extern void* raw; extern Base base; extern Leaf leaf; extern const Leaf fixed;
extern std::string text; extern std::vector<int> numbers; extern std::ostringstream out; extern Error error;
extern Box<int> box; extern Boxed boxed; extern std::shared_ptr<Leaf> shared;
int twice(int);
`;

const split = (list) => list.trim().split(/\s*\|\s*/);

const args =
  split(`0 | 1 | 1u | 1L | 0xFFFFFFFF | 4000000000 | 1.0 | 1.f | 'a' | true | "a" | L"a" | nullptr | NULL | COUNT |
  LABEL("a") | i | ci | u | s | c | f | z | wide | s + c | u + 1 | f * 2 | i + 1.0 | z - 1 | -c | c << 1 | i < 1 | i ? s : c |
  i ? 1 : 2.0 | i++ | ++i | &i | &ci | buffer | raw | base | leaf | fixed | Leaf() | std::move(leaf) | &leaf | &fixed | red |
  tiny | red + 1 | Mode::on | Amount() | Handle() | Text("a") | text | text + "a" | text.c_str() | text.size() | text[0] |
  numbers | numbers.begin() | out | error | box | boxed | shared | twice | {} | {1} | {1, 2}`);

/** Neighbours compete most closely, so each is paired with the next few. */
const parameters =
  split(`bool | char | unsigned char | short | int | const int& | int& | int&& | unsigned | long | size_t |
  long long | float | double | Colour | Mode | ... | T | const T& | T& | T&& | T* | const T* | int* | const int* | void* |
  const void* | char* | const char* | const wchar_t* | std::nullptr_t | Text | const std::string& | std::string&& |
  std::string_view | Base* | const Base* | Middle* | Base | Base& | const Base& | const Middle& | Leaf& | Leaf&& | const Leaf& |
  const Box<T>& | Box<int> | const Box<long>& | const std::vector<T>& | const std::vector<int>& | std::initializer_list<int> |
  std::ostream& | const std::exception& | std::shared_ptr<Base> | std::function<int(int)> | int (*)(int)`);

const distances = process.env.ALL_OVERLOADS
  ? parameters.map((_, at) => at + 1).slice(0, parameters.length / 2 - 1)
  : [1, 2, 11];
const pairs = parameters.flatMap((a, at) => distances.map((step) => [a, parameters[(at + step) % parameters.length]]));

const overload = (parameter, size) =>
  `${/\bT\b/.test(parameter) ? 'template <class T> ' : ''}static char (&g(${parameter}))[${size}];`;
const sets = pairs.map(([a, b], at) => `struct S${at} { ${overload(a, 1)} ${overload(b, 2)} };`).join('\n');

/** For each pair, a digit for each argument: the overload that is chosen, or 0 if the call does not compile. */
async function compilersChoices() {
  const picks = args.map(
    (arg, at) =>
      `template <class S> int pick${at}() { if constexpr (requires { S::g(${arg}); }) return sizeof(S::g(${arg})); else return 0; }`,
  );
  const row = `template <class S> void row() { for (int each : {${args.map((_, at) => `pick${at}<S>()`)}}) std::printf("%d", each); std::puts(""); }`;
  const main = `int main() { ${pairs.map((_, at) => `row<S${at}>();`).join(' ')} }`;
  const program = ['#pragma GCC system_header', declarations, sets, ...picks, row].join('\n');
  return (await outputOf({ 'all.h': program, 'main.cpp': `#include "all.h"\n${main}` }, 'c++20')).split('\n');
}

test('the overload that the compiler chooses is never dropped, and is nearly always the only one left', async () => {
  const choices = await compilersChoices();
  const calls = pairs.flatMap((pair, row) =>
    args.map((arg, at) => ({ pair, arg, row, chosen: +choices[row][at] })).filter(({ chosen }) => chosen > 0),
  );
  const bodies = calls.map(({ row, arg }, at) => `void call${at}() { S${row}::g(${arg}); }`);
  const { model, file } = await open([declarations, sets, ...bodies].join('\n'));
  const uses = [...analysesIn(model, file())]
    .filter(({ entity }) => entity.name.startsWith('call'))
    .map(({ references }) => references.find(({ name }) => name === 'g'));
  const results = calls.map(({ pair, arg, chosen }, at) => {
    const kept = uses[at].targets.map((fn) => fn.owner.declaration.members.indexOf(fn.declaration) + 1);
    return { call: `g(${arg}) is g(${pair[chosen - 1]}), not g(${pair[2 - chosen]})`, kept, chosen };
  });
  expect(results.filter(({ kept, chosen }) => !kept.includes(chosen)).map(({ call }) => call)).toEqual([]);
  expect(results.length).toBeGreaterThan(3000);
  expect(results.filter(({ kept }) => kept.length === 1).length / results.length).toBeGreaterThan(0.9);
}, 600_000);
