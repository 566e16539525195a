// Programs whose names collide, whose types convert and whose operands have effects. Each function returns a number of
// its own, so a call that goes elsewhere prints something else. Not every line compiles: the compiler weeds them.

/** The namespace of a program, which is renamed for each copy in a batch. */
export const home = 'PROGRAM';

export const prelude = `#include <stdio.h>
#include <stdlib.h>
`;

/** A line with this mark can be deleted without harm to the others. */
export const optional = ' // optional';

class Dice {
  private state: number;
  private serial = 0;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1);
  }

  below(limit: number) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) | 0;
    return Math.floor(((this.state >>> 8) / 2 ** 24) * limit);
  }

  pick<T>(...choices: T[]) {
    return choices[this.below(choices.length)];
  }

  maybe(text: string, oneIn = 2) {
    return this.below(oneIn) === 0 ? text : '';
  }

  some(least: number, most: number, make: () => string) {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }

  id() {
    return ++this.serial * 1009;
  }
}

/** Few, so that they meet. `abs` is also the C library's, and `level` the name that an accessor would get. */
const names = ['abs', 'size', 'rank', 'level', 'mix'];
const symbols = ['+', '<', '==', '*'];

function program(dice: Dice): string {
  const name = () => dice.pick(...names);
  const symbol = () => dice.pick(...symbols);
  const number = () => dice.pick('2', '-3', '2.5', '4L', "'a'", 'true');
  const scalar = () => dice.pick('int', 'int', 'long', 'double');
  const effect = () => dice.pick('tick()', 'serial()', 'clock_', '++clock_', number(), number());
  const seen = new Set<string>();
  /** Keeps one signature from being defined twice in a scope. */
  const once = (key: string, text: string) => (seen.has(key) ? '' : (seen.add(key), text));

  const rival = (space: string, types: string[]) => {
    const [called, type] = [name(), dice.pick(...types)];
    const head = type.includes('T') ? 'template <class T> ' : '';
    const parameters = type === '...' ? type : type + dice.maybe(', int', 4);
    return once(`${space} ${called} ${parameters}`, `${head}int ${called}(${parameters}) { return ${dice.id()}; }`);
  };
  const rivalOperator = (space: string, types: string[]) => {
    const head = `operator${symbol()}(${dice.pick(...types)}, ${dice.pick(...types, 'int')})`;
    return once(`${space} ${head}`, `int ${head} { return ${dice.id()}; }`);
  };

  const methods: { called: string; takes: boolean }[] = [];
  const callOf = (argument: () => string) => {
    const { called, takes } = dice.pick(...methods) ?? { called: 'get', takes: false };
    return `${called}(${takes ? argument() : ''})`;
  };
  const termInside = () =>
    dice.pick(
      'get()',
      'this->get()',
      callOf(number),
      `${name()}(${number()})`,
      `${name()}(Other(2))`,
      `${name()}(*this)`,
      dice.pick('level_of', 'kLimit', 'Slot{2}.index', 'box', 'step()', 'open'),
      `[${dice.pick('this', '&', '*this')}] { return get(); }()`,
    );
  const method = () => {
    const [called, parameter] = [name(), dice.maybe(scalar())];
    const qualifier = dice.pick(' const', ' const', '');
    const body = [
      `int sum = ${dice.id()} + ${dice.pick('get()', 'get()', 'get()', 'secret_')}${parameter && ' + int(n * 2)'};`,
      ...dice.some(0, 2, () => `sum += ${termInside()};${optional}`),
      'return sum;',
    ];
    const head = `int ${called}(${parameter && `${parameter} n`})${qualifier}`;
    if (!seen.has(head)) methods.push({ called, takes: !!parameter });
    return once(head, [`${head} {`, ...body.map((line) => `  ${line}`), '}'].join('\n  '));
  };
  const memberOperator = () => {
    const head = `int operator${symbol()}(const Box& other)`;
    return once(head, `${head}${dice.pick(' const', ' const', '')} { return ${dice.id()} + get() - other.get(); }`);
  };

  const object = () => dice.pick('a.', 'a.', 'fixed.', 'p->', 'Box(7).', 'heir.', 'row[at++].', 'row[at].', 'next().');
  const argument = () => dice.pick(effect(), effect(), 'at', 'bump()', '++alias');
  const value = () => dice.pick('a', 'fixed', 'heir', 'other', 'Box(5)', 'Box::Slot{1}', 'kRed', number(), number());
  const expression = () =>
    dice.pick(
      () => object() + callOf(argument),
      () => object() + callOf(argument),
      () => `a.${dice.pick('add', 'twice')}(${argument()}).twice(${argument()}).get()`,
      () => `${name()}(${value()}${dice.maybe(', 1', 4)})`,
      () => `${name()}(${value()})`,
      () => `${value()} ${symbol()} ${value()}`,
      () => `${dice.pick('a', 'next()')}.operator${symbol()}(${dice.pick('fixed', 'next()', 'tick()')})`,
      () => `${object()}open ${dice.pick('> -1', '- 9 < 0', '/ 2')}`,
      () => `kind(${dice.pick('a', 'fixed', 'heir')}.${dice.pick('open', 'part')})`,
      () => `Util::${name()}(${value()})`,
      () => `generic(${value()})`,
      () => `Peer().${dice.pick('poke', 'peek')}(a)`,
      () => `Shell().${dice.pick('run', 'walk')}()`,
    )();
  const statement = () =>
    dice.pick(
      () => `show(${expression()});`,
      () => `show(${expression()});`,
      () => `show(${expression()});`,
      () => `{ int ${name()} = 3; show(${expression()}); }`,
      () => `${object()}open ${dice.pick('=', '=', '+=')} ${argument()};`,
    )() + optional;
  const user = (called: string) => `void ${called}() {
  ${dice.pick('using namespace in;', 'using in::Box; using in::Heir; using in::Util; using in::Peer; using in::Shell;')}
  Box a(1), row[12] = {${Array.from({ length: 12 }, (_, at) => `Box(${at})`).join(', ')}}, *p = &a;
  const Box fixed(2);
  Heir heir;
  Other other(3);
  int at = 0, &alias = at;
  auto bump = [&] { return ++at; };
  auto next = [&]() -> Box& { return row[tick() % 3]; };
  ${dice.some(3, 5, statement).join('\n  ')}
  for (const Box& each : row) show(each.get() * 100 + each.open);
}`;

  const friendName = name();
  const friendType = dice.pick('const Box&', 'Box');
  const friendHead = dice.pick(
    `int ${friendName}(${friendType} x, long n)`,
    `int ${friendName}(${friendType} x)`,
    `int operator${symbol()}(${friendType} x, const Other& n)`,
  );
  const hasFriend = dice.below(2) === 0;
  const utility = () => {
    const [called, type] = [name(), dice.pick(scalar(), 'const Other&', 'const Box&')];
    const use = `sum += ${dice.pick(`helper(Other(1))`, `helper(2)`, `${name()}(Other(1))`, 'kBase')};${optional}`;
    const text = `static int ${called}(${type}) {\n    int sum = ${dice.id()};\n    ${use.includes(called) ? '' : use}\n    return sum;\n  }`;
    return once(`Util ${called} ${type}`, text);
  };
  const outerTypes = ['int', 'long', 'double', 'const Other&', 'const Base&', 'const T&', '...', 'Colour'];
  const peerUse = () =>
    `sum += ${dice.pick('x.secret_', 'x.hidden(tick())', 'x.hidden(2.5)', 'x.secret_++', 'Box::kHidden', 'x.get()')};${optional}`;

  return `${prelude}namespace ${home} {
int clock_, box = 5, level_of = 6;
int tick() { return ++clock_; }
int serial() { static int count; return ++count; }
void show(double value) { printf(" %g", value); }
enum Colour { kRed = 4 };
struct Other { ${dice.maybe('explicit ')}Other(int v) : v(v) {} ${dice.maybe('operator int() const { return v; }', 4)} int v; };
struct Base { int step() const { return ${dice.id()}; } ${dice.maybe(`int ${name()}(char) const { return ${dice.id()}; }`, 4)} };
int kind(int) { return 1; }
int kind(unsigned) { return 2; }
int kind(Other&) { return 3; }
int kind(const Other&) { return 4; }
int helper(const Other&) { return ${dice.id()}; }
${dice.some(0, 3, () => rival('outer', outerTypes)).join('\n')}
${dice.some(0, 2, () => rivalOperator('outer', ['const Other&', 'const Base&', 'Colour'])).join('\n')}
template <class T> int generic(const T& value) {
  int sum = 0;
  ${dice.maybe(`sum += ${name()}(value);${optional}`, 5)}
  return sum;
}
namespace in {
${dice.some(0, 1, () => rival('in', outerTypes)).join('\n')}
class Box${dice.maybe(' : public Base')} {
 public:
  struct Slot { int index; ${dice.maybe('operator int() const { return index; }')} };
  static const int kLimit = 9;
  ${dice.maybe('explicit ')}Box(int value) : secret_(value) { open = 1; }
  ${dice.maybe('Box(Slot slot) : secret_(-slot.index) { open = 2; }', 3)}
  int get() const { return secret_; }
  Box& add(int digit) { secret_ = secret_ % 1000 * 10 + digit; return *this; }
  Box& twice(int digit) { return add(digit).add(digit); }
  ${dice.some(2, 4, method).join('\n  ')}
  ${dice.some(0, 2, memberOperator).join('\n  ')}
  ${dice.pick('int open;', 'int open;', 'unsigned open : 5;', 'unsigned open;')}
  Other part{1};

 private:
  friend struct Peer;
  ${hasFriend ? `friend ${friendHead};` : ''}
  static const int kHidden = 8;
  int hidden(int n) { return secret_ += n; }
  ${dice.maybe(`int hidden(double) { return ${dice.id()}; }`)}
  ${dice.maybe(`int ${name()}(char*) { return ${dice.id()}; }`, 4)}
  int secret_;
};
struct Heir : Box { Heir() : Box(4) {} ${dice.maybe(`int ${dice.pick('open_', 'set_open', name())} = 0;`, 4)} };
struct Peer {
  int poke(Box& x) {
    int sum = 0;
    ${dice.some(0, 2, peerUse).join('\n    ')}
    return sum;
  }
  int peek(const Box& x) { return x.get(); }
};
class Util {
 public:
  ${dice.some(1, 3, utility).join('\n  ')}

 private:
  static int helper(${scalar()}) { return ${dice.id()}; }
  static const int kBase = 3;
};
class Shell : private Base {
 public:
  int run() const { return step() + count_; }
  int walk() const {
    int ${dice.pick('base', 'base_', 'sum')} = 1;
    return Base::step();
  }

 private:
  int count_ = 2;
};
${user('inner')}
${hasFriend ? `${friendHead} { return ${dice.id()} + ${dice.pick('x.get()', 'x.get()', 'x.secret_')}; }` : ''}
}
${user('outer')}
void run() { in::inner(); outer(); }
}
`.replace(/\n\s*\n/g, '\n');
}

export const programOf = (seed: number) => program(new Dice(seed));
