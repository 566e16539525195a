// Questions about folded tokens. Each accepts the `undefined` that lies past the end of a run.
import type { Span } from '../text/span';
import { attributeWords } from './keywords';
import { detached, makeToken, type Token } from './lexer';

export type Tokens = readonly Token[];

const closers: Record<string, string> = { '()': ')', '[]': ']', '{}': '}', '<>': '>' };

/** A group's text is its two brackets. */
export const isParens = (token?: Token): token is Token & { text: '()' } => token?.text === '()';
export const isSquares = (token?: Token): token is Token & { text: '[]' } => token?.text === '[]';
export const isBraces = (token?: Token): token is Token & { text: '{}' } => token?.text === '{}';
export const isAngles = (token?: Token): token is Token & { text: '<>' } => token?.text === '<>';

export function isName(token?: Token): token is Token & { kind: 'identifier' | 'name' } {
  return token?.kind === 'identifier' || token?.kind === 'name';
}

export function isLiteral(token?: Token): boolean {
  return token?.kind === 'number' || token?.kind === 'string' || token?.kind === 'character';
}

export function isQualifier(token?: Token): boolean {
  return token?.text === 'const' || token?.text === 'volatile';
}

export function isPointerOperator(token?: Token): boolean {
  return token?.text === '*' || token?.text === '&' || token?.text === '&&' || token?.kind === 'member-pointer';
}

/** How many tokens the attribute at `at` takes: 0 if there is none. */
export function attributeLength(tokens: Tokens, at: number): number {
  const token = tokens[at];
  if (isSquares(token)) return token.inner.length === 1 && isSquares(token.inner[0]) ? 1 : 0;
  return token?.kind === 'keyword' && attributeWords.has(token.text) && isParens(tokens[at + 1]) ? 2 : 0;
}

export function afterAttributes(tokens: Tokens, at: number): number {
  for (let length; (length = attributeLength(tokens, at)) > 0;) at += length;
  return at;
}

/** The first token with this text from `from` on, or the length. */
export function indexOfText(tokens: Tokens, text: string, from = 0): number {
  while (from < tokens.length && tokens[from]?.text !== text) from++;
  return from;
}

/** The runs between separators. An empty last run is left out. */
export function splitAt(tokens: Tokens, separator: string): Tokens[] {
  const runs: Tokens[] = [];
  for (let from = 0; from < tokens.length;) {
    const end = indexOfText(tokens, separator, from);
    runs.push(end - from === tokens.length ? tokens : tokens.slice(from, end));
    from = end + 1;
  }
  return runs;
}

export function spanOf(tokens: Tokens): Span {
  return { start: tokens[0]?.start ?? 0, end: tokens[tokens.length - 1]?.end ?? 0 };
}

export function fold(kind: Token['kind'], text: string, inner: Tokens): Token {
  const token = makeToken(kind, text, inner[0]?.start ?? 0, inner[inner.length - 1]?.end ?? 0, inner);
  token.startsLine = inner[0]?.startsLine ?? false;
  return token;
}

/** The lexer's tokens again. Brackets are made anew. */
export function unfold(tokens: Tokens, flat: Token[] = []): Token[] {
  for (const token of tokens) {
    if (token.kind === 'group') {
      flat.push(makeToken('punctuator', token.text.charAt(0), token.start, token.start + 1));
      unfold(token.inner, flat);
      flat.push(makeToken('punctuator', closers[token.text] ?? '', token.end - 1, token.end));
    } else if (token.inner.length > 0) unfold(token.inner, flat);
    else flat.push(token);
  }
  return flat;
}

/** The tokens' text with a space only where two words meet. */
export function compactText(tokens: Tokens): string {
  let text = '';
  let afterWord = false;
  for (const token of unfold(tokens)) {
    const isWord = token.kind !== 'punctuator';
    text += isWord && afterWord ? ' ' + token.text : token.text;
    afterWord = isWord;
  }
  return detached(text);
}
