import {
  branchesAround,
  displayName,
  holdsWhenever,
  membersOf,
  type ClassEntity,
  type DeclaredEntity,
} from '../semantics';
import type { SourceFile } from '../index/source-file';
import type { Access, AccessLabel } from '../summary/declarations';
import type { Edit } from '../text/edit';
import { encloses, placeOf, type Span } from '../text/span';
import { Refusal } from './action';
import { commentAbove, commentAfter, withComments } from './comments';
import { insert, replace } from './insertion';
import {
  endsLine,
  eolAt,
  indentAt,
  indentsOf,
  isBlankLine,
  lineEnd,
  lineOf,
  lineStart,
  nextLineStart,
  reindent,
  startsLine,
  textAt,
} from './layout';
import { removeFromClass } from './removal';
import { namesInHead } from './members';

/** The text that one label governs, without the comment above the next label. */
interface Section extends Span {
  access: Access;
  label?: AccessLabel;
}

export interface Placement {
  /** The new text must stand after this offset, since it names what is declared up to there. */
  after?: number;
  /** It must stand before this offset. */
  before?: number;
  /** Spans that go from the class in the same change. Their removal is part of the result. */
  removing?: readonly Span[];
}

function bodyOf(cls: ClassEntity): Span {
  const { body, fromMacro } = cls.declaration;
  if (!body || fromMacro) throw new Refusal(`the body of \`${displayName(cls)}\` cannot be edited`, cls.place);
  return body;
}

function sectionsOf(cls: ClassEntity): Section[] {
  const { file, declaration } = cls;
  const body = bodyOf(cls);
  return [undefined, ...declaration.labels].map((label, position) => {
    const next = declaration.labels[position];
    return {
      label,
      access: label?.access ?? (declaration.key === 'class' ? 'private' : 'public'),
      start: label?.end ?? body.start + 1,
      end: next ? (commentAbove(file, next) ?? next).start : body.end - 1,
    };
  });
}

/** The end of the last text before an offset that is neither white space nor about to be deleted. */
function lastKept(file: SourceFile, offset: number, deleted: readonly Span[]): number {
  for (let end = offset; ;) {
    while (/\s/.test(file.text[end - 1] ?? '')) end--;
    const gone = deleted.find((span) => span.start < end && end <= span.end);
    if (!gone) return end;
    end = gone.start;
  }
}

/** Whether text added at the end of a section has its access in every configuration, and means nothing to Qt. */
function isPlain(cls: ClassEntity, section: Section, end: number): boolean {
  const { file, declaration } = cls;
  const isAlways = (span: Span): boolean => holdsWhenever(file, span, declaration);
  const hidesLabel = declaration.members.some(
    (member) => member.kind === 'macro' && !member.expanded && encloses(section, member),
  );
  const point = nextLineStart(file, end);
  const isConditional = branchesAround(file, { start: end - 1, end: point }).some(
    (each) => !encloses(each, declaration),
  );
  return !section.label?.qt && isAlways(section.label ?? declaration) && !isConditional && !hidesLabel;
}

/** Indents all but blank lines and directives. */
export function indented(lines: readonly string[], indent: string): string[] {
  return lines.map((line) => (line === '' || line.startsWith('#') ? line : indent + line));
}

function insertLines(cls: ClassEntity, after: number, lines: readonly string[]): Edit {
  const { file } = cls;
  const eol = eolAt(file, after);
  const text = lines.join(eol) + eol;
  if (endsLine(file, after)) return insert(file, nextLineStart(file, after), text);
  const gap = /^[ \t]*/.exec(file.text.slice(after, lineEnd(file, after)))?.[0] ?? '';
  const { own, label } = indentsOf(cls);
  const rest = file.text[after + gap.length] === '}' ? own : label;
  return replace(file, { start: after, end: after + gap.length }, eol + text + rest);
}

