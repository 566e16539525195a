import type { Span } from '../text/span';
import { detached, doubtfulLineEnd, joined, Scanner, type Token } from './lexer';
import { limits } from './limits';
import type { Comment, Include } from './source';

export interface Directive extends Span {
  /** `if`, `define`, ... */
  name: string;
  /** From the `#`. */
  tokens: Token[];
  /** The index of the first code token after it. */
  position: number;
}

export interface Lexed {
  /** Everything but comments and directives. */
  code: Token[];
  directives: Directive[];
  suppressionComments: Comment[];
  words: string[];
  /** Where the braces start whose contents were left out. */
  skipped: number[];
  /** Code that some compilers take for the rest of the comment above it. */
  doubtful: Span[];
}

/** A pair of braces whose contents are known, and hold no directive. */
export interface Skip {
  length: number;
  words: readonly string[];
}

/** By the offset of the `{`. */
export type Skips = ReadonlyMap<number, Skip>;

const suppression = /confidant-ignore|NOLINT/;

export function lex(text: string, skips?: Skips): Lexed {
  const code: Token[] = [];
  const directives: Directive[] = [];
  const suppressionComments: Comment[] = [];
  const words = new Map<string, string>();
  const skipped: number[] = [];
  const maySuppress = suppression.test(text);
  const doubtful: Span[] = [];
  let doubtfulUntil = 0;
  let numbers = 0;
  let directive: Directive | undefined;
  for (const scanner = new Scanner(text); scanner.next();) {
    const { start, end } = scanner;
    if (start < doubtfulUntil && scanner.kind !== 'comment') doubtful.push({ start, end });
    if (scanner.kind === 'comment') {
      doubtfulUntil = Math.max(doubtfulUntil, doubtfulLineEnd(text, end));
      if (!maySuppress || !suppression.test(text.slice(start, end))) continue;
      suppressionComments.push({ start, end, text: detached(text.slice(start, end)), standsAlone: scanner.startsLine });
    } else if (!scanner.inDirective) {
      const token = scanner.token(words);
      code.push(token);
      numbers = token.kind === 'number' ? numbers + 1 : token.text === ',' || token.text === '-' ? numbers : 0;
      if (numbers >= limits.listedNumbers && token.text === ',') scanner.skipNumbers();
      const skip = token.text === '{' ? skips?.get(start) : undefined;
      if (!skip) continue;
      skipped.push(start);
      for (const word of skip.words) words.set(word, word);
      scanner.end = start + skip.length - 1;
    } else {
      if (scanner.startsLine || !directive) {
        directives.push((directive = { start, end, name: '', tokens: [], position: code.length }));
      }
      const token = scanner.token(words);
      if (directive.tokens.push(token) === 2) directive.name = token.text;
      directive.end = end;
    }
  }
  return { code, directives, suppressionComments, words: [...words.keys()], skipped, doubtful };
}

export function isInclude({ name }: Directive): boolean {
  return name === 'include' || name === 'include_next' || name === 'import';
}

/** Undefined also where a macro names the file. */
export function includeOf(directive: Directive): Include | undefined {
  const file = directive.tokens[2];
  if (!isInclude(directive) || file?.kind !== 'string') return undefined;
  const include = { start: directive.start, end: directive.end, target: detached(file.text.slice(1, -1)) };
  return file.text.startsWith('<') ? { ...include, angled: true } : include;
}

/** The identifiers of a pragma whose clauses hold expressions, as OpenMP's do. */
export function operandsOfPragma({ name, tokens }: Directive): Token[] {
  if (name !== 'pragma' || !/^(omp|acc|unroll|GCC unroll|clang loop)\b/.test(joined(tokens.slice(2, 4)))) return [];
  const open = tokens.findIndex(({ text }) => text === '(');
  const from = open < 0 ? tokens.findIndex(({ text }) => text === 'unroll') : open;
  return from < 0 ? [] : tokens.slice(from + 1).filter(({ kind }) => kind === 'identifier');
}

/** `ifdef NDEBUG`. */
export function conditionOf(directive: Directive): string {
  return joined(directive.tokens.slice(1));
}
