// The last step of every edit. Fixes write code on one line; here it is fitted to the file around it.

import type { Model } from '../semantics';
import type { SourceFile } from '../index/source-file';
import { tokensOf, type Token } from '../syntax/lexer';
import { editsByPath, type Edit } from '../text/edit';
import type { Span } from '../text/span';
import { suppression } from './comments';
import { eolAt, indentOf, lineEnd, lineOf, lineStart, nextLineStart, textAt } from './layout';
import { widthOf } from './line-style';
import { editedText } from './names';
import { styleOf, type Style } from './style';
import { indentTo, wrapLine } from './wrapping';
import { codeIn } from './types';

/** Whole lines, with the edits in them. */
interface Hunk extends Span {
  edits: Edit[];
}

const lineBreak = /\r\n?|\n/;
const endsOpen = /([,(]|[-+|&=?<>] ?)\s*(\/\/.*)?$/;

/** The parentheses that some code leaves open, outermost first. */
function unclosedIn(tokens: readonly Token[]): number[] {
  const open: number[] = [];
  for (const [at, { text }] of tokens.entries()) {
    if (text === '(') open.push(at);
    else if (text === ')') open.pop();
  }
  return open;
}

/** Edits on one line go together, and so do those of a call that runs over several. */
function hunksOf(file: SourceFile, edits: readonly Edit[]): Hunk[] {
  const pending = edits.toSorted((a, b) => a.start - b.start || a.end - b.end).reverse();
  const hunks: Hunk[] = [];
  for (let first = pending.at(-1); first; first = pending.at(-1)) {
    const hunk: Hunk = { start: lineStart(file, first.start), end: lineEnd(file, first.start), edits: [] };
    for (;;) {
      const next = pending.at(-1);
      if (next && next.start <= hunk.end) {
        hunk.edits.push(next);
        hunk.end = Math.max(hunk.end, next.end, lineEnd(file, next.end));
        pending.pop();
        continue;
      }
      const tokens = codeIn(editedText(file, hunk, hunk.edits));
      const further = lineEnd(file, nextLineStart(file, hunk.end));
      if (unclosedIn(tokens).length === 0 || /^[{;]$/.test(tokens.at(-1)?.text ?? '') || further <= hunk.end) break;
      hunk.end = further;
    }
    hunks.push(hunk);
  }
  return hunks;
}

/** `f( a )`, for the calls and heads that `before` did not have. */
function padded(line: string, before: string): string {
  const tokens = codeIn(line);
  const open: boolean[] = [];
  const offsets = tokens.flatMap(({ text, start, end }, at) => {
    const [previous, next] = [tokens[at - 1], tokens[at + 1]];
    if (text === ')') return open.pop() && previous?.end === start ? start : [];
    if (text !== '(') return [];
    const isTight = next?.start === end && next.text !== ')';
    open.push(isTight && previous?.kind === 'identifier' && !before.includes(`${previous.text}(${next.text}`));
    return open.at(-1) ? end : [];
  });
  return offsets.reduceRight((text, offset) => `${text.slice(0, offset)} ${text.slice(offset)}`, line);
}

/** Moves the lines that were aligned under a parenthesis of `head` to where it now stands. Returns those that moved. */
function realign(head: readonly string[], following: string[], style: Style): number[] {
  const text = head.join('\n');
  const tokens = codeIn(text);
  const columns = unclosedIn(tokens).map((at) => {
    const start = tokens[at + 1]?.start ?? text.length;
    const lead = text.slice(text.lastIndexOf('\n', start) + 1, start);
    return start < text.length ? widthOf(lead, style) : undefined;
  });
  const base = indentOf(head[0] ?? '');
  const moved: number[] = [];
  for (const [at, line] of following.entries()) {
    if (columns.length === 0) break;
    const [column, old] = [columns.at(-1), widthOf(indentOf(line), style)];
    const wasAligned = old > widthOf(base, style) + style.continuation && !/^\s*[.)?:]|^\s*(->|<<)/.test(line);
    if (column !== undefined && wasAligned && column !== old) {
      following[at] = indentTo(column, base, style) + line.trimStart();
      moved.push(at);
    }
    for (const token of codeIn(line)) {
      if (token.text === '(') columns.push(undefined);
      else if (token.text === ')') columns.pop();
    }
  }
  return moved;
}

/** Whether a line is, or is part of, a directive, a literal or a comment whose white space is not ours to change. */
function fixedLinesOf(text: string): (offset: number, end: number) => boolean {
  const spans = tokensOf(text).filter(
    (token) => token.inDirective || lineBreak.test(text.slice(token.start, token.end)),
  );
  const off = [...text.matchAll(/clang-format off[^]*?(clang-format on|$)/g)];
  const all = [...spans, ...off.map(({ index, 0: match }) => ({ start: index, end: index + match.length }))];
  return (start, end) => all.some((span) => span.start < end && start < span.end);
}

function fitted(file: SourceFile, hunk: Hunk, style: Style, written: ReadonlySet<string>): string {
  const [before, after] = [textAt(file, hunk), editedText(file, hunk, hunk.edits)];
  // Where the author let the line run on, it may go on doing so.
  const runsOn = before.split(lineBreak).some((line) => widthOf(line.replace(/\/\/.*/, ''), style) > style.limit);
  const own = runsOn ? { ...style, limit: Infinity } : style;
  const isFixed = fixedLinesOf(after);
  const lines = after.split(lineBreak);
  const breaks = [...after.matchAll(/\r\n?|\n/g)];
  const starts = [0, ...breaks.map(({ index, 0: eol }) => index + eol.length)];
  const isFree = (at: number): boolean => !isFixed(starts[at] ?? 0, breaks[at]?.index ?? after.length);
  const above = file.lines.textOf(Math.max(lineOf(file, hunk.start) - 1, 0));
  const moved = new Set<number>();
  let result = '';
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] ?? '';
    let pieces = [line];
    // A suppression holds for one line only.
    const isSuppressed = [line, lines[at - 1] ?? above].some((each) => suppression.test(each));
    if ((moved.has(at) || !written.has(line.trim())) && isFree(at) && !isSuppressed) {
      const previous = lines[at - 1] ?? above;
      const isContinuation = endsOpen.test(previous) && !/^\s*(\/[/*]|#|template\b)/.test(previous);
      pieces = wrapLine(style.padsBrackets ? padded(line, before) : line, own, isContinuation);
      const following = lines.slice(at + 1);
      for (const step of style.alignsArguments ? realign(pieces, following, style) : []) {
        if (!isFree(at + 1 + step)) continue;
        lines[at + 1 + step] = following[step] ?? '';
        moved.add(at + 1 + step);
      }
    }
    result += pieces.join(eolAt(file, hunk.start)) + (breaks[at]?.[0] ?? '');
  }
  return result;
}

/** One edit that turns a hunk into a text. It covers the hunk's own edits, and no more than it must. */
function editFor(file: SourceFile, hunk: Hunk, text: string): Edit {
  const first = hunk.edits[0]?.start ?? hunk.start;
  const last = Math.max(...hunk.edits.map(({ end }) => end));
  let [start, end, from, to] = [hunk.start, hunk.end, 0, text.length];
  for (; start < first && file.text[start] === text[from]; from++) start++;
  for (; end > last && to > from && file.text[end - 1] === text[to - 1]; to--) end--;
  return { path: file.path, start, end, text: text.slice(from, to) };
}

/**
 * Makes one edit of those of one call, breaks the lines that they made too long, and keeps aligned arguments aligned.
 * The code changes in white space only, and code that merely moves stays as its author wrote it.
 */
export function finished(model: Model, edits: readonly Edit[]): Edit[] {
  return [...editsByPath(edits)].flatMap(([path, own]) => {
    const file = model.file(path);
    if (!file) return own;
    const style = styleOf(model, file);
    const written = new Set(file.text.split(lineBreak).map((line) => line.trim()));
    let isFixed: ReturnType<typeof fixedLinesOf> | undefined;
    return hunksOf(file, own).map((hunk) => {
      const [plain, text] = [editedText(file, hunk, hunk.edits), fitted(file, hunk, style, written)];
      if (text === plain) return editFor(file, hunk, plain);
      isFixed ??= fixedLinesOf(file.text);
      const isCut = [hunk.start, hunk.end].some((offset) => isFixed?.(offset, offset));
      return editFor(file, hunk, isCut || /\\\r?\n$/.test(file.text.slice(hunk.start - 3, hunk.start)) ? plain : text);
    });
  });
}
