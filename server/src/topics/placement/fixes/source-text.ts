import type { SourceFile } from '../../../index/source-file';
import { tokensOf, type Token } from '../../../syntax/lexer';
import type { Edit } from '../../../text/edit';
import type { Span } from '../../../text/span';
import { replace } from '../../../editing/insertion';
import { textAt } from '../../../editing/layout';

/** The tokens of a span, at their offsets in the file, without comments. */
export function tokensIn(file: SourceFile, span: Span): Token[] {
  return tokensOf(textAt(file, span))
    .filter(({ kind }) => kind !== 'comment')
    .map((token) => ({ ...token, start: token.start + span.start, end: token.end + span.start }));
}

/** Deletes a word and the spaces after it. */
export function removeWord(file: SourceFile, word: Span): Edit {
  const spaces = /^\s*/.exec(file.text.slice(word.end, word.end + 200))?.[0] ?? '';
  return replace(file, { start: word.start, end: word.end + spaces.length }, '');
}

/** Keeps new text from merging with the token before it, as in `return*this` or `a ? b:c`. */
export function apart(file: SourceFile, offset: number, text: string): string {
  return /^\w\w|^[:<]:|^&&/.test((file.text[offset - 1] ?? ' ') + text) ? ` ${text}` : text;
}
