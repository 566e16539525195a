import {
  analysisOf,
  isDeduced,
  membersOf,
  outOfLineMembersOf,
  ownerOf,
  withNested,
  type ClassEntity,
  type DeclaredEntity,
  type Entity,
} from '../../../../semantics';
import { preventsObjects } from '../../static-class';
import type { Edit } from '../../../../text/edit';
import { encloses, type Span } from '../../../../text/span';
import { Refusal } from '../../../../editing/action';
import { withComments } from '../../../../editing/comments';
import { exportMarkOf, keepsState, missingMarkOf } from '../../../../editing/export';
import { insert, replace } from '../../../../editing/insertion';
import { textAt } from '../../../../editing/layout';
import { removeWord, tokensIn } from '../source-text';
import { defaultsIn, isIncluded, isMarkedInline, specifierOffset } from '../specifiers';

/** One declaration of the class, with the comments that lead up to it. */
export interface Piece {
  member: DeclaredEntity;
  span: Span;
  /** It goes into the nested namespace. */
  hidden: boolean;
  /** A blank line or an access label stood before it. */
  spaced: boolean;
}

/** A piece in its new place, whole or as a prototype. */
export interface Slot {
  piece: Piece;
  isPrototype?: boolean;
}

/** Cuts the class's body into pieces, without access labels and the members that forbid objects. */
export function piecesOf(cls: ClassEntity): Piece[] {
  const { file, declaration } = cls;
  const members = membersOf(cls);
  const pieces: Piece[] = [];
  let from = (declaration.body?.start ?? 0) + 1;
  for (const member of members) {
    const { start, end, fromMacro } = member.declaration;
    const made = members.filter(
      (other) => other.declaration.fromMacro && encloses(member.declaration, other.declaration),
    );
    const isGuard =
      member.declaration.kind === 'macro' ? made.length > 0 && made.every(preventsObjects) : preventsObjects(member);
    if (!isGuard && (fromMacro || member.declaration.kind === 'macro'))
      throw new Refusal('a macro declares members of the class', member.place);
    if (start < from) continue;
    const label = declaration.labels.findLast((each) => each.start >= from && each.end <= start);
    const loose = textAt(file, { start: from, end: label?.start ?? from }).replace(/^[\s;]+/, '');
    const gapStart = label?.end ?? from;
    const gap = /^[\s;]*/.exec(textAt(file, { start: gapStart, end: start }))?.[0] ?? '';
    const last = pieces.at(-1);
    if (last && /^\/[/*]/.test(loose) && label)
      last.span.end = from + textAt(file, { start: from, end: label.start }).trimEnd().length;
    const span = {
      start: gapStart + gap.length,
      end: withComments(file, { start, end: end + (file.text[end] === ';' ? 1 : 0) }).end,
    };
    from = span.end;
    if (!isGuard)
      pieces.push({ member, span, hidden: member.access !== 'public', spaced: !!label || /\n\s*\n|\r\s*\r/.test(gap) });
  }
  const rest = textAt(file, { start: from, end: (declaration.body?.end ?? 0) - 1 }).trimEnd();
  const last = pieces.at(-1);
  if (last?.span.end === from && /^\s*\/[/*]/.test(rest) && !declaration.labels.some(({ start }) => start >= from))
    last.span.end += rest.length;
  return pieces;
}

/** The member of the class itself that an entity is, or is part of. */
export function memberHolding(cls: ClassEntity, entity: Entity): Entity | undefined {
  const owner = ownerOf(entity);
  if (owner === cls) return entity;
  return owner && memberHolding(cls, owner);
}

/** A class's members see each other in any order, but those of a namespace only see what stands above. */
export function ordered(cls: ClassEntity, pieces: readonly Piece[]): Slot[] {
  const slots: Slot[] = [];
  const state = new Map<Piece, 'open' | 'announced' | 'done'>();
  const needsOf = (piece: Piece): Piece[] => {
    const inside = membersOf(cls).filter(({ declaration }) => encloses(piece.span, declaration));
    const held = inside
      .flatMap(withNested)
      .flatMap((each) => analysisOf(each).references)
      .flatMap(({ targets }) => targets.flatMap((target) => memberHolding(cls, target) ?? []));
    // Every overload must be in sight, or another could be chosen.
    return pieces.filter(
      (other) =>
        other !== piece &&
        held.some(
          (entity) =>
            entity.name === other.member.name ||
            ('place' in entity && entity.place.path === cls.file.path && encloses(other.span, entity.place)),
        ),
    );
  };
  const announce = (piece: Piece): void => {
    const { member } = piece;
    const isPlain =
      member.kind === 'function' &&
      defaultsIn(member).length === 0 &&
      !(member.declaration.returns && isDeduced(member.declaration.returns));
    const headEnd = member.kind === 'function' ? (member.declaration.body?.start ?? member.declaration.end) : 0;
    const isReady = analysisOf(member).references.every(
      ({ place, targets }) =>
        place.start > headEnd ||
        targets.every(
          (target) =>
            !('place' in target) ||
            !memberHolding(cls, target) ||
            pieces.some((other) => state.get(other) === 'done' && encloses(other.span, target.place)),
        ),
    );
    if (!isPlain || !isReady)
      throw new Refusal(
        `\`${member.name}\` and other members need each other, and it cannot be declared ahead`,
        member.place,
      );
    state.set(piece, 'announced');
    slots.push({ piece, isPrototype: true });
  };
  const place = (piece: Piece): void => {
    if (state.get(piece) === 'open') announce(piece);
    if (state.has(piece)) return;
    state.set(piece, 'open');
    const needs = needsOf(piece);
    for (const need of [...needs.filter(({ member }) => member.kind !== 'function'), ...needs]) place(need);
    state.set(piece, 'done');
    slots.push({ piece });
  };
  // Helpers that need nothing public go first, so that they end up in one block.
  const standsAlone = (piece: Piece, seen: Piece[] = []): boolean =>
    piece.hidden && needsOf(piece).every((need) => seen.includes(need) || (seen.push(need), standsAlone(need, seen)));
  const isUsedEarly = pieces.some((piece) => !piece.hidden && needsOf(piece).some(({ hidden }) => hidden));
  for (const piece of [...(isUsedEarly ? pieces.filter((each) => standsAlone(each)) : []), ...pieces]) place(piece);
  return slots;
}

/** The definition outside the class of a constant that has its value inside, which a namespace does not allow. */
export function redundantDefinitionsOf(cls: ClassEntity): DeclaredEntity[] {
  const hasValue = (name: string): boolean =>
    membersOf(cls).some(
      (member) =>
        member.kind === 'variable' && member.name === name && !!(member.declaration.value ?? member.declaration.args),
    );
  return outOfLineMembersOf(cls).filter((each) =>
    each.kind === 'variable'
      ? hasValue(each.name)
      : each.kind === 'function' &&
        !membersOf(cls).some((member) => member.name === each.name && !preventsObjects(member)),
  );
}

/** A nested class had the visibility of the class around it. */
function keepExported(cls: ClassEntity, nested: ClassEntity): Edit[] {
  const { file, declaration } = nested;
  const afterKey = declaration.keyAt + declaration.key.length;
  const isUnmarked =
    !!declaration.body &&
    !!declaration.name &&
    tokensIn(file, { start: afterKey, end: declaration.name.start }).length === 0;
  const mark = isUnmarked && !declaration.templates ? exportMarkOf(cls) : '';
  return mark ? [insert(file, nested.place.start, mark)] : [];
}

/** In a namespace `static` means something else: it goes, or gives way to `inline` or `extern`. */
export function replaceStatic(cls: ClassEntity, member: DeclaredEntity): Edit[] {
  if (member.kind === 'class') return keepExported(cls, member);
  if (member.kind !== 'function' && member.kind !== 'variable') return [];
  const { file, declaration } = member;
  const keyword = tokensIn(file, { start: declaration.start, end: member.place.start }).find(
    ({ text }) => text === 'static',
  );
  if (!keyword) throw new Refusal(`a macro makes \`${member.name}\` static`, member.place);
  const isInline =
    (member.kind === 'function' ? isMarkedInline(member) : !!(declaration.inline ?? declaration.constexpr)) ||
    !!declaration.templates;
  const isDefined =
    member.kind === 'function'
      ? !!(member.declaration.body ?? member.declaration.deleted)
      : !!(member.declaration.value ?? member.declaration.args);
  const isElsewhere = !isDefined && !(isInline && (member.kind === 'function' || !declaration.templates));
  const isShared =
    member.kind === 'function'
      ? keepsState(member)
      : !!declaration.inline && !declaration.constexpr && !member.declaration.type.const;
  const mark = isElsewhere || isShared ? missingMarkOf(member, cls) : '';
  const needsInline = member.kind === 'function' && isDefined && !isInline && isIncluded(cls.model, file);
  const word = needsInline ? 'inline' : isElsewhere && member.kind === 'variable' ? 'extern' : undefined;
  return [
    ...(mark ? [insert(file, specifierOffset(member), mark)] : []),
    word ? replace(file, keyword, word) : removeWord(file, keyword),
  ];
}