/** Whether the class sets its sections apart by blank lines. */
function spacesSections({ file, declaration }: ClassEntity): boolean {
  const later = declaration.labels.filter((label) => label.start > (declaration.members[0]?.start ?? Infinity));
  return (
    later.length === 0 ||
    later.some((label) => isBlankLine(file, lineOf(file, (commentAbove(file, label) ?? label).start) - 1))
  );
}

/**
 * Adds members, given as unindented lines, at the end of the first section of that access that suits the placement.
 * Without one it opens a section. No other member moves or changes its access.
 */
export function addMembers(
  cls: ClassEntity,
  access: Access,
  lines: readonly string[],
  { after = 0, before = Infinity, removing = [] }: Placement = {},
): Edit[] {
  const { file, declaration } = cls;
  const body = bodyOf(cls);
  const removals = removeFromClass(cls, removing);
  const indents = indentsOf(cls);
  const members = indented(lines, indents.member);
  const sections = sectionsOf(cls);
  for (const section of sections.filter((each) => each.access === access)) {
    const end = lastKept(file, section.end, removals);
    if (end < section.start || section.end < after || end > before || !isPlain(cls, section, end)) continue;
    const isEmpty = end === section.start;
    if (isEmpty && !section.label && sections.length > 1) continue;
    return [insertLines(cls, end, isEmpty ? members : ['', ...members]), ...removals];
  }

  const gap = spacesSections(cls) ? [''] : [];
  const labelled = [`${indents.label}${access}:`, ...members];
  if (before >= body.end) {
    const end = lastKept(file, body.end - 1, removals);
    return [insertLines(cls, end, end === body.start + 1 ? labelled : [...gap, ...labelled]), ...removals];
  }
  // It opens directly above the member that must follow it, and that member's access is restored.
  const next = declaration.members.find((member) => member.end > before);
  const section = next && sections.find((each) => encloses(each, next));
  if (!next || !section || next.start < after || !holdsWhenever(file, next, declaration)) {
    throw new Refusal(`\`${displayName(cls)}\` has no place for the new declaration`, cls.place);
  }
  const end = lastKept(file, (commentAbove(file, next) ?? next).start, removals);
  if (section.access === access) return [insertLines(cls, end, ['', ...members]), ...removals];
  if (section.label && end <= section.start) {
    const above = lastKept(file, (commentAbove(file, section.label) ?? section.label).start, removals);
    const text = above === body.start + 1 ? [...labelled, ...gap] : [...gap, ...labelled];
    return [insertLines(cls, above, text), ...removals];
  }
  const restored = [...labelled, ...gap, indents.label + labelText(cls, section)];
  return [insertLines(cls, end, end === body.start + 1 ? restored : [...gap, ...restored]), ...removals];
}

function labelText({ file }: ClassEntity, { label, access }: Section): string {
  return label?.qt && !label.fromMacro ? textAt(file, label) : `${access}:`;
}

function checkEditable(member: DeclaredEntity): ClassEntity {
  const { owner, declaration, name, place } = member;
  if (declaration.fromMacro) throw new Refusal(`a macro declares \`${name}\``, place);
  if (declaration.shared) throw new Refusal(`\`${name}\` is declared together with other names`, place);
  if (!owner || !encloses(bodyOf(owner), declaration) || owner.file !== member.file) {
    throw new Refusal(`\`${name}\` is not declared in the body of a class`, place);
  }
  return owner;
}

/** A declaration's text with its comments, as unindented lines. */
export function linesOf(file: SourceFile, declaration: Span, text = textAt(file, withComments(file, declaration))) {
  return reindent(text, indentAt(file, declaration.start), '').split(/\r\n?|\n/);
}

