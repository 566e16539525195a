import type { Span } from '../text/span';
import { detached, joined, Scanner, type Token } from './lexer';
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
  let directive: Directive | undefined;
  for (const scanner = new Scanner(text); scanner.next();) {
    const { start, end } = scanner;
    if (scanner.kind === 'comment') {
      if (!maySuppress || !suppression.test(text.slice(start, end))) continue;
      suppressionComments.push({ start, end, text: detached(text.slice(start, end)), standsAlone: scanner.startsLine });
    } else if (!scanner.inDirective) {
      const token = scanner.token(words);
      code.push(token);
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
  return { code, directives, suppressionComments, words: [...words.keys()], skipped };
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

/** `ifdef NDEBUG`. */
export function conditionOf(directive: Directive): string {
  return joined(directive.tokens.slice(1));
}
