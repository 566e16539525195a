import { enclosingClasses, type ClassEntity, type MemberEntity } from '../semantics';
import type { SourceFile } from '../index/source-file';
import type { Edit } from '../text/edit';
import type { Span } from '../text/span';
import { commentAbove } from './comments';
import { endsLine, eolAt, indentAt, lineEnd, startsLine } from './layout';

export function replace(file: SourceFile, span: Span, text: string): Edit {
  return { path: file.path, start: span.start, end: span.end, text };
}

export function insert(file: SourceFile, offset: number, text: string): Edit {
  return { path: file.path, start: offset, end: offset, text };
}

/** The class around a member that stands at namespace scope, or the class itself. */
export function outermostClass(entity: MemberEntity): ClassEntity | undefined {
  const around = [...(entity.kind === 'class' ? [entity] : []), ...enclosingClasses(entity)];
  const { start, end } = entity.declaration;
  return around.findLast(
    ({ file, declaration }) => file === entity.file && declaration.start <= start && end <= declaration.end,
  );
}

function laidOut(lines: readonly string[], indent: string, eol: string): string {
  return lines.map((line, position) => (position === 0 || line === '' ? line : indent + line)).join(eol);
}

/** Inserts lines, and a blank one, above a declaration and its comment, at its indentation. */
export function insertAbove(file: SourceFile, declaration: Span, lines: readonly string[]): Edit {
  const start = commentAbove(file, declaration)?.start ?? declaration.start;
  const [indent, eol] = [indentAt(file, declaration.start), eolAt(file, declaration.start)];
  return insert(
    file,
    start,
    laidOut(lines, indent, eol) + (startsLine(file, start) ? eol + eol + indent : eol + indent),
  );
}

/** Inserts a blank line and more lines below a declaration, at its indentation. */
export function insertBelow(file: SourceFile, declaration: Span, lines: readonly string[]): Edit {
  const [indent, eol] = [indentAt(file, declaration.start), eolAt(file, declaration.end)];
  const text = eol + eol + indent + laidOut(lines, indent, eol);
  return endsLine(file, declaration.end)
    ? insert(file, lineEnd(file, declaration.end), text)
    : insert(file, declaration.end, text + eol);
}