/** Gives a member another access where it stands, between two labels. The order of members stays. */
export function relabelMember(member: DeclaredEntity, access: Access): Edit[] {
  const cls = checkEditable(member);
  const { file, declaration } = member;
  const section = sectionsOf(cls).find((each) => encloses(each, declaration));
  if (!section) throw new Refusal(`the access of \`${member.name}\` is not clear`, member.place);
  const whole = withComments(file, declaration);
  const [eol, indent] = [eolAt(file, whole.start), indentsOf(cls).label];
  const gap = spacesSections(cls) ? eol : '';
  const { label } = section;
  const opened = label ? (commentAfter(file, label) ?? label).end : section.start;
  const isFirst = file.text.slice(opened, whole.start).trim() === '';
  const isLast = /^[\s;]*$/.test(file.text.slice(whole.end, section.end));

  const edits: Edit[] = [];
  if (isFirst && label && !label.fromMacro) edits.push(replace(file, label, `${access}:`));
  else if (!startsLine(file, whole.start)) edits.push(insert(file, whole.start, `${access}: `));
  else {
    const isApart = isFirst || isBlankLine(file, lineOf(file, whole.start) - 1);
    edits.push(insert(file, lineStart(file, whole.start), `${isApart ? '' : gap}${indent}${access}:${eol}`));
  }
  if (isLast) return edits;
  const restored = labelText(cls, section);
  if (!endsLine(file, whole.end)) return [...edits, insert(file, whole.end, ` ${restored}`)];
  const below = lineOf(file, whole.end) + 1;
  return isBlankLine(file, below)
    ? [...edits, insert(file, file.lines.startOf(below + 1), indent + restored + eol)]
    : [...edits, insert(file, file.lines.startOf(below), gap + indent + restored + eol)];
}

/** The end of the last member before `limit` whose name occurs in some text: what the text must stand after. */
export function endOfMembersNamedIn(cls: ClassEntity, text: string, limit = Infinity): number {
  const words = new Set(text.match(/[\p{L}\d_$]+/gu));
  const isNamed = ({ name, declaration }: DeclaredEntity): boolean =>
    (name !== cls.name && words.has(name)) ||
    (declaration.kind === 'enum' && !!declaration.enumerators?.some((each) => words.has(each.name.text))) ||
    (declaration.kind === 'macro' && !declaration.expanded);
  const named = membersOf(cls).filter((each) => each.declaration.end <= limit && isNamed(each));
  return Math.max(0, ...named.map(({ declaration }) => declaration.end));
}

/** Whether a member's text can stand elsewhere in its class: nothing conditional, and no text that indenting alters. */
export function isMovable({ file, declaration, owner }: DeclaredEntity): boolean {
  const hasDirective = /^\s*#|R"[^(\s]*\(|\\\r?\n/m.test(textAt(file, declaration));
  const body = owner?.declaration.body;
  const nearMacro = !!body && file.summary.macros.some((macro) => encloses(body, macro));
  return !!owner && !hasDirective && !nearMacro && holdsWhenever(file, declaration, owner.declaration);
}

/**
 * Moves a member with its comments to a section of another access, after the members that it names and before those
 * that name it. Data, conditional members and those with `inPlace` (virtual functions, whose order is part of the
 * binary interface) are relabelled where they stand.
 */
export function moveMember(member: DeclaredEntity, access: Access, { inPlace = false } = {}): Edit[] {
  const cls = checkEditable(member);
  const { file, declaration, name } = member;
  if (inPlace || member.kind === 'variable' || !isMovable(member)) return relabelMember(member, access);
  const names = [name, ...(declaration.kind === 'enum' ? (declaration.enumerators ?? []) : []).map((e) => e.name.text)];
  const user = membersOf(cls).find(
    (other) =>
      other.declaration.start >= declaration.end &&
      other.name !== name &&
      names.some((each) => each !== cls.name && namesInHead(other).has(each)),
  );
  const after = endOfMembersNamedIn(cls, [...namesInHead(member)].join(' '), declaration.start);
  const before = user?.declaration.start ?? Infinity;
  const fits = sectionsOf(cls).some(
    (section) =>
      section.access === access &&
      after <= section.end &&
      section.end <= before &&
      (section.label ?? access === 'public') &&
      isPlain(cls, section, lastKept(file, section.end, [])),
  );
  if (!fits && user) return relabelMember(member, access);
  const removing = [placeOf(file.path, { start: withComments(file, declaration).start, end: declaration.end })];
  return addMembers(cls, access, linesOf(file, declaration), { after, before, removing });
}
