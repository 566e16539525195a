import { fieldsOf, isInstanceMember, type ClassEntity, type VariableEntity } from '../../../semantics';
import type { TypeSyntax } from '../../../summary/names';
import type { Edit } from '../../../text/edit';
import { encloses, type Span } from '../../../text/span';
import { Refusal } from '../../../editing/action';
import { commentAbove } from '../../../editing/comments';
import { insert } from '../../../editing/insertion';
import { eolAt, indentAt, isBlankLine, lineOf, startsLine, textAt } from '../../../editing/layout';
import { addMembers, isMovable, type Placement } from '../../../editing/sections';
import { removeFromClass } from '../../../editing/removal';

export function instanceFieldsOf(cls: ClassEntity): VariableEntity[] {
  return fieldsOf(cls).filter(isInstanceMember);
}

/** Adds private data that must stand after one offset and before another, since the order of data is behaviour. */
export function addPrivateField(cls: ClassEntity, lines: readonly string[], placement: Placement): Edit[] {
  const { before = Infinity, removing = [] } = placement;
  const { file, declaration } = cls;
  const next = instanceFieldsOf(cls).find((field) => field.declaration.start === before);
  const isOwnLine = next && declaration.members.includes(next.declaration) && startsLine(file, before);
  if (!isOwnLine || next.access !== 'private' || next.declaration.fromMacro || !isMovable(next))
    return addMembers(cls, 'private', lines, placement);
  const lineBreak = eolAt(file, before) + indentAt(file, before);
  const comment = commentAbove(file, next.declaration);
  // A commented field is set apart as the next one is.
  const gap = comment && isBlankLine(file, lineOf(file, comment.start) - 1) ? eolAt(file, before) : '';
  return [
    insert(file, comment?.start ?? before, lines.join(lineBreak) + gap + lineBreak),
    ...removeFromClass(cls, removing),
  ];
}

/** Where the class member that holds a field starts: the field itself, or an anonymous union around it. */
export function startOfMember({ owner, declaration }: VariableEntity): number {
  return (owner?.declaration.members.find((member) => encloses(member, declaration)) ?? declaration).start;
}

function innermost(type: TypeSyntax): TypeSyntax {
  if ('to' in type) return innermost(type.to);
  return type.kind === 'array' ? innermost(type.of) : type.kind === 'function' ? innermost(type.returns) : type;
}

/** The parts of `int a, *b = 0;`: what all names share, and each name's declarator with its initialiser. */
export function splitDeclaration(field: VariableEntity): { specifiers: string; declarators: Span[]; position: number } {
  const { file, declaration, owner } = field;
  const siblings = (owner ? fieldsOf(owner) : []).filter((each) => each.declaration.start === declaration.start);
  const base = innermost(declaration.type);
  const starts = siblings.map(({ place }) => {
    const lead = /(?:[*&(]\s*(?:const\s+)?)*$/.exec(file.text.slice(base.end, place.start))?.[0] ?? '';
    return place.start - lead.length;
  });
  const declarators = starts.map((start, at) => {
    const text = file.text.slice(start, starts[at + 1] ?? declaration.end);
    const separator = (at + 1 < starts.length ? /\s*,\s*$/ : /\s*;$/).exec(text);
    if (!separator || base.kind === 'defined' || base.kind === 'opaque' || /^\s*#/m.test(text))
      throw new Refusal(`the declaration of \`${field.name}\` is too involved to split`, field.place);
    return { start, end: start + separator.index };
  });
  const specifiers = textAt(file, { start: declaration.start, end: starts[0] ?? base.end }).trim();
  return { specifiers, declarators, position: siblings.indexOf(field) };
}
