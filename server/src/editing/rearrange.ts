// Changes the access of any number of a class's members in one edit, with as few labels as will do.

import { holdsWhenever, type ClassEntity, type DeclaredEntity } from '../semantics';
import { groupBy } from '../index/multimap';
import type { Access, Declaration } from '../summary/declarations';
import type { Edit } from '../text/edit';
import { encloses, type Span } from '../text/span';
import { Refusal } from './action';
import { commentAfter, withComments, withOwnComments } from './comments';
import { insert, replace } from './insertion';
import {
  endsLine,
  eolAt,
  indentsOf,
  isBlankLine,
  lineOf,
  lineStart,
  nextLineStart,
  startsLine,
  textAt,
} from './layout';
import { editedText } from './names';
import { isPlainLabel, removeCode } from './removal';
import {
  bodyOf,
  continuesList,
  indented,
  insertLines,
  isMovable,
  isPlain,
  labelText,
  lastKept,
  linesOf,
  membersIn,
  roomFor,
  sectionsOf,
  spacesSections,
  stacked,
  type Section,
} from './sections';

export interface AccessChange {
  member: DeclaredEntity;
  access: Access;
  /** Its place among the members matters, as that of data always does. */
  inPlace?: boolean;
}

/** What else happens to the class in the same change. */
export interface Company {
  /** Declarations that go, with their comments. */
  removing?: readonly Span[];
  /** Other edits. Those inside a member that moves go with it. */
  edits?: readonly Edit[];
}

const accesses: readonly Access[] = ['public', 'protected', 'private'];

const hasDirective = ({ file }: ClassEntity, start: number, end: number): boolean =>
  /^\s*#/m.test(textAt(file, { start, end }));

/** Data is laid out and initialised in the order of its declarations. A static without an initialiser is not. */
export function keepsItsPlace({ declaration }: DeclaredEntity): boolean {
  if (declaration.kind !== 'variable') return false;
  return !declaration.static || !!(declaration.inline ?? declaration.value ?? declaration.args);
}

/** Whether a member is best left where it is: it must be, or the run that it is in needs no label of its own. */
function stays(cls: ClassEntity, change: AccessChange, changes: ReadonlyMap<Declaration, AccessChange>): boolean {
  const { member, access } = change;
  const sections = sectionsOf(cls);
  const at = sections.findIndex((section) => encloses(section, member.declaration));
  const members = membersIn(cls, sections[at] ?? member.declaration);
  const isAlike = (position: number): boolean => changes.get(members[position] as Declaration)?.access === access;
  let first = members.indexOf(member.declaration);
  let last = first;
  while (isAlike(first - 1)) first--;
  while (isAlike(last + 1)) last++;
  const isFixed = ({ member: each, inPlace }: AccessChange): boolean =>
    !!inPlace ||
    keepsItsPlace(each) ||
    !isMovable(each) ||
    !startsLine(cls.file, each.declaration.start) ||
    !endsLine(cls.file, each.declaration.end);
  if (members.slice(first, last + 1).some((each) => isFixed(changes.get(each) ?? change))) return true;
  const [above, below] = [sections[at - 1], sections[at + 1]];
  const joinsAbove = first === 0 && above?.access === access && membersIn(cls, above).length > 0;
  const endsSection = last === members.length - 1;
  const endsClass = !below && !sections.some((each) => each.access === access && membersIn(cls, each).length > 0);
  return joinsAbove || (endsSection && (first === 0 || below?.access === access || endsClass));
}

/** Writes the labels of a class anew, for the members that stay. */
class Labeller {
  readonly edits: Edit[] = [];
  readonly dropped: Span[] = [];
  /** The access in force, where that is sure and some member has it. */
  current?: Access;
  private isDisturbed = false;
  private readonly gap: string;

  constructor(
    private readonly cls: ClassEntity,
    private readonly removed: readonly Span[],
  ) {
    this.gap = spacesSections(cls) ? eolAt(cls.file, cls.declaration.start) : '';
  }

  private above(member: Span, label: string, isFirst = false): void {
    const { file } = this.cls;
    const { start } = withComments(file, member);
    if (!startsLine(file, start)) return void this.edits.push(insert(file, start, `${label} `));
    const isApart = isFirst || isBlankLine(file, lineOf(file, start) - 1);
    const text = (isApart ? '' : this.gap) + indentsOf(this.cls).label + label + eolAt(file, start);
    this.edits.push(insert(file, lineStart(file, start), text));
  }

  private below({ end }: Span, label: string): void {
    const { file } = this.cls;
    const text = this.gap + indentsOf(this.cls).label + label + eolAt(file, end);
    this.edits.push(
      endsLine(file, end) ? insert(file, nextLineStart(file, end), text) : insert(file, end, ` ${label}`),
    );
  }

