import type { FunctionEntity } from '../../../semantics';
import type { SourceFile } from '../../../index/source-file';
import { tokensOf, type Token } from '../../../syntax/lexer';
import type { Edit } from '../../../text/edit';
import type { Span } from '../../../text/span';
import { insert, replace } from '../../../editing/insertion';
import { eolAt, indentAt, indentsOf, lineOf, startsLine, textAt } from '../../../editing/layout';
import { editedText } from '../../../editing/names';
import { styleOf } from '../../../editing/style';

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

/** Moves the later lines of a list that line up with its opening bracket, which has moved by `shift` columns. */
export function realign(file: SourceFile, list: Span, shift: number): Edit[] {
  const { lines } = file;
  const column = lines.positionAt(list.start).character + 1;
  const edits: Edit[] = [];
  if (shift === 0 || /R"|\\\r?\n/.test(textAt(file, list))) return edits;
  for (let line = lineOf(file, list.start) + 1; line <= lineOf(file, list.end - 1); line++) {
    const indent = /^ */.exec(lines.textOf(line))?.[0].length ?? 0;
    if (indent < column || (edits.length === 0 && indent > column)) break;
    const start = lines.startOf(line);
    edits.push(shift > 0 ? insert(file, start, ' '.repeat(shift)) : replace(file, { start, end: start - shift }, ''));
  }
  return edits;
}

/** Gives a one-line body lines of its own, if edits make its line too long at the indentation `indent`. */
export function unfoldIfTooLong(fn: FunctionEntity, edits: readonly Edit[], indent: string): Edit[] {
  const { file, declaration, owner } = fn;
  const { body } = declaration;
  const [, before, code, after] = (body && /^\{( *)(\S.*?)( *)\}$/.exec(textAt(file, body))) ?? [];
  if (!body || !owner || before === undefined || after === undefined || !code) return [];
  const style = styleOf(fn.model, file);
  const lastLine =
    editedText(file, declaration, edits)
      .split(/\r\n?|\n/)
      .at(-1) ?? '';
  if (indent.length + lastLine.length <= style.width || startsLine(file, body.start)) return [];
  const newLine = eolAt(file, body.start) + indentAt(file, declaration.start);
  const isSpaced = file.text[body.start - 1] === ' ';
  return [
    ...(style.functionBraceBelow && isSpaced
      ? [replace(file, { start: body.start - 1, end: body.start }, newLine)]
      : []),
    replace(file, { start: body.start, end: body.start + 1 + before.length }, `{${newLine}${indentsOf(owner).step}`),
    replace(file, { start: body.end - 1 - after.length, end: body.end }, `${newLine}}`),
  ];
}
