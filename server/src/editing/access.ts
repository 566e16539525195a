// Gives a member another access, with as few labels as will do.

import { holdsWhenever, membersOf, type ClassEntity, type DeclaredEntity } from '../semantics';
import type { Access } from '../summary/declarations';
import type { Edit } from '../text/edit';
import { encloses, type Span } from '../text/span';
import { Refusal } from './action';
import { commentAfter, withComments } from './comments';
import { insert, replace } from './insertion';
import { endsLine, eolAt, indentsOf, isBlankLine, lineOf, lineStart, startsLine, textAt } from './layout';
import { hasAccessAbove, isPlainLabel } from './removal';
import {
  bodyOf,
  indented,
  isPlain,
  labelText,
  lastKept,
  membersIn,
  sectionsOf,
  spacesSections,
  type Section,
} from './sections';
import { keepsItsPlace, rearrange } from './rearrange';

/** How a member stands among the labels, were it to get another access. */
interface Standing {
  cls: ClassEntity;
  section: Section;
  isFirst: boolean;
  isLast: boolean;
  /** The section above or below has that access, and can take the member in. */
  joinsAbove: boolean;
  joinsBelow: boolean;
}

export interface Relabelling {
  /** New members, as unindented lines, that keep the old access and stand beside the member. */
  beside?: readonly string[];
  /** Its neighbours may follow it, so no blank line may come between them. */
  inBatch?: boolean;
}

function standingOf(member: DeclaredEntity, access: Access): Standing {
  const { owner: cls, file, declaration, name, place } = member;
  if (declaration.fromMacro) throw new Refusal(`a macro declares \`${name}\``, place);
  const sections = cls?.file === file && encloses(bodyOf(cls), declaration) ? sectionsOf(cls) : [];
  const section = sections.find((each) => encloses(each, declaration));
  if (!cls || !section) throw new Refusal(`\`${name}\` is not declared in the body of a class`, place);
  const isBare = (start: number, end: number): boolean =>
    membersIn(cls, { start, end }).length === 0 && !/^\s*#/m.test(textAt(file, { start, end }));
  const [isFirst, isLast] = [isBare(section.start, declaration.start), isBare(declaration.end, section.end)];
  const [{ label }, next] = [section, sections[sections.indexOf(section) + 1]?.label];
  const isSpare = (each: typeof label): each is NonNullable<typeof label> =>
    !!each && isPlainLabel(cls, each) && !commentAfter(file, each) && holdsWhenever(file, declaration, cls.declaration);
  const joinsAbove = isFirst && isSpare(label) && hasAccessAbove(cls, label, access);
  return { cls, section, isFirst, isLast, joinsAbove, joinsBelow: isLast && isSpare(next) && next.access === access };
}

/** How many more labels the class has once the member is given the access where it stands. */
export function labelsAddedBy(member: DeclaredEntity, access: Access): number {
  const { section, isFirst, isLast, joinsAbove, joinsBelow } = standingOf(member, access);
  return Number(!isFirst || !section.label) + Number(!isLast) - Number(joinsAbove) - Number(joinsBelow);
}

function removeLabel({ file }: ClassEntity, label: Span): Edit {
  if (!startsLine(file, label.start) || !endsLine(file, label.end)) {
    const space = file.text[label.end] === ' ' ? 1 : 0;
    return replace(file, { start: label.start, end: label.end + space }, '');
  }
  const line = lineOf(file, label.start);
  const last = isBlankLine(file, line - 1) && isBlankLine(file, line + 1) ? line + 1 : line;
  return replace(file, { start: file.lines.startOf(line), end: file.lines.startOf(last + 1) }, '');
}

