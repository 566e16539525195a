import { appendFileSync, cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkCost, corpusNamed, medianCosts, newFolder, seconds, times, type Cost, type Row } from './measure';
import { nodeOfVersion, RELEASE, releasedDist } from './references';

export function applications(): Row[] {
  return ['openttd', 'godot'].map((name) => {
    const { root } = corpusNamed(name);
    const [ours, theirs] = medianCosts(
      3,
      () => checkCost(root),
      () => checkCost(root, undefined, { dist: releasedDist() }),
    );
    return {
      work: `\`check\` on ${name}, no cache`,
      measured: `${seconds(ours.wall)} (${times(theirs.wall / ours.wall)} as fast)`,
      reference: `${RELEASE}: ${seconds(theirs.wall)}`,
      target: '2× faster',
      met: theirs.wall >= 2 * ours.wall,
    };
  });
}

export function oneChange(): Row[] {
  const copy = newFolder();
  cpSync(corpusNamed('openttd').root, copy, { recursive: true });
  const cache = newFolder();
  checkCost(copy, cache);
  let changes = 0;
  const [cold, warm] = medianCosts(
    3,
    () => checkCost(copy, newFolder()),
    () => {
      appendFileSync(join(copy, 'src/town_cmd.cpp'), `int Added${changes++}(const Town *t) { return t->index; }\n`);
      return checkCost(copy, cache);
    },
  );
  return [
    {
      work: '`check` on openttd, after one changed source file',
      measured: `${seconds(warm.wall)} (${times(warm.wall / cold.wall)} a cold run)`,
      reference: `cold: ${seconds(cold.wall)}`,
      target: 'at most 0.15×',
      met: warm.wall <= 0.15 * cold.wall,
    },
  ];
}

export function engines(): Row[] {
  const { root } = corpusNamed('openttd');
  const versions = [20, 22, 24];
  const [base, ...costs] = medianCosts(
    5,
    ...versions.map(nodeOfVersion).map((node) => () => checkCost(root, undefined, { node })),
  );
  return costs.map(({ wall }, at) => ({
    work: `\`check\` on openttd, no cache, Node.js ${versions[at + 1]}`,
    measured: `${seconds(wall)} (${times(wall / base.wall)})`,
    reference: `Node.js 20: ${seconds(base.wall)}`,
    target: 'no slower',
    met: wall <= base.wall,
  }));
}

/** Linear means that the CPU time for each item grows by no more than this. */
const MOST_GROWTH = 1.25;

function growthRow(work: string, few: number, many: number, costOf: (count: number) => Cost): Row {
  const [small, large] = [costOf(few), costOf(many)];
  const growth = large.cpu / many / (small.cpu / few);
  return {
    work: `${many.toLocaleString('en')} ${work}`,
    measured: `${seconds(large.cpu)} CPU (${times(growth)} for each)`,
    reference: `${few.toLocaleString('en')}: ${seconds(small.cpu)} CPU`,
    target: `linear (at most ${MOST_GROWTH}×)`,
    met: growth <= MOST_GROWTH,
  };
}

const exercise = (number: number) => `#include <algorithm>
#include <vector>
class List;
class Node {
  friend class List;
  friend class Printer;
  int value = ${number};
  Node* next = nullptr;
 public:
  bool operator<(const Node& other) const { return value < other.value; }
};
class List {
  Node* head = nullptr;
  int spare = 0;
  void grow();
 public:
  int size() const;
  bool isEmpty() const { return size() == 0; }
  void push(Node* node);
};
class Printer { public: int print(const List& list) { return list.size(); } };
void List::grow() {}
void List::push(Node* node) { grow(); node->next = head; head = node; }
int List::size() const { int count = 0; for (Node* at = head; at; at = at->next) count++; return count; }
int main() { List list; std::vector<Node> nodes(2); std::sort(nodes.begin(), nodes.end()); return list.isEmpty(); }
`;

export function namesakes(): Row[] {
  const costOf = (count: number) => {
    const folder = newFolder();
    for (let at = 0; at < count; at++) {
      mkdirSync(join(folder, `week${at % 50}`), { recursive: true });
      writeFileSync(join(folder, `week${at % 50}`, `exercise${at}.cpp`), exercise(at));
    }
    return checkCost(folder);
  };
  return [growthRow('small programs with the same class names', 2500, 10_000, costOf)];
}

export function manyFixes(): Row[] {
  const costOf = (count: number) => {
    const folder = newFolder();
    const pair = (_, at: number) =>
      `class Pal${at} {};\nclass Box${at} {\n  friend class Pal${at};\n\n public:\n  int size() const { return size_; }\n\n private:\n  int size_ = 0;\n};\n`;
    writeFileSync(join(folder, 'boxes.h'), Array.from({ length: count }, pair).join('\n'));
    return checkCost(folder, undefined, { args: ['--fix'] });
  };
  return [growthRow('fixes in one header', 500, 2000, costOf)];
}
