// Finds real comparators by their spelling alone, so that the choice owes nothing to the model or the checker.
import { dirname } from 'node:path';
import { tokensOf, type Token } from '../../server/src/syntax/lexer';

const orderingCall =
  /^(\w+_|q|qStable|stable)?[sS]ort(ed)?$|^q?(lower|upper)_?bound$|^binary_search$|^equal_range$|^(min|max|nth)_element$|_heap$/i;
/** The comparator's place among the template arguments: the standard containers, then those of Godot and Qt. */
// prettier-ignore
const comparatorPosition = {
  set: 1, multiset: 1, map: 2, multimap: 2, priority_queue: 2, Set: 1, Map: 2, SortArray: 1, sort_custom: 0, QMap: 2, QMultiMap: 2,
};
const closers = { '(': ')', '[': ']', '{': '}', '<': '>' };

export interface Comparator {
  path: string;
  kind: 'lambda' | 'named' | 'operator<' | 'lessThan';
  /** Where its name or capture list starts. */
  head: number;
  /** The offsets of its body's braces. */
  start: number;
  end: number;
  /** The names of its parameters. */
  operands: string[];
  returnsInt: boolean;
}

/** The comma-separated items between a bracket and its partner, and the partner's position. */
function listAt(tokens: Token[], open: number, countsAngles = tokens[open].text === '<') {
  const items: Token[][] = [[]];
  let depth = 0;
  for (let at = open; at < tokens.length; at++) {
    const { text } = tokens[at];
    if (Object.hasOwn(closers, text) && (text !== '<' || countsAngles)) depth++;
    else if (/^[)\]}]$/.test(text)) depth--;
    else if (countsAngles && /^>>?$/.test(text)) depth -= text.length;
    if (depth <= 0) return { items, close: at };
    if (countsAngles && text === ';') break;
    if (depth === 1 && text === ',') items.push([]);
    else if (at > open) items.at(-1).push(tokens[at]);
  }
  return { items: [], close: tokens.length - 1 };
}

const spelled = (tokens: Token[]) => tokens.map(({ text }) => text).join('');

/** The definition whose parameter list opens at a token. One that takes two types is for a search, and obeys no law. */
function definitionAt(path: string, tokens: Token[], head: number, open: number, kind: Comparator['kind']) {
  if (tokens[open]?.text !== '(') return [];
  const { items, close } = listAt(tokens, open, true);
  let brace = close + 1;
  while (/^(const|noexcept|mutable|override|->|bool|Q_DECL_\w+)$/.test(tokens[brace]?.text)) brace++;
  if (tokens[brace]?.text !== '{' || (items.length !== 2 && kind !== 'operator<')) return [];
  const types = new Set(items.map((item) => spelled(item.slice(0, -1)).replace(/const|&/g, '')));
  if (types.size > 1) return [];
  const end = tokens[listAt(tokens, brace).close].end;
  const operands = items.map((item) => item.at(-1)?.text);
  const returnsInt = /\bint\b/.test(
    tokens
      .slice(Math.max(0, head - 2), head)
      .map(({ text }) => text)
      .join(' '),
  );
  return [{ path, kind, head: tokens[head].start, start: tokens[brace].start, end, operands, returnsInt }];
}

