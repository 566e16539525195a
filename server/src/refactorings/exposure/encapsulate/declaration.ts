import { membersOf } from '../../../model/declared';
import type { ClassEntity, VariableEntity } from '../../../model/entities';
import type { Edit } from '../../../text/edit';
import type { Span } from '../../../text/span';
import { commentAfter } from '../../editing/comments';
import { replace } from '../../editing/insertion';
import { eolAt, indentsOf, isBlankLine, lineOf, startsLine, textAt } from '../../editing/layout';
import { editedText } from '../../editing/names';
import { endOfMembersNamedIn, isMovable, linesOf, relabelMember } from '../../editing/sections';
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

/** Makes the field private where it stands, for one that shares its declaration or depends on an `#if`. */
function inPlace(field: VariableEntity, cls: ClassEntity, accessors: readonly string[], inside: readonly Edit[]): Edit {
  const { file, declaration, access } = field;
  const { specifiers, declarators, position } = splitDeclaration(field);
  const declare = (spans: readonly Span[]): string[] =>
    spans.length > 0 ? [`${specifiers} ${spans.map((span) => editedText(file, span, inside)).join(', ')};`] : [];
  const later = declare(declarators.slice(position + 1));
  const rest = file.text.slice((commentAfter(file, declaration) ?? declaration).end, cls.declaration.end);
  const isLast = later.length === 0 && /^\s*(\}|(public|protected|private)\s*:)/.test(rest);
  const earlier = [...declare(declarators.slice(0, position)), ...accessors];
  const restored = isLast ? [] : ['', `${access}:`, ...later];
  const own = declare(declarators.slice(position, position + 1));
  return replaceByLines(cls, declaration, [
    ...earlier,
    ...(earlier.length > 0 ? [''] : []),
    'private:',
    ...own,
    ...restored,
  ]);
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
  if (!isMovable(field)) return [inPlace(field, cls, accessors, inside)];

  const whole = { start: declaration.start, end: (commentAfter(file, declaration) ?? declaration).end };
  const text = editedText(file, whole, inside);
  const data = declaration.static ? [] : instanceFieldsOf(cls);
  const previous = data[data.indexOf(field) - 1];
  const next = data[data.indexOf(field) + 1];
  const word = new RegExp(`\\b${field.name}\\b`);
  const user = membersOf(cls).find(({ declaration: other }) => {
    const end = other.kind === 'function' ? (other.body?.start ?? other.end) : other.end;
    return other.start >= declaration.end && word.test(textAt(file, { start: other.start, end }));
  });
  const after = Math.max(previous?.declaration.end ?? 0, endOfMembersNamedIn(cls, text, declaration.start));
  const before = Math.min(next ? startOfMember(next) : Infinity, user?.declaration.start ?? Infinity);
  const isSetApart = accessors.length > 3 && !isBlankLine(file, lineOf(file, whole.start) - 1);
  const followsCode = isSetApart && /[;}]\s*$/.test(file.text.slice(Math.max(whole.start - 200, 0), whole.start));
  return [
    replaceByLines(cls, whole, followsCode ? ['', ...accessors] : accessors),
    ...addPrivateField(cls, linesOf(file, declaration, text), after, before),
  ];
}
