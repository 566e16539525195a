import { membersOf, type ClassEntity, type VariableEntity } from '../../../../semantics';
import type { Edit } from '../../../../text/edit';
import type { Span } from '../../../../text/span';
import { commentAfter } from '../../../../editing/comments';
import { replace } from '../../../../editing/insertion';
import { eolAt, indentsOf, isBlankLine, lineOf, startsLine, textAt } from '../../../../editing/layout';
import { editedText } from '../../../../editing/names';
import { endOfMembersNamedIn, isMovable, linesOf, relabelMember } from '../../../../editing/sections';
import { namesInHead } from '../../../../editing/members';
import { addPrivateField, instanceFieldsOf, splitDeclaration, startOfMember } from '../fields';

/** Replaces the declaration by lines, of which labels are set out and the rest indented like members. */
function replaceByLines(cls: ClassEntity, span: Span, lines: readonly string[]): Edit {
  const { file } = cls;
  const { label, member } = indentsOf(cls);
  const eol = eolAt(file, span.start);
  const laidOut = lines.map((line) => (line === '' ? '' : (/^\w+:$/.test(line) ? label : member) + line));
  const start = file.text.slice(0, span.start).replace(/[ \t]+$/, '').length;
  return replace(file, { start, end: span.end }, (startsLine(file, span.start) ? '' : eol) + laidOut.join(eol));
}

/** Makes the field private where it stands, between two labels. */
function inPlace(field: VariableEntity, cls: ClassEntity, accessors: readonly string[], inside: readonly Edit[]): Edit {
  const { file, declaration, access } = field;
  const whole = withTrailingComment(field);
  const { specifiers = '', declarators = [], position = 0 } = declaration.shared ? splitDeclaration(field) : {};
  const declare = (spans: readonly Span[]): string[] =>
    spans.length > 0 ? [`${specifiers} ${spans.map((span) => editedText(file, span, inside)).join(', ')};`] : [];
  const comment = textAt(file, { start: declaration.end, end: whole.end });
  const own = declaration.shared
    ? declare(declarators.slice(position, position + 1)).map((line) => line + comment)
    : linesOf(file, declaration, editedText(file, whole, inside));
  const earlier = [...declare(declarators.slice(0, position)), ...accessors];
  const later = declare(declarators.slice(position + 1));
  const rest = file.text.slice(whole.end, cls.declaration.end);
  const isLast = later.length === 0 && /^\s*(\}|(public|protected|private)\s*:)/.test(rest);
  // The restored label takes the place of the blank lines below.
  const blanks = isLast || later.length > 0 ? '' : (/^\s*(?=\r\n[ \t]*\S)|^\s*(?=\n[ \t]*\S)/.exec(rest)?.[0] ?? '');
  return replaceByLines(cls, { start: whole.start, end: whole.end + blanks.length }, [
    ...earlier,
    ...(earlier.length > 0 ? [''] : []),
    'private:',
    ...own,
    ...(isLast ? [] : ['', `${access}:`, ...later]),
  ]);
}

function withTrailingComment({ file, declaration }: VariableEntity): Span {
  return { start: declaration.start, end: (commentAfter(file, declaration) ?? declaration).end };
}

/**
 * Puts the accessors where the field stood, under its comment, and the field in a private section. It passes no other
 * data on the way. `inside` are the edits within its declaration.
 */
export function privatise(
  field: VariableEntity,
  cls: ClassEntity,
  accessors: readonly string[],
  inside: readonly Edit[],
): Edit[] {
  const { file, declaration } = field;
  if (declaration.shared) return [inPlace(field, cls, accessors, inside)];
  if (accessors.length === 0) return [...relabelMember(field, 'private'), ...inside];

  const whole = withTrailingComment(field);
  const text = editedText(file, whole, inside);
  const data = declaration.static ? [] : instanceFieldsOf(cls);
  const previous = data[data.indexOf(field) - 1];
  const next = data[data.indexOf(field) + 1];
  const isSetApart = accessors.length > 3 && !isBlankLine(file, lineOf(file, whole.start) - 1);
  const followsCode = isSetApart && /[;}]\s*$/.test(file.text.slice(Math.max(whole.start - 200, 0), whole.start));
  const lines = followsCode ? ['', ...accessors] : accessors;
  if (!isMovable(field) || (next && (next.access !== 'private' || !isMovable(next))))
    return [inPlace(field, cls, lines, inside)];

  const user = membersOf(cls).find(
    (other) => other.declaration.start >= declaration.end && namesInHead(other).has(field.name),
  );
  const after = Math.max(previous?.declaration.end ?? 0, endOfMembersNamedIn(cls, text, declaration.start));
  const before = Math.min(next ? startOfMember(next) : Infinity, user?.declaration.start ?? Infinity);
  return [replaceByLines(cls, whole, lines), ...addPrivateField(cls, linesOf(file, declaration, text), after, before)];
}
