// Finds real comparators by their spelling alone, so that the choice owes nothing to the model or the checker.
import { tokensOf, type Token } from '../../server/src/syntax/lexer';

const orderingCall =
  /^(stable_|partial_|is_)?sort(ed)?$|^(lower|upper)_bound$|^binary_search$|^equal_range$|^(min|max|nth)_element$|_heap$/;
const comparatorPosition = { set: 1, multiset: 1, map: 2, multimap: 2, priority_queue: 2 };
const closers = { '(': ')', '[': ']', '{': '}', '<': '>' };

export interface Comparator {
  path: string;
  kind: 'lambda' | 'named' | 'operator<';
  /** The offsets of its body's braces. */
  start: number;
  end: number;
  /** Its parameters are of two types, as in a search for a key: then `<=` breaks no law. */
  isMixed: boolean;
  /** The offset of each `<` that compares, outside assertions, unless its operands were just found to differ. */
  sites: number[];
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
    if (depth === 1 && text === ',') items.push([]);
    else if (at > open) items.at(-1).push(tokens[at]);
  }
  return { items: [], close: tokens.length - 1 };
}

/** In `if (x == y) return ...; return x < y;` and `if (x != y) return x < y;`, a `<=` would mean the same. */
function isGuarded(text: string, body: number, site: number) {
  const before = text.slice(body, site);
  const [left, right] = [
    before
      .split(/\breturn\b/)
      .at(-1)
      .trim(),
    text.slice(site + 1, text.indexOf(';', site)).trim(),
  ];
  return ['==', '!='].some((operator) => before.includes(`if (${left} ${operator} ${right})`));
}

/** The definition whose parameter list opens at a token, if a body follows. */
function definitionAt(
  path: string,
  text: string,
  tokens: Token[],
  open: number,
  kind: Comparator['kind'],
): Comparator[] {
  const { items, close } = listAt(tokens, open, true);
  let brace = close + 1;
  while (/^(const|noexcept|mutable|override|->|bool)$/.test(tokens[brace]?.text)) brace++;
  if (tokens[brace]?.text !== '{' || (items.length !== 2 && kind !== 'operator<')) return [];
  const end = listAt(tokens, brace).close;
  const sites = [];
  for (let at = brace; at < end; at++) {
    const { text: spelling, start } = tokens[at];
    if (spelling === 'assert') at = listAt(tokens, at + 1).close;
    else if (
      spelling === '<' &&
      /^\s<\s$/.test(text.slice(start - 1, start + 2)) &&
      !isGuarded(text, tokens[brace].start, start)
    )
      sites.push(start);
  }
  const [first, second = first] = items.map((item) =>
    item
      .slice(0, -1)
      .map((token) => token.text)
      .join('')
      .replace(/const|&/g, ''),
  );
  return [{ path, kind, start: tokens[brace].start, end: tokens[end].end, isMixed: first !== second, sites }];
}

/** `Less` in `ns::Less<T>()`, `&Less` or `Less(data)`. */
function nameIn(item: Token[] = []) {
  const cut = item.findIndex(({ text }) => /^[<({]$/.test(text));
  const head = cut < 0 ? item : item.slice(0, cut);
  return head.every(({ kind, text }) => kind === 'identifier' || text === '::' || text === '&')
    ? head.at(-1)?.text
    : undefined;
}

/**
 * The comparators of a code base: lambdas written in a call of an ordering algorithm, the functions, functors and
 * lambdas that such a call or an ordered container names, and the `operator<` of each key of a `std::set` or `std::map`.
 */
export function comparatorsIn(texts: Map<string, string>): Comparator[] {
  const files = [...texts].map(([path, text]) => ({
    path,
    text,
    tokens: tokensOf(text).filter((token) => token.kind !== 'comment' && !token.inDirective),
  }));
  const found: Comparator[] = [];
  const [names, keys] = [new Set<string>(), new Set<string>()];
  for (const { path, text, tokens } of files) {
    for (const [at, { text: word }] of tokens.entries()) {
      const next = tokens[at + 1]?.text;
      if (next === '<' && Object.hasOwn(comparatorPosition, word)) {
        const { items } = listAt(tokens, at + 1);
        const comparator = items[comparatorPosition[word]];
        if (comparator) names.add(nameIn(comparator));
        else if (items[0]?.at(-1)?.text !== '*') keys.add(nameIn(items[0]));
      } else if (next === '(' && orderingCall.test(word)) {
        const { items } = listAt(tokens, at + 1);
        const lambda = items.find((item) => item[0]?.text === '[');
        if (lambda)
          found.push(
            ...definitionAt(path, text, tokens, listAt(tokens, tokens.indexOf(lambda[0], at)).close + 1, 'lambda'),
          );
        else if (items.length > 1) names.add(nameIn(items.at(-1)));
      }
    }
  }
  for (const { path, text, tokens } of files) {
    const spelledAt = (at: number, ...words: string[]) =>
      words.every((word, offset) => tokens[at + offset]?.text === word);
    const define = (open: number, kind: Comparator['kind']) => definitionAt(path, text, tokens, open, kind);
    for (const [at, { text: word }] of tokens.entries()) {
      if (names.has(word) && spelledAt(at - 1, 'bool', word, '(')) found.push(...define(at + 1, 'named'));
      if (names.has(word) && spelledAt(at + 1, '=', '['))
        found.push(...define(listAt(tokens, at + 2).close + 1, 'named'));
      if (keys.has(word) && spelledAt(at - 4, 'operator', '<', '(', 'const') && tokens[at + 3]?.text === ',')
        found.push(...define(at - 2, 'operator<'));
      if (!/^(struct|class)$/.test(tokens[at - 1]?.text) || !(names.has(word) || keys.has(word))) continue;
      const open = tokens.findIndex(({ text }, position) => position > at && (text === '{' || text === ';'));
      for (
        let member = open + 1;
        tokens[open]?.text === '{' && member < tokens.length && tokens[member].text !== '}';
        member++
      ) {
        if (names.has(word) && spelledAt(member, 'operator', '(', ')', '(')) found.push(...define(member + 3, 'named'));
        if (keys.has(word) && spelledAt(member, 'operator', '<', '(')) found.push(...define(member + 2, 'operator<'));
        if (tokens[member].text === '{') member = listAt(tokens, member).close;
      }
    }
  }
  return [...new Map(found.map((each) => [`${each.path}:${each.start}`, each])).values()];
}