/** `Less` in `ns::Less<T>()`, `&Less` or `Less(data)`. */
function nameIn(item: Token[] = []) {
  const cut = item.findIndex(({ text }) => /^[<({]$/.test(text));
  const head = cut < 0 ? item : item.slice(0, cut);
  return head.every(({ kind, text }) => kind === 'identifier' || text === '::' || text === '&')
    ? head.at(-1)?.text
    : undefined;
}

const codeOf = (text: string) => tokensOf(text).filter((token) => token.kind !== 'comment' && !token.inDirective);

/** The lambdas that a file orders by, the names of its other comparators, and those of the types that it orders by `<`. */
function usesIn(path: string, text: string, header: string) {
  const tokens = codeOf(text);
  const uses = { lambdas: [] as Comparator[], names: new Set<string>(), keys: new Set<string>() };
  for (const [at, { text: word }] of tokens.entries()) {
    const next = tokens[at + 1]?.text;
    if (next === '<' && Object.hasOwn(comparatorPosition, word)) {
      const { items } = listAt(tokens, at + 1);
      const comparator = items[comparatorPosition[word]];
      if (comparator) uses.names.add(nameIn(comparator));
      else if (items[0]?.at(-1)?.text !== '*') uses.keys.add(nameIn(items[0]));
    } else if (next === '(' && orderingCall.test(word)) {
      const { items } = listAt(tokens, at + 1);
      const lambda = tokens.indexOf(items.find((item) => item[0]?.text === '[')?.[0], at);
      if (lambda >= 0)
        uses.lambdas.push(...definitionAt(path, tokens, lambda, listAt(tokens, lambda).close + 1, 'lambda'));
      else if (items.length > 0) uses.names.add(nameIn(items.at(-1)));
      const range = items.length === 2 ? /(\w+)\.begin\(\)$/.exec(spelled(items[0]))?.[1] : undefined;
      const sorted = range ?? (spelled(items.flat()) === '' ? tokens[at - 2]?.text : undefined);
      if (/^\w+$/.test(sorted ?? ''))
        uses.keys.add(new RegExp(`(\\w+)\\s*>\\s*&?${sorted}\\b`).exec(text + header)?.[1]);
    }
  }
  return uses;
}

function definitionsIn(path: string, text: string, names: Set<string>, keys: Set<string>): Comparator[] {
  const tokens = codeOf(text);
  const found: Comparator[] = [];
  const spelledAt = (at: number, ...words: string[]) =>
    words.every((word, offset) => tokens[at + offset]?.text === word);
  const define = (head: number, open: number, kind: Comparator['kind']) =>
    found.push(...definitionAt(path, tokens, head, open, kind));
  for (const [at, { text: word }] of tokens.entries()) {
    if (word === 'lessThan' && spelledAt(at + 1, '(', 'const', 'QModelIndex')) define(at, at + 1, 'lessThan');
    else if (names.has(word) && spelledAt(at + 1, '(')) define(at, at + 1, 'named');
    if (names.has(word) && spelledAt(at + 1, '=', '[')) define(at + 2, listAt(tokens, at + 2).close + 1, 'named');
    if (names.has(word) && spelledAt(at + 1, '::', 'operator', '(', ')')) define(at + 2, at + 5, 'named');
    if (keys.has(word) && spelledAt(at + 1, '::', 'operator', '<')) define(at + 2, at + 4, 'operator<');
    if (keys.has(word) && spelledAt(at - 4, 'operator', '<', '(', 'const') && tokens[at + 3]?.text === ',')
      define(at - 4, at - 2, 'operator<');
    if (!/^(struct|class)$/.test(tokens[at - 1]?.text) || !(names.has(word) || keys.has(word))) continue;
    let member = at;
    while (member < tokens.length && !/^[{;,>)]$/.test(tokens[member].text)) member++;
    if (tokens[member++]?.text !== '{') continue;
    for (; member < tokens.length && tokens[member].text !== '}'; member++) {
      if (names.has(word) && spelledAt(member, 'operator', '(', ')', '(')) define(member, member + 3, 'named');
      if (keys.has(word) && spelledAt(member, 'operator', '<', '(')) define(member, member + 2, 'operator<');
      if (tokens[member].text === '{') member = listAt(tokens, member).close;
    }
  }
  return found;
}

/**
 * The comparators of a code base: lambdas written in a call of something named like a sort or search, the functions,
 * functors and lambdas that such a call or an ordered container names, the `operator<` of what they order without one,
 * and each model's `lessThan`. A name counts in the folder that uses it, since large projects have many namesakes.
 */
export function comparatorsIn(paths: string[], read: (path: string) => string): Comparator[] {
  const found: Comparator[] = [];
  const known = new Set(paths);
  const folders = new Map<string, string[]>();
  for (const path of paths) folders.set(dirname(path), [...(folders.get(dirname(path)) ?? []), path]);
  for (const files of folders.values()) {
    const uses = files.flatMap((path) => {
      const [text, header] = [read(path), path.replace(/\.\w+$/, '.h')];
      const mayOrder = /sort|bound\b|binary_search|equal_range|_element|_heap|(set|map|_queue)\s*</i.test(text);
      return mayOrder ? [usesIn(path, text, known.has(header) ? read(header) : '')] : [];
    });
    const [names, keys] = (['names', 'keys'] as const).map((kind) => new Set(uses.flatMap((use) => [...use[kind]])));
    found.push(...uses.flatMap(({ lambdas }) => lambdas));
    for (const path of files.filter((each) => !each.endsWith('.c'))) {
      const text = read(path);
      const mayDefine = /operator\s*<|lessThan/.test(text) || [...names].some((name) => name && text.includes(name));
      if (mayDefine) found.push(...definitionsIn(path, text, names, keys));
    }
  }
  const returnsValue = ({ path, start, end }: Comparator) => /\breturn\s*[^\s;]/.test(read(path).slice(start, end));
  return [...new Map(found.map((each) => [`${each.path}:${each.start}`, each])).values()].filter(returnsValue);
}
