import type { Span } from '../text/span';
import { keywords } from './keywords';

export type LexicalKind = 'identifier' | 'keyword' | 'number' | 'string' | 'character' | 'punctuator' | 'comment';

/**
 * Masking folds runs of tokens into one: a bracketed `group`; a `name` of several parts; an `operator` name; the
 * `member-pointer` `A::*`; and a `hole`, whose contents are parsed on their own.
 */
export type FoldedKind = 'group' | 'name' | 'operator' | 'member-pointer' | 'hole';

export interface Token extends Span {
  kind: LexicalKind | FoldedKind;
  /** As written, less line continuations and digraphs. A literal includes its prefix and suffix. */
  text: string;
  /** Only white space and comments precede it on its line. */
  startsLine: boolean;
  /** Part of a preprocessor directive, whose `#` is the one token of it that starts a line. */
  inDirective: boolean;
  /** What a folded token holds. */
  inner: readonly Token[];
  /** Set by the summary on an identifier that one of its names stands for. */
  accounted: boolean;
}

const noTokens: readonly Token[] = [];

export function makeToken(kind: Token['kind'], text: string, start: number, end: number, inner = noTokens): Token {
  return { kind, text, start, end, startsLine: false, inDirective: false, inner, accounted: false };
}

/** A copy that does not keep alive the text it was cut from, as V8's longer slices do. */
export function detached(slice: string): string {
  return slice.length < 13 ? slice : (' ' + slice).slice(1);
}

const [tab, lineFeed, carriageReturn, space, quote, apostrophe, star, dot, slash, backslash] = [
  9, 10, 13, 32, 34, 39, 42, 46, 47, 92,
] as const;

const wordCharacters = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));
const isDigit = (code: number) => code >= 48 && code <= 57;
const isWide = (code: number) => code >= 128 && !/\s/.test(String.fromCharCode(code));
const isWordPart = (code: number) => (code < 128 ? wordCharacters[code] === 1 : isWide(code));

/** By first character, longest first. */
const punctuators: string[][] = Array.from({ length: 128 }, (_, code) =>
  '<=> <<= >>= ->* ... :: -> .* ++ -- << >> <= >= == != && || += -= *= /= %= &= |= ^= ## %:%: <% %> <: :> %:'
    .split(' ')
    .filter((punctuator) => punctuator.charCodeAt(0) === code),
);

const digraphs = new Map(Object.entries({ '<%': '{', '%>': '}', '<:': '[', ':>': ']', '%:': '#', '%:%:': '##' }));

const continuation = /\\[ \t]*(?:\r\n?|\n)/y;
const continuations = new RegExp(continuation.source, 'g');
const lineEnd = /[\r\n]/g;
const number = /(?:[eEpP][+-]|'(?=\w)|[\w.])+/y;
const listedNumbers = /(?:\s*-?\d[\da-fA-FxuUlL.]*\s*,){1,4000}/y;
const literalPrefix = /^(?:u8|[uUL])?R?$/;
const rawOpening = /"([^\s()\\]{0,16})\(/y;
const headerName = /<[^>\r\n]*>/y;
const universalCharacter = /\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8})/y;

/** The end of the match at `at`, or `at` itself. */
function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

function wordEnd(text: string, at: number): number {
  for (;;) {
    while (at < text.length && isWordPart(text.charCodeAt(at))) at++;
    if (at >= text.length || text.charCodeAt(at) !== backslash) return at;
    const next = Math.max(skip(universalCharacter, text, at), skip(continuation, text, at));
    if (next === at || (text[at + 1]?.toLowerCase() !== 'u' && !isWordPart(text.charCodeAt(next)))) return at;
    at = next;
  }
}

/** A backslash surely continues it only at the very end, and where it cannot be the second byte of a character. */
function lineCommentEnd(text: string, at: number): number {
  for (;;) {
    lineEnd.lastIndex = at;
    if (!lineEnd.test(text)) return text.length;
    const end = lineEnd.lastIndex - 1;
    if (text.charCodeAt(end - 1) !== backslash || text.charCodeAt(end - 2) >= 128) return end;
    at = skip(continuation, text, end - 1);
  }
}

const lineAfter = /(?:\r\n?|\n)[^\r\n]*/y;

/** The end of the line that some compilers join to the comment which ends at `end`, or `end` if none does. */
export function doubtfulLineEnd(text: string, end: number): number {
  let last = end - 1;
  while (text.charCodeAt(last) === space || text.charCodeAt(last) === tab) last--;
  return text.charCodeAt(last) === backslash ? skip(lineAfter, text, end) : end;
}

/** An unclosed literal ends with its line. */
function quotedEnd(text: string, at: number): number {
  const closer = text.charCodeAt(at++);
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code === closer) return text[at + 1] === '_' || text[at + 1] === 's' ? wordEnd(text, at + 1) : at + 1;
    if (code === lineFeed || code === carriageReturn) return at;
    at = code === backslash ? Math.max(at + 2, skip(continuation, text, at)) : at + 1;
  }
  return text.length;
}

function rawStringEnd(text: string, at: number): number {
  rawOpening.lastIndex = at;
  const delimiter = rawOpening.exec(text)?.[1];
  if (delimiter === undefined) return quotedEnd(text, at);
  const close = text.indexOf(`)${delimiter}"`, at);
  return close < 0 ? text.length : wordEnd(text, close + delimiter.length + 2);
}

