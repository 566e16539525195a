import type { SourceFile } from '../index/source-file';
import type { Span } from '../text/span';
import { endsLine, lineEnd, lineOf, startsLine, textAt } from './layout';

/** Doxygen's `///@{` and `///@}`, and switches of tools, belong to no declaration. */
const groupMark = /^\/[/*][/*!]*\s*([@\\][{}]|clang-format o(n|ff)\b|NOLINT(BEGIN|END))/;

export const suppression = /NOLINT|confidant-ignore/;

/** The comment lines directly above a declaration, from the first comment character to the declaration. */
export function commentAbove(file: SourceFile, declaration: Span): Span | undefined {
  if (!startsLine(file, declaration.start)) return undefined;
  const { lines, text } = file;
  let start: number | undefined;
  for (let line = lineOf(file, declaration.start) - 1; line >= 0; line--) {
    const content = lines.textOf(line).trim();
    if (groupMark.test(content)) break;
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

/**
 * The comment above a declaration, unless it heads a run of them: more code follows directly, without a comment of its
 * own, and that is an overload, or the comment reads like a title or speaks of several.
 */
export function ownCommentAbove(file: SourceFile, declaration: Span, name: string): Span | undefined {
  const comment = commentAbove(file, declaration);
  if (!comment) return undefined;
  const below = file.lines.textOf(lineOf(file, declaration.end) + 1);
  const headsRun = !endsLine(file, declaration.end) || !/^\s*($|\/[/*]|\}|#|(public|protected|private)\b)/.test(below);
  const text = textAt(file, comment);
  if (!headsRun || suppression.test(text)) return comment;
  const words: string[] = text.match(/\w+/g) ?? [];
  const isTitle = words.length < 4 && !/\.\s*(\*\/)?\s*$/.test(text);
  const isPlural = /\b(these|following|below|both|functions|methods|members|fields|operators)\b/i.test(text);
  const isOverloaded = name.startsWith('operator') ? /\boperator\b/.test(below) : below.split(/\W+/).includes(name);
  return !isOverloaded && (words.includes(name) || !(isTitle || isPlural)) ? comment : undefined;
}

/** A declaration with the comments that are about it alone. */
export function withOwnComments(file: SourceFile, declaration: Span, name: string): Span {
  return {
    start: (ownCommentAbove(file, declaration, name) ?? declaration).start,
    end: (commentAfter(file, declaration) ?? declaration).end,
  };
}
