import type { Place } from '../../text/span';
import {
  acceptsArity,
  analysisOf,
  ancestorsOf,
  basesOf,
  describeType,
  displayName,
  enclosingClasses,
  isConstructor,
  isConversion,
  isCopyOrMove,
  isDependent,
  isDestructor,
  isOpaque,
  isOrDerivesFrom,
  isSameClass,
  libraryMemberKind,
  unreadPartOf,
  unseenBaseOf,
  type Analysis,
  type ClassEntity,
  type DeclaredEntity,
  type FunctionEntity,
  type MemberEntity,
} from '../../semantics';
import { damageIn, isInExpansion } from '../doubt';
import { rulesOut } from '../mentions';
import { contactsIn, type Contacts } from './contacts';
import { macroNeeds } from './macro-needs';
import { keywordClosedIn, mayBeRestricted, unsureHeadOf, unsureNamesOf } from './misreadings';
import type { AccessDoubt } from './needs';
import { mayApply, signsCalling } from './operator-uses';
import { isPromise, namelessMembersOf, restrictsNamesOnly } from './relevance';
import { restrictionsOf } from './restrictions';

/** The contact through which a nameless member may be called where no reference shows it. */
function contactCalling(
  member: FunctionEntity,
  { value, allocation, dependent, target, subobject, pointer }: Contacts,
): Place | undefined {
  if (isConstructor(member) && !isCopyOrMove(member)) {
    return (
      subobject ??
      (member.declaration.explicit
        ? undefined
        : (target ?? (acceptsArity(member, 1) ? (value ?? dependent) : undefined)))
    );
  }
  if (/^operator (new|delete)/.test(member.name)) return subobject ?? value ?? allocation ?? pointer ?? dependent;
  const isRunByConversions = isCopyOrMove(member) || isDestructor(member) || isConversion(member);
  return subobject ?? value ?? dependent ?? (isRunByConversions ? target : undefined);
}

function baseNeeds(grantor: ClassEntity, analysis: Analysis, contacts: Contacts): AccessDoubt[] {
  const { bases, unseenBases } = restrictionsOf(grantor);
  if (bases.size + unseenBases.length === 0) return [];
  const isHidden = (cls: ClassEntity): boolean => [...bases].some((base) => isSameClass(base, cls));
  const { value, target, pointer, subobject, dependent, any } = contacts;
  const named = analysis.references.find(
    ({ form, targets }) => form === 'name' && targets.some((each) => each.kind === 'class' && isHidden(each)),
  );
  const around = enclosingClasses(analysis.entity);
  const isRelative = around.some((cls) => isHidden(cls) || isOrDerivesFrom(cls, grantor));
  const cast =
    isRelative && [...analysis.expressions.keys()].some(({ kind }) => kind === 'cast')
      ? analysis.entity.place
      : undefined;
  const place =
    value ?? target ?? pointer ?? subobject ?? dependent ?? cast ?? (any || isRelative ? named?.place : undefined);
  return place ? [{ reason: `it may convert \`${displayName(grantor)}\` to a non-public base`, place }] : [];
}

/** Where the grantor has members or bases that the model does not know, any unresolved use may be one of them. */
function unknownMemberNeeds(
  grantor: ClassEntity,
  analyses: readonly Analysis[],
  contacts: readonly Contacts[],
): AccessDoubt[] {
  const family = [grantor, ...ancestorsOf(grantor)];
  const unread = family.some(unreadPartOf);
  const unseenBase = unseenBaseOf(grantor);
  if (!unread && !unseenBase && !family.some(unsureNamesOf)) return [];
  const isPublicInLibrary = (name: string): boolean =>
    !unread &&
    !!unseenBase &&
    family.flatMap(basesOf).every(({ specifier }) => specifier.access === 'public') &&
    libraryMemberKind(unseenBase.type, name) === 'instance';
  const knowsGrantor = (unread || unseenBase) && contacts.some(({ any }) => any);
  const suspect = analyses
    .flatMap(({ references }) => references)
    .find((reference) => {
      const { form, resolved, targets, object, namingClass, expression } = reference;
      const receiver = namingClass ?? object;
      if (receiver?.kind === 'class') {
        if (!isOrDerivesFrom(receiver.entity, grantor)) return false;
        if (form !== 'name') return !resolved;
        if (resolved && targets.length === 0 && isPublicInLibrary(reference.name)) return false;
        return targets.length === 0 || targets.some((target) => mayBeRestricted(target, grantor));
      }
      // An object of a library's class is none of the grantor's, but that class may be the base of a static member.
      const mayBeBase = receiver?.kind === 'external' && expression?.kind !== 'member' && !isInExpansion(reference);
      const isUnknown = receiver && (isOpaque(receiver) || (mayBeBase && unseenBase));
      return form === 'name' && !resolved && isUnknown && (knowsGrantor || isDependent(receiver));
    });
  const hasUnsureBases = !!unsureHeadOf(grantor);
  const handled = contacts
    .map(({ value, allocation, target, subobject, pointer }) =>
      unread || hasUnsureBases
        ? (value ?? allocation ?? target ?? subobject ?? (hasUnsureBases ? pointer : undefined))
        : undefined,
    )
    .find(Boolean);
  const place = suspect?.place ?? handled;
  const missing =
    unread || !unseenBase
      ? `part of \`${displayName(grantor)}\` could not be read`
      : `the base \`${describeType(unseenBase.type)}\` was not found`;
  return place ? [{ reason: `${missing}, so not all of its members are known`, place }] : [];
}

function hiddenNeeds(grantor: ClassEntity, part: DeclaredEntity): AccessDoubt[] {
  const damage = damageIn(part.file, part.declaration);
  const doubts = macroNeeds(grantor, part);
  return damage ? [{ reason: 'part of its code could not be parsed', place: damage }, ...doubts] : doubts;
}

/** The ways in which code may need non-public access although no reference shows it. */
export function unseenNeeds(
  grantor: ClassEntity,
  parts: readonly DeclaredEntity[],
  used: ReadonlySet<MemberEntity>,
): AccessDoubt[] {
  const keyword = keywordClosedIn(grantor.model, grantor.file);
  if (keyword) return [{ reason: `a macro redefines \`${keyword}\``, place: grantor.place }];
  if (rulesOut(() => restrictsNamesOnly(grantor))) return parts.flatMap((part) => hiddenNeeds(grantor, part));
  const nameless = namelessMembersOf(grantor).filter((member) => !used.has(member));

  const analyses = parts.map(analysisOf);
  const contacts = analyses.map((analysis) => contactsIn(analysis, grantor));
  const doubts = unknownMemberNeeds(grantor, analyses, contacts);
  for (const [position, analysis] of analyses.entries()) {
    const { entity } = analysis;
    const own = contacts[position] ?? {};
    doubts.push(...hiddenNeeds(grantor, entity), ...baseNeeds(grantor, analysis, own));
    if (isPromise(grantor) && analysis.body)
      doubts.push({ reason: `a coroutine uses its promise \`${grantor.name}\` implicitly`, place: entity.place });
    for (const member of nameless) {
      const isOpenToHead = entity.kind === 'class' && member.access === 'protected';
      const place = isOpenToHead ? undefined : contactCalling(member, own);
      const signs = place && !own.subobject ? signsCalling(member) : undefined;
      if (place && (!signs || mayApply(analysis, signs, grantor)))
        doubts.push({ reason: `\`${member.name}\` may be called implicitly`, place, member });
    }
  }
  return doubts;
}
