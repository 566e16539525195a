import type { Place } from '../../text/span';
import {
  acceptsArity,
  analysisOf,
  ancestorsOf,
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
  ownerOf,
  unreadPartOf,
  unseenBaseOf,
  type Analysis,
  type ClassEntity,
  type DeclaredEntity,
  type Entity,
  type FunctionEntity,
  type MemberEntity,
} from '../../semantics';
import { damageIn, hiddenMentionsIn } from '../doubt';
import { rulesOut } from '../mentions';
import { contactsIn, type Contacts } from './contacts';
import type { AccessDoubt } from './needs';
import { isNameless, restrictsNamesOnly } from './relevance';
import { restrictionsOf } from './restrictions';

/** The contact through which a nameless member may be called where no reference shows it. */
function contactCalling(
  member: FunctionEntity,
  { value, dependent, target, subobject, pointer }: Contacts,
): Place | undefined {
  if (isConstructor(member) && !isCopyOrMove(member)) {
    return (
      subobject ??
      (member.declaration.explicit
        ? undefined
        : (target ?? (acceptsArity(member, 1) ? (value ?? dependent) : undefined)))
    );
  }
  if (/^operator (new|delete)/.test(member.name)) return subobject ?? value ?? pointer ?? dependent;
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

/** Whether an unexpanded macro, which may hold an access label, stands between a member and the label above it. */
function mayFollowHiddenLabel(member: Entity): boolean {
  const owner = ownerOf(member);
  if (!owner || !('place' in member)) return false;
  const { labels, members } = owner.declaration;
  const from = labels.findLast(({ start }) => start < member.place.start)?.end ?? 0;
  return members.some(
    (each) => each.kind === 'macro' && !each.expanded && from <= each.start && each.start < member.place.start,
  );
}

/** Where the grantor has members or bases that the model does not know, any unresolved use may be one of them. */
function unknownMemberNeeds(
  grantor: ClassEntity,
  analyses: readonly Analysis[],
  contacts: readonly Contacts[],
): AccessDoubt[] {
  const unread = [grantor, ...ancestorsOf(grantor)].some(unreadPartOf);
  const unseenBase = unseenBaseOf(grantor);
  if (!unread && !unseenBase) return [];
  const knowsGrantor = contacts.some(({ any }) => any);
  const suspect = analyses
    .flatMap(({ references }) => references)
    .find(({ form, resolved, targets, object, namingClass }) => {
      const receiver = namingClass ?? object;
      if (receiver?.kind === 'class') {
        const isUnsure = form === 'name' ? targets.length === 0 || targets.some(mayFollowHiddenLabel) : !resolved;
        return isOrDerivesFrom(receiver.entity, grantor) && isUnsure;
      }
      const isUnknown = receiver && (isOpaque(receiver) || receiver.kind === 'external');
      return form === 'name' && !resolved && isUnknown && (knowsGrantor || isDependent(receiver));
    });
  const handled = unread
    ? contacts.map(({ value, target, subobject }) => value ?? target ?? subobject).find(Boolean)
    : undefined;
  const place = suspect?.place ?? handled;
  const missing =
    unread || !unseenBase
      ? `part of \`${displayName(grantor)}\` could not be read`
      : `the base \`${describeType(unseenBase.type)}\` was not found`;
  return place ? [{ reason: `${missing}, so not all of its members are known`, place }] : [];
}

function hiddenNeeds(grantor: ClassEntity, part: DeclaredEntity, meetsGrantor: boolean): AccessDoubt[] {
  const damage = damageIn(part.file, part.declaration);
  const doubts: AccessDoubt[] = damage ? [{ reason: 'part of its code could not be parsed', place: damage }] : [];
  const mentions = hiddenMentionsIn(part);
  if (mentions.isEmpty) return doubts;
  const { byName, bases } = restrictionsOf(grantor);
  // Unseen code that names the class, or a macro that is given its objects, may construct, copy or convert them.
  const [macro] = meetsGrantor ? [...mentions.knownMacros, ...mentions.unknownMacros] : [];
  const handling =
    mentions.of(grantor.name) ??
    (macro && { reason: `the macro \`${macro.word}\` may handle objects of \`${grantor.name}\``, place: macro.place });
  for (const [member] of byName.values()) {
    const doubt =
      member &&
      ((isNameless(member) ? handling : undefined) ?? (isConstructor(member) ? undefined : mentions.of(member.name)));
    if (doubt) doubts.push({ ...doubt, member });
  }
  if (handling && bases.size > 0) doubts.push(handling);
  const [unknown] = unreadPartOf(grantor) ? mentions.unknownMacros : [];
  if (unknown)
    doubts.push({ reason: `the macro \`${unknown.word}\` is not defined in the workspace`, place: unknown.place });
  return doubts;
}

/** The ways in which code may need non-public access although no reference shows it. */
export function unseenNeeds(
  grantor: ClassEntity,
  parts: readonly DeclaredEntity[],
  used: ReadonlySet<MemberEntity>,
): AccessDoubt[] {
  if (rulesOut(() => restrictsNamesOnly(grantor))) return parts.flatMap((part) => hiddenNeeds(grantor, part, false));
  const nameless = [...restrictionsOf(grantor).members].filter(isNameless).filter((member) => !used.has(member));

  const analyses = parts.map(analysisOf);
  const contacts = analyses.map((analysis) => contactsIn(analysis, grantor));
  const doubts = unknownMemberNeeds(grantor, analyses, contacts);
  for (const [position, analysis] of analyses.entries()) {
    const own = contacts[position] ?? {};
    doubts.push(...hiddenNeeds(grantor, analysis.entity, !!own.any), ...baseNeeds(grantor, analysis, own));
    for (const member of nameless) {
      const isOpenToHead = analysis.entity.kind === 'class' && member.access === 'protected';
      const place = isOpenToHead ? undefined : contactCalling(member, own);
      if (place) doubts.push({ reason: `\`${member.name}\` may be called implicitly`, place, member });
    }
  }
  return doubts;
}
