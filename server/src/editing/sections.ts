import {
  branchesAround,
  displayName,
  holdsWhenever,
  membersOf,
  type ClassEntity,
  type DeclaredEntity,
} from '../semantics';
import type { SourceFile } from '../index/source-file';
import type { Access, AccessLabel, Declaration } from '../summary/declarations';
import type { Edit } from '../text/edit';
import { encloses, type Span } from '../text/span';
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
  nextLineStart,
  reindent,
  textAt,
} from './layout';
import { removeFromClass } from './removal';
import { namesInHead } from './members';

/** The text that one label governs, without the comment above the next label. */
export interface Section extends Span {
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

export function bodyOf(cls: ClassEntity): Span {
  const { body, fromMacro } = cls.declaration;
  if (!body || fromMacro) throw new Refusal(`the body of \`${displayName(cls)}\` cannot be edited`, cls.place);
  return body;
}

export function sectionsOf(cls: ClassEntity): Section[] {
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

/** What is written in a section, a declaration of several names once. */
export function membersIn(cls: ClassEntity, section: Span): Declaration[] {
  const written = cls.declaration.members.filter((member) => !member.fromMacro && encloses(section, member));
  return written.filter((member, at) => member.start !== written[at - 1]?.start);
}

/** Whether new lines belong directly below a member: all are one-liners of a kind, in a list that has no blank lines. */
export function continuesList(cls: ClassEntity, last: Declaration | undefined, lines: readonly string[]): boolean {
  const { file } = cls;
  if (!last || lineOf(file, last.start) !== lineOf(file, last.end) || commentAbove(file, last)) return false;
  if (last.kind === 'function' && commentAfter(file, last)) return false;
  const isAlike = (line: string): boolean =>
    /^\w.*[;}](\s*\/\/.*)?$/.test(line) && /^[^=]*\(/.test(line) === (last.kind === 'function');
  return lines.every(isAlike);
}

/** The end of the last text before an offset that is neither white space nor about to be deleted. */
export function lastKept(file: SourceFile, offset: number, deleted: readonly Span[]): number {
  for (let end = offset; ;) {
    while (/\s/.test(file.text[end - 1] ?? '')) end--;
    const gone = deleted.find((span) => span.start < end && end <= span.end);
    if (!gone) return end;
    end = gone.start;
  }
}

/** Whether text added at the end of a section has its access in every configuration, and means nothing to Qt. */
export function isPlain(cls: ClassEntity, section: Section, end: number): boolean {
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

/** Paragraphs of code, with a blank line around those of several lines. */
export function stacked(paragraphs: readonly (readonly string[])[]): string[] {
  return paragraphs.flatMap((lines, at) => {
    const previous = paragraphs[at - 1];
    return previous && (previous.length > 1 || lines.length > 1) ? ['', ...lines] : lines;
  });
}

export function insertLines(cls: ClassEntity, after: number, lines: readonly string[]): Edit {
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
export function spacesSections({ file, declaration }: ClassEntity): boolean {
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
  // A new section may come to stand between two that would otherwise be joined.
  const removals = removeFromClass(cls, removing, { joins: false });
  const indents = indentsOf(cls);
  const members = indented(lines, indents.member);
  const sections = sectionsOf(cls);
  for (const section of sections.filter((each) => each.access === access)) {
    const end = lastKept(file, section.end, removals);
    if (end < section.start || section.end < after || end > before || !isPlain(cls, section, end)) continue;
    const isEmpty = end === section.start;
    if (isEmpty && !section.label && sections.length > 1) continue;
    const last = membersIn(cls, { start: section.start, end }).at(-1);
    const text = isEmpty || continuesList(cls, last, lines) ? members : ['', ...members];
    return [insertLines(cls, end, text), ...removeFromClass(cls, removing)];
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

export function labelText({ file }: ClassEntity, { label, access }: Section): string {
  return label?.qt && !label.fromMacro ? textAt(file, label) : `${access}:`;
}

/** A declaration's text with its comments, as unindented lines. */
export function linesOf(file: SourceFile, declaration: Span, text = textAt(file, withComments(file, declaration))) {
  return reindent(text, indentAt(file, declaration.start), '').split(/\r\n?|\n/);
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

/** Where else in its class a member could stand: after the members that it names, and before those that name it. */
export function roomFor(member: DeclaredEntity, cls: ClassEntity): { after: number; before: number } {
  const { declaration, name } = member;
  const names = [name, ...(declaration.kind === 'enum' ? (declaration.enumerators ?? []) : []).map((e) => e.name.text)];
  const user = membersOf(cls).find(
    (other) =>
      other.declaration.start >= declaration.end &&
      other.name !== name &&
      names.some((each) => each !== cls.name && namesInHead(other).has(each)),
  );
  const after = endOfMembersNamedIn(cls, [...namesInHead(member)].join(' '), declaration.start);
  return { after, before: user?.declaration.start ?? Infinity };
}
