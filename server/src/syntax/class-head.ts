import type { Token } from './lexer';
import { hasMacroShape, type Macros } from './macro-roles';
import { attributeLength, isBraces, isName, isParens, type Tokens } from './tokens';

/** What follows `class`, `struct`, `union` or `enum` in a definition or a forward declaration. */
export interface ClassHead {
  key: Token;
  scoped: boolean;
  attributes: Token[];
  name?: Token;
  final?: Token;
  /** The bases, or an enum's underlying type. */
  clause: Tokens;
  body?: Token;
  /** The index after it. */
  end: number;
}

const isFinal = (token: Token) => token.text === 'final' || token.text === 'sealed' || token.text === '__final';

/**
 * Reads the head whose key is at `from`, less its macros: the parser takes `class API Widget {` for a function.
 * Undefined if the key only elaborates a type, as in `struct stat buffer;`.
 */
export function readClassHead(tokens: Tokens, from: number, macros: Macros): ClassHead | undefined {
  const key = tokens[from];
  if (!key) return undefined;
  const scoped = key.text === 'enum' && /^(class|struct)$/.test(tokens[from + 1]?.text ?? '');
  const head: ClassHead = { key, scoped, attributes: [], clause: [], end: from };
  const names: Token[] = [];
  const calls: Token[] = [];
  let at = from + (scoped ? 2 : 1);
  for (let token = tokens[at]; token; token = tokens[at]) {
    const length = attributeLength(tokens, at);
    if (length > 0) head.attributes.push(...tokens.slice(at, at + length));
    else if (!isName(token)) break;
    else if (isFinal(token) && names.length + calls.length > 0) head.final = token;
    else if (!isParens(tokens[at + 1])) names.push(token);
    else if (hasMacroShape(token.text)) calls.push(tokens[at++] ?? token);
    else return undefined;
    at += length || 1;
  }
  head.name = names.length > 1 ? classNameAmong(names, macros) : names[0];
  const others = names.filter((name) => name !== head.name);
  const next = tokens[at];
  if (!next || next.text === ';') {
    // `struct POINT origin;` is a variable, and `class API Widget;` is not.
    const least = key.text === 'class' || scoped ? 1 : 2;
    if (!head.name || head.name !== names.at(-1) || others.some((name) => macros.suspicion(name) < least)) return;
    return { ...head, end: at };
  }
  if (next.text === ':') {
    const start = ++at;
    while (at < tokens.length && !isBraces(tokens[at]) && tokens[at]?.text !== ';') at++;
    head.clause = tokens.slice(start, at);
    if (!isBraces(tokens[at])) return key.text === 'enum' && others.length === 0 ? { ...head, end: at } : undefined;
  }
  const body = tokens[at];
  if (!isBraces(body)) return undefined;
  // `struct point origin{1, 2};`
  const isVariable = others.some((name) => macros.suspicion(name) === 0) && next.text !== ':';
  if (isVariable && key.text !== 'class' && !body.inner.some((token) => token.text === ';')) return undefined;
  return { ...head, body, end: at + 1 };
}

/** Only `final` may follow a class's name, so a last word in capitals is the name unless it stands for that. */
export function classNameAmong(names: Tokens, macros: Macros): Token | undefined {
  const last = names.at(-1);
  if (last && macros.suspicion(last) === 1 && !/FINAL|SEALED|ABSTRACT/.test(last.text)) return last;
  const staying = names.filter((name) => name === last || !macros.vanishes(name.text));
  return leastSuspicious(staying, macros);
}

/** The last of those that look least like a macro. */
export function leastSuspicious(names: Tokens, macros: Macros): Token | undefined {
  let best: Token | undefined;
  for (const name of names) if (!best || macros.suspicion(name) <= macros.suspicion(best)) best = name;
  return best;
}
