import { classesIn, fieldsOf, isInstanceMember, type ClassEntity, type VariableEntity } from '../../../semantics';
import type { TypeSyntax } from '../../../summary/names';
import type { Edit } from '../../../text/edit';
import { encloses, type Span } from '../../../text/span';
import { Refusal } from '../../../editing/action';
import { commentAbove } from '../../../editing/comments';
import { insert } from '../../../editing/insertion';
import { eolAt, indentAt, startsLine, textAt } from '../../../editing/layout';
import { addMembers, isMovable } from '../../../editing/sections';
import { casingOf, inCasing, methodCasingOf } from '../../../editing/style';

export function instanceFieldsOf(cls: ClassEntity): VariableEntity[] {
  return fieldsOf(cls).filter(isInstanceMember);
}

/** A name marked as the class, or else the code around it, marks non-public data: `item_count_`, `m_itemCount`, `mItemCount`. */
export function markedFieldName(cls: ClassEntity, words: readonly string[]): string | undefined {
  const { model, file } = cls;
  const nearby = [[cls], classesIn(model, file), model.includedBy(file).flatMap((header) => classesIn(model, header))];
  const namesIn = (classes: readonly ClassEntity[]): string[] =>
    classes.flatMap(instanceFieldsOf).flatMap(({ access, name }) => (access === 'public' ? [] : name));
  const names = nearby.map(namesIn).find((each) => each.length > 0) ?? [];
  const casing = names.map((name) => casingOf(name.replace(/^m?_|^m(?=[A-Z])/, ''))).find(Boolean);
  const plain = inCasing(words, casing ?? (methodCasingOf(cls) === 'camel' ? 'camel' : 'snake'));
  const most = (mark: RegExp): boolean => names.filter((name) => mark.test(name)).length * 2 > names.length;
  if (most(/_$/)) return `${plain}_`;
  if (most(/^m_/)) return `m_${plain}`;
  if (most(/^_[a-z]/)) return `_${plain}`;
  return most(/^m[A-Z]/) ? `m${inCasing(words, 'pascal')}` : undefined;
}

/** Adds private data that must stand after one offset and before another, since the order of data is behaviour. */
export function addPrivateField(cls: ClassEntity, lines: readonly string[], after: number, before: number): Edit[] {
  const { file, declaration } = cls;
  const next = instanceFieldsOf(cls).find((field) => field.declaration.start === before);
  const isOwnLine = next && declaration.members.includes(next.declaration) && startsLine(file, before);
  if (!isOwnLine || next.access !== 'private' || next.declaration.fromMacro || !isMovable(next))
    return addMembers(cls, 'private', lines, { after, before });
  const lineBreak = eolAt(file, before) + indentAt(file, before);
  return [insert(file, commentAbove(file, next.declaration)?.start ?? before, lines.join(lineBreak) + lineBreak)];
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
