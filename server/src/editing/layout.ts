import { cachedIn, membersOf, type ClassEntity } from '../semantics';
import type { SourceFile } from '../index/source-file';
import type { Span } from '../text/span';

export function textAt(file: SourceFile, span: Span): string {
  return file.text.slice(span.start, span.end);
}

export function lineOf(file: SourceFile, offset: number): number {
  return file.lines.positionAt(offset).line;
}

export function lineStart(file: SourceFile, offset: number): number {
  return file.lines.startOf(lineOf(file, offset));
}

/** Before the line's terminator. */
export function lineEnd(file: SourceFile, offset: number): number {
  const line = lineOf(file, offset);
  return file.lines.startOf(line) + file.lines.textOf(line).length;
}

export function nextLineStart(file: SourceFile, offset: number): number {
  return file.lines.startOf(lineOf(file, offset) + 1);
}

/** The line terminator in use at an offset. */
export function eolAt(file: SourceFile, offset: number): string {
  const own = file.text.slice(lineEnd(file, offset), nextLineStart(file, offset));
  return own || (/\r\n?|\n/.exec(file.text)?.[0] ?? '\n');
}

export function indentOf(line: string): string {
  return /^[ \t]*/.exec(line)?.[0] ?? '';
}

/** The white space that opens the line of an offset. */
export function indentAt(file: SourceFile, offset: number): string {
  return indentOf(file.lines.textOf(lineOf(file, offset)));
}

export function startsLine(file: SourceFile, offset: number): boolean {
  return file.text.slice(lineStart(file, offset), offset).trim() === '';
}

/** Whether only white space and comments follow an offset on its line. */
export function endsLine(file: SourceFile, offset: number): boolean {
  return /^\s*(\/\*((?!\*\/).)*\*\/\s*)*(\/\/.*)?$/.test(file.text.slice(offset, lineEnd(file, offset)));
}

export function isBlankLine(file: SourceFile, line: number): boolean {
  return line >= 0 && line < file.lines.count && file.lines.textOf(line).trim() === '';
}

export function majority<T>(votes: readonly T[], otherwise: T): T {
  const counts = new Map([[otherwise, 0]]);
  for (const vote of votes) counts.set(vote, (counts.get(vote) ?? 0) + 1);
  return [...counts].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}

/** The white space by which a file's statements nest, if it has any that do. */
export const stepIn = cachedIn((_model, file: SourceFile): string | undefined => {
  const blocks = file.text.matchAll(/^([ \t]*)(?:\{|[^\s].*\)[ \w]*\{)[ \t]*\r?\n\1([ \t]+)(?!\w+ ?\w*:\s)\w/gm);
  return majority(
    [...blocks].map(([, , step]) => step),
    undefined,
  );
});

/** How far a class without labels would indent one, if its members are indented by `depth`. */
function labelDepthIn(file: SourceFile, depth: string, accessOffset: number | undefined): string {
  if (accessOffset !== undefined && !depth.includes('\t')) return ' '.repeat(Math.max(depth.length + accessOffset, 0));
  const others =
    /^([ \t]*)(?:class|struct)\b[^;]*?\n\1([ \t]*)(?:public|protected|private):/m.exec(file.text)?.[2] ?? '';
  return others.length < depth.length ? others : '';
}

/** How a class indents its members and access labels, and the step by which its code nests. */
export function indentsOf(cls: ClassEntity): { own: string; member: string; label: string; step: string } {
  const { file, declaration } = cls;
  const own = indentAt(file, declaration.keyAt);
  const { indent, accessOffset } = cls.model.formatOf(file.path);
  const usual = indent ?? stepIn(cls.model, file);
  const first = membersOf(cls).find((member) => startsLine(file, member.declaration.start));
  const member = first ? indentAt(file, first.declaration.start) : own + (usual ?? '  ');
  const labelled = declaration.labels.find((label) => startsLine(file, label.start));
  const label = labelled
    ? indentAt(file, labelled.start)
    : own + labelDepthIn(file, member.slice(own.length), accessOffset);
  const depth = member.slice(own.length);
  // Some styles indent the labels by a full step and the members by two.
  const labelDepth = label.slice(own.length);
  const step = labelDepth !== ' ' && depth === labelDepth + labelDepth ? labelDepth : depth;
  return { own, member, label, step: usual ?? (step || '  ') };
}

/** Moves every line but the first from one indentation to another. Text with a raw string or continuation stays. */
export function reindent(text: string, from: string, to: string): string {
  if (/R"[^(\s]*\(|\\\r?\n/.test(text)) return text;
  return text.replace(/(\r\n?|\n)([ \t]*)(?=[^\s#])/g, (whole, eol: string, indent: string) =>
    indent.startsWith(from) ? eol + to + indent.slice(from.length) : whole,
  );
}