  section(section: Section, wanted: (member: Declaration) => Access | undefined): void {
    const { cls } = this;
    const { label, access } = section;
    const all = membersIn(cls, section);
    const kept = all.filter((member) => !this.removed.some((span) => encloses(span, member)));
    const isAlways = (member: Declaration): boolean => holdsWhenever(cls.file, member, cls.declaration);
    const isChanged = kept.length < all.length || kept.some(wanted);
    const [first] = kept;
    const isSpare = !!label && isPlainLabel(cls, label) && !hasDirective(cls, label.end, first?.start ?? section.end);
    const opening = (isSpare && first && wanted(first)) || access;
    const isNeedless = first ? (isChanged || this.isDisturbed) && opening === this.current : isChanged;
    if (label && isSpare && isNeedless && !commentAfter(cls.file, label)) this.dropped.push(label);
    else {
      if (label && opening !== access) this.edits.push(replace(cls.file, label, `${opening}:`));
      this.current = first ? opening : undefined;
    }
    this.isDisturbed = isChanged;

    const textFor = (each: Access): string => (each === access ? labelText(cls, section) : `${each}:`);
    let inForce = opening;
    for (const [at, member] of kept.entries()) {
      const target = wanted(member) ?? access;
      if (target !== inForce) this.above(member, textFor(target), at === 0);
      inForce = target;
      // What a directive holds keeps the old access, in whichever configuration.
      const isBounded = !isAlways(member) || hasDirective(cls, member.end, kept[at + 1]?.start ?? section.end);
      if (inForce === access || !isBounded) continue;
      this.below(member, textFor(access));
      inForce = access;
    }
    const isSure =
      (!label || isPlainLabel(cls, label)) && !kept.some((each) => each.kind === 'macro' && !each.expanded);
    if (first) this.current = isSure ? inForce : undefined;
  }
}

/** The member below which another arrives: the last of its kind in the first section that has one, or else of any kind. */
function hostFor(cls: ClassEntity, { member, access }: AccessChange, keeps: (last: Declaration) => boolean) {
  const { after, before } = roomFor(member, cls);
  const candidates = sectionsOf(cls)
    .filter((section) => section.access === access)
    .map((section) =>
      membersIn(cls, section).filter(
        (each) =>
          keeps(each) &&
          after <= each.end &&
          each.end <= before &&
          endsLine(cls.file, each.end) &&
          isPlain(cls, section, each.end),
      ),
    );
  const alike = candidates.map((members) => members.findLast(({ kind }) => kind === member.kind)).find(Boolean);
  return alike ?? candidates.flat().at(-1) ?? (before === Infinity ? 'end' : undefined);
}

/**
 * Functions and types move, with their comments and in their order, to a section of the new access, unless moving a
 * label does it. Fields and conditional members stay where they are.
 */
export function rearrange(
  cls: ClassEntity,
  changes: readonly AccessChange[],
  { removing = [], edits = [] }: Company = {},
): Edit[] {
  const { file } = cls;
  const body = bodyOf(cls);
  for (const { declaration, name, place } of changes.map(({ member }) => member)) {
    if (declaration.fromMacro) throw new Refusal(`a macro declares \`${name}\``, place);
    if (declaration.shared) throw new Refusal(`\`${name}\` is declared together with other names`, place);
    if (!cls.declaration.members.includes(declaration))
      throw new Refusal(`\`${name}\` is not declared in the body of its class`, place);
  }
  const byDeclaration = new Map(changes.map((change) => [change.member.declaration as Declaration, change]));
  const keeps = (each: Declaration): boolean =>
    !byDeclaration.has(each) && !removing.some((span) => encloses(span, each));
  const moves = changes
    .toSorted((a, b) => a.member.declaration.start - b.member.declaration.start)
    .flatMap((change) => {
      const host = stays(cls, change, byDeclaration) ? undefined : hostFor(cls, change, keeps);
      const { declaration, name } = change.member;
      return host ? { ...change, host, whole: withOwnComments(file, declaration, name) } : [];
    });
  const removed = [
    ...removing,
    ...moves.map(({ member, whole }) => ({ start: whole.start, end: member.declaration.end })),
  ];
  const labeller = new Labeller(cls, removed);
  for (const section of sectionsOf(cls)) labeller.section(section, (member) => byDeclaration.get(member)?.access);
  const removals = removeCode(file, [...removed, ...labeller.dropped]);

  const [indents, eol] = [indentsOf(cls), eolAt(file, body.start)];
  const arrivals: Edit[] = [];
  const end = lastKept(file, body.end - 1, removals);
  const tail: string[] = [];
  const groups = groupBy(moves, ({ host, access }) => (host === 'end' ? access : host));
  for (const key of [...[...groups.keys()].filter((each) => typeof each !== 'string'), ...accesses]) {
    const paragraphs = groups
      .get(key)
      .map(({ member, whole }) => linesOf(file, member.declaration, editedText(file, whole, edits)));
    const [first] = paragraphs;
    if (!first) continue;
    const lines = indented(stacked(paragraphs), indents.member);
    if (typeof key !== 'string') {
      const text = [...(continuesList(cls, key, first) ? [] : ['']), ...lines, ''].join(eol);
      arrivals.push(insert(file, nextLineStart(file, key.end), text));
      continue;
    }
    const label = key === labeller.current ? [] : [`${indents.label}${key}:`];
    const gap = end > body.start + 1 && (spacesSections(cls) || label.length === 0) ? [''] : [];
    tail.push(...gap, ...label, ...lines);
    labeller.current = key;
  }
  const others = edits.filter((edit) => edit.path !== file.path || !moves.some(({ whole }) => encloses(whole, edit)));
  return [
    ...arrivals,
    ...labeller.edits,
    ...(tail.length > 0 ? [insertLines(cls, end, tail)] : []),
    ...removals,
    ...others,
  ];
}
