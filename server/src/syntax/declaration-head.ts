import { classNameAmong, readClassHead, type ClassHead } from './class-head';
import { holdsPointerDeclarator } from './classify';
import { builtinTypeWords, classKeys, decltypeWords, noiseWords, specifierWords } from './keywords';
import type { Token } from './lexer';
import { hasMacroShape, qtWords, type Macros } from './macro-roles';
import {
  attributeLength,
  fold,
  isAngles,
  isBraces,
  isName,
  isParens,
  isPointerOperator,
  isQualifier,
  isSquares,
  type Tokens,
} from './tokens';

/** Where a declaration stands. A `type` has no name, and a `parameter` need not have one. */
export type Position = 'namespace' | 'class' | 'block' | 'parameter' | 'type';

export interface Setting {
  position: Position;
  macros: Macros;
  className?: string | undefined;
  /** Names that this file has declared as variables or functions. */
  values?: ReadonlySet<string>;
}

export interface TemplateTokens {
  keyword: Token;
  parameters: Token;
  requires: Tokens;
}

/**
 * A declaration up to its first declarator, sorted out. The parser accepts specifiers in a few orders only (not
 * `inline friend` or `void friend f()`) and no macro among them, so it is shown none of this.
 */
export interface Head {
  templates: TemplateTokens[];
  /** Also Qt's marks, the `template` of an explicit instantiation and the `this` of an object parameter. */
  specifiers: Token[];
  attributes: Token[];
  /** The parentheses of `explicit(...)`. */
  condition?: Token;
  /** In source order, with cv-qualifiers. A macro call is a hole. Empty for a constructor. */
  type: Token[];
  defines?: ClassHead;
  /** Words that were left out although nothing marks them as macros. */
  doubtful: Token[];
  /** The tokens after it. */
  rest: Tokens;
}

interface Word {
  token: Token;
  at: number;
  /** Parentheses follow that are no declarator. */
  call: boolean;
}

const mostWords = 24;

/** The index after the constraint that starts at `at`. */
export function constraintEnd(tokens: Tokens, at: number): number {
  for (;;) {
    while (tokens[at]?.text === '!') at++;
    if (tokens[at]?.text === 'requires') at += isParens(tokens[at + 1]) ? 2 : 1;
    else if (hasMacroShape(tokens[at]?.text ?? '') && isParens(tokens[at + 1])) at++;
    at++;
    if (!/^(&&|\|\||and|or)$/.test(tokens[at]?.text ?? '')) return Math.min(at, tokens.length);
    at++;
  }
}

/** Whether the parentheses at `at`, after a name, wrap a declarator and are not that name's own. */
export function wrapsDeclarator(tokens: Tokens, at: number): boolean {
  const group = tokens[at];
  const next = tokens[at + 1];
  if (!isParens(group) || attributeLength(tokens, at + 1) > 0) return false;
  if (group.inner[0]?.kind === 'member-pointer') return true;
  if (holdsPointerDeclarator(group)) return isParens(next) || isSquares(next);
  const [first, second] = group.inner;
  return isParens(next) && isName(first) && (!second || (hasMacroShape(first.text) && group.inner.every(isName)));
}

/** A constructor, destructor or conversion. */
function needsNoType({ kind, text, inner }: Token, className: string | undefined): boolean {
  if (kind !== 'name') return text === className;
  if (text.startsWith('~') || (text.startsWith('operator ') && !/^operator (new|delete|co_await)\b/.test(text))) {
    return true;
  }
  const parts = inner.filter((part) => part.kind === 'identifier');
  return text === (parts.length > 1 ? parts.at(-2)?.text : className);
}