/** Gives a member another access where it stands, in a section beside it if there is one. The order of members stays. */
export function relabelMember(
  member: DeclaredEntity,
  access: Access,
  { beside = [], inBatch }: Relabelling = {},
): Edit[] {
  const { file, declaration, name, place } = member;
  if (declaration.shared) throw new Refusal(`\`${name}\` is declared together with other names`, place);
  const standing = standingOf(member, access);
  const { cls, section, joinsAbove } = standing;
  const [above, below] = joinsAbove ? [[], beside] : [beside, []];
  const [isFirst, isLast] = [standing.isFirst && above.length === 0, standing.isLast && below.length === 0];
  const whole = withComments(file, declaration);
  const indents = indentsOf(cls);
  const eol = eolAt(file, whole.start);
  const block = (lines: readonly string[]): string => lines.map((line) => line + eol).join('');
  const gap = spacesSections(cls) ? [''] : [];
  const { label } = section;

  const edits: Edit[] = [];
  if (isFirst && label && !label.fromMacro) {
    edits.push(joinsAbove ? removeLabel(cls, label) : replace(file, label, `${access}:`));
  } else if (!startsLine(file, whole.start)) {
    edits.push(insert(file, whole.start, [...above.map((line) => line.trim()), `${access}: `].join(' ')));
  } else {
    const isApart = standing.isFirst || isBlankLine(file, lineOf(file, whole.start) - 1);
    const members = above.length > 0 ? [...indented(above, indents.member), ...gap] : [];
    const lines = [...(isApart ? [] : gap), ...members, `${indents.label}${access}:`];
    edits.push(insert(file, lineStart(file, whole.start), block(lines)));
  }
  if (isLast) {
    const next = standing.joinsBelow && cls.declaration.labels.find(({ start }) => start >= section.end);
    return next ? [...edits, removeLabel(cls, next)] : edits;
  }
  const restored = labelText(cls, section);
  if (!endsLine(file, whole.end))
    return [...edits, insert(file, whole.end, ['', restored, ...below.map((line) => line.trim())].join(' '))];
  const lines = [indents.label + restored, ...indented(below, indents.member)];
  let line = lineOf(file, whole.end) + 1;
  // A Doxygen group that ends with the member ends above the label.
  const groupEnd = [line, line + 1].find((each) => /^\s*\/[/*]+!?\s*@\}/.test(file.lines.textOf(each)));
  if (groupEnd && (groupEnd === line || isBlankLine(file, line))) line = groupEnd + 1;
  if (isBlankLine(file, line) && below.length === 0)
    return [...edits, insert(file, file.lines.startOf(line + 1), block(lines))];
  const [follower] = membersIn(cls, { start: declaration.end, end: section.end });
  const isFixed = follower?.kind === 'variable' && (!!follower.type.const || follower.type.kind === 'reference');
  const mayFollow =
    inBatch && follower?.kind === declaration.kind && !isFixed && holdsWhenever(file, follower, cls.declaration);
  return [...edits, insert(file, file.lines.startOf(line), block([...(mayFollow ? [] : gap), ...lines]))];
}

/** Whether a section of this access ends within some bounds. */
export function hasSectionFor(cls: ClassEntity, access: Access, { after = 0, before = Infinity }): boolean {
  return sectionsOf(cls).some(
    (section) =>
      section.access === access &&
      after <= section.end &&
      section.end <= before &&
      (section.label ?? membersIn(cls, section).length > 0) &&
      isPlain(cls, section, lastKept(cls.file, section.end, [])),
  );
}

export interface Moving {
  inPlace?: boolean;
  inBatch?: boolean;
  /** Whether a batch will give another member the same access. */
  isAlike?: (other: DeclaredEntity) => boolean;
}

/** Gives one member another access: see `rearrange`. In a batch, data keeps the blank lines around it as they are. */
export function moveMember(member: DeclaredEntity, access: Access, { inPlace, inBatch, isAlike }: Moving = {}): Edit[] {
  const { cls, section } = standingOf(member, access);
  const { file, declaration, name, place } = member;
  if (inBatch && !holdsWhenever(file, declaration, cls.declaration) && labelsAddedBy(member, access) > 0)
    throw new Refusal(`\`${name}\` would need labels of its own inside an \`#if\``, place);
  // One by one, the members that change together up to the end of a section would come out in another order.
  const run = hasSectionFor(cls, access, {}) ? section : { start: declaration.start, end: section.end };
  const isWhole = (): boolean =>
    !!isAlike && membersOf(cls).every((other) => !encloses(run, other.declaration) || isAlike(other));
  return inPlace || keepsItsPlace(member) || (inBatch && isWhole())
    ? relabelMember(member, access, { inBatch })
    : rearrange(cls, [{ member, access }]);
}
