import type { SourceFile } from '../index/source-file';
import type { Span } from '../text/span';
import { endsLine, lineEnd, lineOf, startsLine } from './layout';

/** The comment lines directly above a declaration, from the first comment character to the declaration. */
export function commentAbove(file: SourceFile, declaration: Span): Span | undefined {
  if (!startsLine(file, declaration.start)) return undefined;
  const { lines, text } = file;
  let start: number | undefined;
  for (let line = lineOf(file, declaration.start) - 1; line >= 0; line--) {
    const content = lines.textOf(line).trim();
    if (content.startsWith('//') && !content.includes('*/')) {
      start = text.indexOf('//', lines.startOf(line));
      continue;
    }
    const opening = content.endsWith('*/') ? text.lastIndexOf('/*', lines.startOf(line + 1)) : -1;
    if (opening < 0 || !startsLine(file, opening)) break;
    start = opening;
    line = lineOf(file, opening);
  }
  return start === undefined ? undefined : { start, end: declaration.start };
}

/** The comment that follows a declaration on its last line, with the space before it. */
export function commentAfter(file: SourceFile, declaration: Span): Span | undefined {
  const end = lineEnd(file, declaration.end);
  const hasComment = endsLine(file, declaration.end) && file.text.slice(declaration.end, end).trim() !== '';
  return hasComment ? { start: declaration.end, end } : undefined;
}

export function withComments(file: SourceFile, declaration: Span): Span {
  return {
    start: commentAbove(file, declaration)?.start ?? declaration.start,
    end: commentAfter(file, declaration)?.end ?? declaration.end,
  };
}