/** Reads keywords into the head, and returns the names among them. Their roles are not yet known. */
function scan(tokens: Tokens, head: Head, setting: Setting): { words: Word[]; typed: boolean; end: number } {
  let words: Word[] = [];
  let typed = false;
  let at = 0;
  const takeType = (length: number) => {
    head.type.push(...tokens.slice(at, at + length));
    for (const { token } of words) {
      if (tokens[at]?.text !== 'auto' && setting.macros.suspicion(token) === 0) head.doubtful.push(token);
    }
    [words, typed] = [[], true];
    at += length;
  };
  for (let token = tokens[at]; token && words.length < mostWords; token = tokens[at]) {
    const next = tokens[at + 1];
    const { text } = token;
    if (isName(token) || (text === '~' && isName(next))) {
      if (qtWords.has(text)) {
        head.specifiers.push(token);
        at++;
        continue;
      }
      const word = { token, at, call: false };
      if (text === '~' && next) word.token = destructorName(token, tokens[++at] ?? next);
      at++;
      // `f [[nodiscard]] (int)`
      if (isSquares(tokens[at]) && attributeLength(tokens, at) > 0 && isParens(tokens[at + 1])) at++;
      word.call = isParens(tokens[at]) && !(wrapsDeclarator(tokens, at) && !typed);
      if (word.call && typed && wrapsDeclarator(tokens, at) && hasMacroShape(text))
        word.call = !holdsPointerDeclarator(tokens[at]);
      if ((text === 'override' || text === 'final' || text === 'requires') && words.some((each) => each.call)) break;
      words.push(word);
      if (!word.call) continue;
      at++;
      const isSurelyName = !hasMacroShape(text) && (typed || words.length > 1);
      if (isSurelyName || needsNoType(word.token, setting.className)) break;
    } else if (attributeLength(tokens, at) > 0) {
      head.attributes.push(...tokens.slice(at, (at += attributeLength(tokens, at))));
    } else if (token.kind !== 'keyword') break;
    else if (builtinTypeWords.has(text) || text === 'auto') takeType(1);
    else if (isQualifier(token)) head.type.push(tokens[at++] ?? token);
    else if (text === 'template' && isAngles(next)) {
      const end = tokens[at + 2]?.text === 'requires' ? constraintEnd(tokens, at + 3) : at + 2;
      head.templates.push({ keyword: token, parameters: next, requires: tokens.slice(at + 3, end) });
      [words, at] = [[], end];
    } else if (specifierWords.has(text) || text === 'template' || text === 'this' || text === 'export') {
      head.specifiers.push(token);
      if (text === 'explicit' && isParens(next)) head.condition = next;
      at += (text === 'explicit' && isParens(next)) || (text === 'extern' && next?.kind === 'string') ? 2 : 1;
    } else if (noiseWords.has(text)) at++;
    else if (typed) break;
    else if (decltypeWords.has(text) && isParens(next)) takeType(2);
    else if (classKeys.has(text) || text === 'enum' || text === 'typename') {
      const isFriend = head.specifiers.some((specifier) => specifier.text === 'friend');
      const mayDefine = text !== 'typename' && setting.position !== 'parameter' && !isFriend;
      const defines = mayDefine ? readClassHead(tokens, at, setting.macros) : undefined;
      const isAlone = setting.position !== 'type' && !head.specifiers.some((each) => each.text === 'typedef');
      if (defines && (defines.body || isAlone)) {
        head.defines = defines;
        head.type.push(fold('hole', 'defined', tokens.slice(at, defines.end)));
        takeType(0);
        at = defines.end;
      } else {
        takeType(1);
        at = readElaborated(tokens, at, head, isFriend, setting.macros);
      }
    } else break;
  }
  return { words, typed, end: at };
}

function destructorName(tilde: Token, name: Token): Token {
  const [identifier = name, ...args] = name.inner;
  const part = fold('operator', `~${identifier.text}`, [tilde, identifier]);
  return fold('name', part.text, [part, ...args]);
}

