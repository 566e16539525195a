import { holdsWhenever, type ClassEntity } from '../semantics';
import type { SourceFile } from '../index/source-file';
import type { Access, AccessLabel } from '../summary/declarations';
import type { Edit } from '../text/edit';
import type { Span } from '../text/span';
import { commentAfter } from './comments';
import { endsLine, isBlankLine, lineOf, startsLine } from './layout';

function merged(file: SourceFile, spans: readonly Span[]): Span[] {
  const runs: Span[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = runs.at(-1);
    if (last && file.text.slice(last.end, Math.max(start, last.end)).trim() === '') last.end = Math.max(last.end, end);
    else runs.push({ start, end });
  }
  return runs;
}

function widened(file: SourceFile, span: Span): Span {
  const { text, lines } = file;
  const end = span.end + (/^[ \t]*;/.exec(text.slice(span.end, span.end + 8))?.[0].length ?? 0);
  if (!startsLine(file, span.start) || !endsLine(file, end)) {
    const spaceAfter = /^[ \t]*/.exec(text.slice(end, end + 80))?.[0].length ?? 0;
    const spaceBefore = /[ \t]*$/.exec(text.slice(Math.max(span.start - 80, 0), span.start))?.[0].length ?? 0;
    return endsLine(file, end)
      ? { start: span.start - spaceBefore, end }
      : { start: span.start, end: end + spaceAfter };
  }
  let first = lineOf(file, span.start);
  let last = lineOf(file, end);
  const opensBlock = /[{:]\s*(\/\/.*)?$/.test(lines.textOf(first - 1)) && first > 0;
  const closesBlock = /^\s*\}\s*;/.test(lines.textOf(last + 1)) || lines.startOf(last + 1) >= text.length;
  if (
    isBlankLine(file, last + 1) &&
    lines.startOf(last + 1) < text.length &&
    (opensBlock || isBlankLine(file, first - 1))
  )
    last++;
  else if (closesBlock && isBlankLine(file, first - 1)) first--;
  return { start: lines.startOf(first), end: lines.startOf(last + 1) };
}

/** Deletes code with the lines that it leaves empty, a comment on its last line, and a blank line that would double. */
export function removeCode(file: SourceFile, spans: readonly Span[]): Edit[] {
  const removals = merged(file, spans).map((span) => widened(file, span));
  return merged(file, removals).map((span) => ({ path: file.path, ...span, text: '' }));
}

/** Whether a label says no more than an access, in every configuration. */
export function isPlainLabel({ file, declaration }: ClassEntity, label: AccessLabel): boolean {
  return !label.qt && !label.fromMacro && holdsWhenever(file, label, declaration);
}

/** Whether the text above a label surely has this access, so that the label adds nothing to it. */
export function hasAccessAbove(cls: ClassEntity, label: AccessLabel, access: Access): boolean {
  const { labels, members, key } = cls.declaration;
  const previous = labels[labels.indexOf(label) - 1];
  const above = members.filter(({ start }) => (previous?.start ?? 0) < start && start < label.start);
  if (above.length === 0 || above.some((member) => member.kind === 'macro' && !member.expanded)) return false;
  return previous
    ? previous.access === access && isPlainLabel(cls, previous)
    : access === (key === 'class' ? 'private' : 'public');
}

/** Deletes spans of a class's body, and the access labels that then head nothing or repeat the one above. */
export function removeFromClass(cls: ClassEntity, spans: readonly Span[], { joins = true } = {}): Edit[] {
  const { file, declaration } = cls;
  const { labels, body } = declaration;
  const emptied = labels.flatMap((label, position) => {
    const start = commentAfter(file, label)?.end ?? label.end;
    const end = labels[position + 1]?.start ?? (body?.end ?? 0) - 1;
    const inside = merged(file, spans).filter((span) => span.start >= start && span.end <= end);
    const [only] = inside;
    if (!only || inside.length > 1) return [];
    const rest = file.text.slice(start, only.start) + file.text.slice(commentAfter(file, only)?.end ?? only.end, end);
    if (!/^[\s;]*$/.test(rest)) return [];
    const next = labels[position + 1];
    const repeats = joins && next && isPlainLabel(cls, next) && hasAccessAbove(cls, label, next.access);
    // The section above may be going too.
    const isAlone = spans.every((span) => span.start >= start && span.end <= end);
    return [{ start: label.start, end: repeats && isAlone && !commentAfter(file, next) ? next.end : only.end }];
  });
  return removeCode(file, [...spans, ...emptied]);
}
