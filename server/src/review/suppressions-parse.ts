import type { SourceFile } from '../index/source-file';
import type { Comment } from '../syntax/source';
import type { Span } from '../text/span';

/** One rule named in a suppression comment. */
export interface Suppression {
  /** Empty if the comment names none. */
  rule: string;
  span: Span;
  /** The line that it silences; undefined for the whole file. */
  line: number | undefined;
  /** Written as `NOLINT`, where other tools' ids are at home too. */
  shared: boolean;
  /** What to delete to be rid of this suppression alone. */
  removable: Span;
}

// Ours must open a comment or one of its lines, so that prose about it is not taken for it.
const OURS =
  /(?:\/\/[/!]*|\/\*[*!]*|^[ \t]*\*?)[ \t]*(confidant-ignore(?:-file)?)(?![\w-])[ \t:(]*([\w-]+(?:[ \t]*,[ \t]*[\w-]+)*)?/dgm;
const SHARED = /\b(NOLINT(?:NEXTLINE)?)\(([^)\r\n]*)\)/dg;

export function suppressionsIn(file: SourceFile): Suppression[] {
  return file.summary.suppressionComments.flatMap((comment) => {
    const matches = [...comment.text.matchAll(OURS), ...comment.text.matchAll(SHARED)];
    return matches.flatMap((match) => suppressionsOf(file, comment, match, matches.length === 1));
  });
}

export function isCommentLine(line: string): boolean {
  return /^\s*(\/\/|\/\*(?:(?!\*\/).)*\*\/\s*$)/.test(line);
}

function suppressionsOf(file: SourceFile, comment: Comment, match: RegExpExecArray, alone: boolean): Suppression[] {
  const [whole, keyword = '', list = ''] = match;
  const startOf = (group: number) => comment.start + (match.indices?.[group]?.[0] ?? 0);
  const directive = { start: startOf(1), end: startOf(0) + whole.length };
  const common = { line: silencedLine(file, comment, keyword, directive), shared: keyword.startsWith('NOLINT') };

  const names = [...list.matchAll(/[^\s,]+/g)].map(({ 0: rule, index }) => ({
    rule,
    span: { start: startOf(2) + index, end: startOf(2) + index + rule.length },
  }));
  if (names.length === 0) return [{ ...common, rule: '', span: directive, removable: directive }];

  const opensComment = /^[/*!\s]*$/.test(file.text.slice(comment.start, directive.start));
  const trailingPart = alone && comment.text.startsWith('//') && whole.startsWith('//');
  let everything: Span = directive;
  if (alone && opensComment) everything = comment;
  else if (trailingPart) everything = { start: startOf(0), end: comment.end };

  return names.map(({ rule, span }, index) => {
    const [previous, next] = [names[index - 1], names[index + 1]];
    let removable = everything;
    if (next) removable = { start: span.start, end: next.span.start };
    else if (previous) removable = { start: previous.span.end, end: span.end };
    return { ...common, rule, span, removable };
  });
}

function silencedLine({ lines }: SourceFile, comment: Comment, keyword: string, directive: Span): number | undefined {
  if (keyword === 'confidant-ignore-file') return undefined;
  const own = lines.positionAt(directive.start).line;
  if (keyword === 'NOLINT') return own;
  if (keyword === 'NOLINTNEXTLINE') return own + 1;

  const end = lines.positionAt(comment.end);
  if (!comment.standsAlone) return own;
  if (lines.textOf(end.line).slice(end.character).trim() !== '') return end.line;
  // The reason may run on, and other suppressions may follow.
  let line = end.line + 1;
  while (line < lines.count && isCommentLine(lines.textOf(line))) line++;
  return line;
}
