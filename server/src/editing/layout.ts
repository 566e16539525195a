import { membersOf, type ClassEntity } from '../semantics';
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

/** The white space that opens the line of an offset. */
export function indentAt(file: SourceFile, offset: number): string {
  return /^[ \t]*/.exec(file.lines.textOf(lineOf(file, offset)))?.[0] ?? '';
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

/** How a class indents its members and access labels, and the step by which its code nests. */
export function indentsOf(cls: ClassEntity): { own: string; member: string; label: string; step: string } {
  const { file, declaration } = cls;
  const own = indentAt(file, declaration.keyAt);
  const first = membersOf(cls).find((member) => startsLine(file, member.declaration.start));
  const member = first ? indentAt(file, first.declaration.start) : own + (/^\t/m.test(file.text) ? '\t' : '  ');
  const labelled = declaration.labels.find((label) => startsLine(file, label.start));
  const label = labelled ? indentAt(file, labelled.start) : own;
  const depth = member.slice(own.length);
  // Some styles indent the labels by a full step and the members by two.
  const labelDepth = label.slice(own.length);
  const step = labelDepth !== ' ' && depth === labelDepth + labelDepth ? labelDepth : depth;
  return { own, member, label, step: step || '  ' };
}

/** Moves every line but the first from one indentation to another. Text with a raw string or continuation stays. */
export function reindent(text: string, from: string, to: string): string {
  if (/R"[^(\s]*\(|\\\r?\n/.test(text)) return text;
  return text.replace(/(\r\n?|\n)([ \t]*)(?=[^\s#])/g, (whole, eol: string, indent: string) =>
    indent.startsWith(from) ? eol + to + indent.slice(from.length) : whole,
  );
}