function punctuatorAt(text: string, at: number, code: number): string {
  for (const candidate of punctuators[code] ?? []) {
    if (text.charCodeAt(at + 1) !== candidate.charCodeAt(1) || !text.startsWith(candidate, at)) continue;
    // `a<::b>` has no digraph.
    if (candidate !== '<:' || !/^:[^:>]/.test(text.slice(at + 2, at + 4))) return candidate;
  }
  return text.charAt(at);
}

/** Reads any text, one token at a time, without making objects: `next()` moves the fields on. */
export class Scanner {
  kind: LexicalKind = 'comment';
  start = 0;
  end = 0;
  startsLine = false;
  inDirective = false;
  private atLineStart = true;
  private headerNameMayFollow = false;

  constructor(private readonly source: string) {}

  /** Keywords come as identifiers. False at the end of the text. */
  next(): boolean {
    const text = this.source;
    let at = this.end;
    let code: number;
    for (; ; at++) {
      if (at >= text.length) return false;
      code = text.charCodeAt(at);
      if (code === lineFeed || code === carriageReturn) {
        this.atLineStart = true;
        this.inDirective = false;
      } else if (code === backslash && skip(continuation, text, at) > at) at = continuation.lastIndex - 1;
      else if (code > space && (code < 128 || isWide(code))) break;
    }
    this.start = at;
    this.startsLine = this.atLineStart;
    this.end = this.read(text, at, code);
    if (this.kind === 'comment') return true;
    if (this.atLineStart && (code === 35 || (code === 37 && text[at + 1] === ':'))) this.inDirective = true;
    this.atLineStart = false;
    this.headerNameMayFollow = this.inDirective && code === 105 && /^(include|import)/.test(text.slice(at, this.end));
    return true;
  }

  /** Moves past the numbers that follow in a list, each with its comma. */
  skipNumbers(): void {
    this.end = skip(listedNumbers, this.source, this.end);
  }

  private read(text: string, at: number, code: number): number {
    const following = at + 1 < text.length ? text.charCodeAt(at + 1) : 0;
    if (isDigit(code) || (code === dot && isDigit(following))) {
      this.kind = 'number';
      return skip(number, text, at);
    }
    if (isWordPart(code)) {
      const end = wordEnd(text, at);
      const after = end < text.length ? text.charCodeAt(end) : 0;
      if ((after === quote || after === apostrophe) && literalPrefix.test(text.slice(at, end))) {
        this.kind = after === quote ? 'string' : 'character';
        return after === quote && text[end - 1] === 'R' ? rawStringEnd(text, end) : quotedEnd(text, end);
      }
      this.kind = 'identifier';
      return end;
    }
    if (code === quote || code === apostrophe) {
      this.kind = code === quote ? 'string' : 'character';
      return quotedEnd(text, at);
    }
    if (code === slash && (following === slash || following === star)) {
      this.kind = 'comment';
      if (following === slash) return lineCommentEnd(text, at);
      const close = text.indexOf('*/', at + 2);
      return close < 0 ? text.length : close + 2;
    }
    if (this.headerNameMayFollow && skip(headerName, text, at) > at) {
      this.kind = 'string';
      return headerName.lastIndex;
    }
    this.kind = 'punctuator';
    return at + punctuatorAt(text, at, code).length;
  }

  /** The current token. Equal words share one string through `words`, which collects them. */
  token(words: Map<string, string>): Token {
    const { source, start, end } = this;
    let kind = this.kind;
    let text = kind === 'punctuator' ? punctuatorAt(source, start, source.charCodeAt(start)) : source.slice(start, end);
    if (kind === 'identifier') {
      text = words.get(text) ?? addWord(words, text);
      if (keywords.has(text)) kind = 'keyword';
    } else if (kind === 'punctuator' && text.length > 1) text = digraphs.get(text) ?? text;
    const token = makeToken(kind, text, start, end);
    token.startsLine = this.startsLine;
    token.inDirective = this.inDirective;
    return token;
  }
}

function withoutBackslashes(word: string): string {
  const characterOf = (name: string) => String.fromCodePoint(Math.min(parseInt(name.slice(2), 16), 0x10ffff));
  return word.replace(continuations, '').replace(new RegExp(universalCharacter.source, 'g'), characterOf);
}

function addWord(words: Map<string, string>, written: string): string {
  const word = detached(written.includes('\\') ? withoutBackslashes(written) : written);
  words.set(word, word);
  return word;
}

/** The tokens of any text, with its comments and directives. `>>` is one token, and no macro is expanded. */
export function tokensOf(text: string, words = new Map<string, string>()): Token[] {
  const tokens: Token[] = [];
  for (const scanner = new Scanner(text); scanner.next();) tokens.push(scanner.token(words));
  return tokens;
}

const scopeOperator = /\s*::/y;

export function isScopeOperatorAt(text: string, at: number): boolean {
  return skip(scopeOperator, text, at) > at;
}

/** The distinct identifiers and keywords outside comments and literals. */
export function wordsOf(text: string): string[] {
  const words = new Map<string, string>();
  for (const scanner = new Scanner(text); scanner.next();) {
    if (scanner.kind === 'identifier') scanner.token(words);
  }
  return [...words.keys()];
}

/** The tokens' text, with one space wherever anything stood between two of them. */
export function joined(tokens: readonly Token[]): string {
  let text = '';
  let end = Infinity;
  for (const token of tokens) {
    text += token.start > end ? ' ' + token.text : token.text;
    end = token.end;
  }
  return detached(text);
}
