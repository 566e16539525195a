import { holdsWhenever, type ClassEntity, type VariableEntity } from '../../../../semantics';
import type { Edit } from '../../../../text/edit';
import type { Span } from '../../../../text/span';
import { hasSectionFor, labelsAddedBy, relabelMember } from '../../../../editing/access';
import { commentAbove, commentAfter, withOwnComments } from '../../../../editing/comments';
import { replace } from '../../../../editing/insertion';
import { endsLine, eolAt, indentsOf, startsLine, textAt } from '../../../../editing/layout';
import { editedText } from '../../../../editing/names';
import {
  continuesList,
  endOfMembersNamedIn,
  indented,
  insertLines,
  isMovable,
  isPlain,
  linesOf,
  membersIn,
  roomFor,
  sectionsOf,
} from '../../../../editing/sections';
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

/** Takes the field out of `int a, b, c;`, and makes it private between the others. */
function split(field: VariableEntity, cls: ClassEntity, accessors: readonly string[], inside: readonly Edit[]): Edit {
  const { file, declaration, access } = field;
  const { end } = commentAfter(file, declaration) ?? declaration;
  const { specifiers, declarators, position } = splitDeclaration(field);
  const declare = (spans: readonly Span[]): string[] =>
    spans.length > 0 ? [`${specifiers} ${spans.map((span) => editedText(file, span, inside)).join(', ')};`] : [];
  const comment = textAt(file, { start: declaration.end, end });
  const earlier = [...declare(declarators.slice(0, position)), ...accessors];
  const later = declare(declarators.slice(position + 1));
  const rest = file.text.slice(end, cls.declaration.end);
  const isLast = later.length === 0 && /^\s*(\}|(public|protected|private)\s*:)/.test(rest);
  // The restored label takes the place of the blank lines below.
  const blanks = isLast || later.length > 0 ? '' : (/^\s*(?=\r\n[ \t]*\S)|^\s*(?=\n[ \t]*\S)/.exec(rest)?.[0] ?? '');
  return replaceByLines(cls, { start: declaration.start, end: end + blanks.length }, [
    ...earlier,
    ...(earlier.length > 0 ? [''] : []),
    'private:',
    ...declare(declarators.slice(position, position + 1)).map((line) => line + comment),
    ...(isLast ? [] : ['', `${access}:`, ...later]),
  ]);
}

/** Puts accessors after the last function of the field's access, or else at the end of its section, if that goes on. */
function amongFunctions(field: VariableEntity, cls: ClassEntity, lines: readonly string[]): Edit | undefined {
  const { file, declaration, access } = field;
  if (!holdsWhenever(file, declaration, cls.declaration)) return undefined;
  const after = endOfMembersNamedIn(cls, [...namesInHead(field)].join(' '), declaration.start);
  const members = sectionsOf(cls)
    .filter((section) => section.access === access)
    .map((section) =>
      membersIn(cls, section).filter(
        (each) => each.end >= after && endsLine(file, each.end) && isPlain(cls, section, each.end),
      ),
    );
  const lastFunction = members.map((each) => each.findLast(({ kind }) => kind === 'function')).find(Boolean);
  const host = lastFunction ?? members.find((each) => each.includes(declaration))?.at(-1);
  if (!host || host === declaration) return undefined;
  const text = indented(lines, indentsOf(cls).member);
  return insertLines(cls, host.end, continuesList(cls, host, lines) ? text : ['', ...text]);
}

/** The bounds of a place among private members, if the field can get there without passing other data. */
function destinationOf(field: VariableEntity, cls: ClassEntity): { after: number; before: number } | undefined {
  const { file, declaration, name } = field;
  const data = declaration.static ? [] : instanceFieldsOf(cls);
  const [previous, next] = [data[data.indexOf(field) - 1], data[data.indexOf(field) + 1]];
  const isHeading =
    commentAbove(file, declaration) && withOwnComments(file, declaration, name).start === declaration.start;
  const labels = labelsAddedBy(field, 'private');
  if (!isMovable(field) || isHeading || labels <= 0) return undefined;
  const room = roomFor(field, cls);
  const after = Math.max(previous?.declaration.end ?? 0, room.after);
  const before = Math.min(next ? startOfMember(next) : Infinity, room.before);
  const isBesideNext = next?.access === 'private' && isMovable(next) && before === startOfMember(next);
  return isBesideNext || before === Infinity || hasSectionFor(cls, 'private', { after, before })
    ? { after, before }
    : undefined;
}

/**
 * Makes the field private, with its comments, and adds the accessors to the functions of its old access. It passes no
 * other data on the way. `inside` are the edits within its declaration.
 */
export function privatise(
  field: VariableEntity,
  cls: ClassEntity,
  accessors: readonly string[],
  inside: readonly Edit[],
  inBatch?: boolean,
): Edit[] {
  const { file, declaration, name } = field;
  const apart = accessors.length > 0 ? amongFunctions(field, cls, accessors) : undefined;
  const edits = apart ? [apart] : [];
  const beside = apart ? [] : accessors;
  if (declaration.shared) return [...edits, split(field, cls, beside, inside)];
  const destination = destinationOf(field, cls);
  if (!destination) return [...edits, ...relabelMember(field, 'private', { beside, inBatch }), ...inside];

  const whole = withOwnComments(file, declaration, name);
  const lines = linesOf(file, declaration, editedText(file, whole, inside));
  const removing = beside.length > 0 ? [] : [{ start: whole.start, end: declaration.end }];
  if (beside.length > 0) edits.push(replaceByLines(cls, whole, beside));
  return [...edits, ...addPrivateField(cls, lines, { ...destination, removing })];
}