/** Adds the name after `class` or `typename` to the type, and returns the index after it. */
function readElaborated(tokens: Tokens, at: number, head: Head, isFriend: boolean, macros: Macros): number {
  for (let length; (length = attributeLength(tokens, at)) > 0;) at += length;
  if (/^(class|struct)$/.test(tokens[at]?.text ?? '')) at++;
  const rest = tokens.slice(at, at + mostWords);
  // In `friend class API Widget` no declarator follows.
  const name = isFriend && rest.every(isName) ? classNameAmong(rest, macros) : rest[0];
  if (!isName(name)) return at;
  const length =
    hasMacroShape(name.text) && name.kind === 'identifier' && isParens(rest[1]) && !holdsPointerDeclarator(rest[1])
      ? 2
      : 1;
  head.type.push(length === 2 ? fold('hole', 'macro', rest.slice(0, 2)) : name);
  return isFriend && rest.every(isName) ? at + rest.length : at + length;
}

/** Picks the type and the declared name that leave the most macro-like words over. */
function choose(words: Word[], typed: boolean, named: boolean, setting: Setting): { type?: Word; name?: Word } {
  const { macros, position } = setting;
  const first = words[0];
  const second = words[1];
  if (!first) return {};
  const cost = (word: Word) => (words.length > 1 ? macros.suspicion(word.token) : 0);
  // Of two words that both look like names, the one before parameters is more often the name.
  const nameCost = (word: Word) => cost(word) - (word.call && cost(word) === 0 ? 0.1 : 0);
  const typeCost = (word: Word) => cost(word) + (word.call ? 1 : 0);
  if (!named) return typed ? {} : { type: words.reduce((a, b) => (typeCost(b) <= typeCost(a) ? b : a)) };
  if (typed) return { name: words.reduce((a, b) => (nameCost(b) < nameCost(a) ? b : a)) };
  const special = words.find((word) => word.call && needsNoType(word.token, setting.className));
  if (special && position !== 'parameter' && position !== 'block') return { name: special };
  if (!second) return first.call && position !== 'parameter' ? { name: first } : { type: first };
  if (words.length === 2) return { type: first, name: second };
  let best = { type: first, name: second, cost: Infinity };
  words.forEach((type, index) => {
    for (const name of words.slice(index + 1)) {
      const looksLikeVariable = type.token.kind === 'identifier' && /^[a-z]/.test(type.token.text);
      const sum = typeCost(type) + nameCost(name) + (looksLikeVariable ? 0.25 : 0);
      if (sum < best.cost || (sum === best.cost && type !== best.type)) best = { type, name, cost: sum };
    }
  });
  return best;
}

export function readHead(tokens: Tokens, setting: Setting): Head {
  const head: Head = { templates: [], specifiers: [], attributes: [], type: [], doubtful: [], rest: tokens };
  const { words, typed, end } = scan(tokens, head, setting);
  const stop = tokens[end];
  const last = words.at(-1);
  const endsInFunction = last?.call && (!hasMacroShape(last.token.text) || isBraces(tokens[end + 1]));
  const declaratorFollows = isPointerOperator(stop) || stop?.text === '...' || (isParens(stop) && !last?.call);
  const named = setting.position !== 'type' && (endsInFunction || !declaratorFollows);
  const { type, name } = choose(words, typed, named, setting);
  let restAt = name?.at ?? end;
  if (name) head.type = head.type.filter((token) => tokens.lastIndexOf(token, name.at) >= 0 || token.kind === 'hole');
  if (type) {
    // Without a name after it, `R(Args)` is a function type.
    const isMacro = type.call && (name !== undefined || declaratorFollows || setting.macros.suspicion(type.token) > 1);
    head.type.push(isMacro ? fold('hole', 'macro', tokens.slice(type.at, type.at + 2)) : type.token);
    if (head.type.length > 1) head.type.sort((a, b) => a.start - b.start);
    if (type.call && !isMacro) restAt = type.at + 1;
  }
  for (const word of words) {
    const isLeftOut = word !== type && word.at < restAt;
    if (isLeftOut && setting.macros.suspicion(word.token) === 0) head.doubtful.push(word.token);
  }
  head.rest = tokens.slice(restAt);
  if (name && name.token !== tokens[name.at]) head.rest = [name.token, ...tokens.slice(restAt + 2)];
  return head;
}
