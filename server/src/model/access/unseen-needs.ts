import { placeOf, type Place } from '../../text/span';
import { analysisOf, typeOfVariable } from '../analysis';
import { cached } from '../cache';
import { ancestorsOf, constructorsOf, fieldsOf, isOrDerivesFrom, unreadPartOf, unseenBaseOf } from '../classes';
import { damageIn, hiddenMentionsIn } from '../doubt';
import {
  displayName,
  isConstructor,
  isConversion,
  isDestructor,
  isInstanceMember,
  isOperator,
  type ClassEntity,
  type DeclaredEntity,
  type MemberEntity,
} from '../entities';
import { isCopyOrMove, parameterTypesOf } from '../functions';
import { libraryFamilyOf } from '../library';
import type { Analysis } from '../reference';
import { componentsOf, describeType, isOpaque, someComponent, type Type } from '../types';
import type { AccessDoubt } from './needs';
import { restrictionsOf } from './restrictions';

/** Members that code can use without spelling their name. */
function isNameless(member: MemberEntity): boolean {
  return isConstructor(member) || isDestructor(member) || isOperator(member);
}

/** The classes whose objects are made, in the context of whoever writes the braces, along with an aggregate. */
const elementClassesOf: (cls: ClassEntity) => readonly ClassEntity[] = cached(
  (cls: ClassEntity) => {
    if (constructorsOf(cls).some(({ declaration }) => !declaration.defaulted && !declaration.deleted)) return [];
    const classesIn = (type: Type): readonly ClassEntity[] => {
      if (type.reference || type.kind === 'pointer') return [];
      return [
        ...(type.kind === 'class' ? [type.entity, ...elementClassesOf(type.entity)] : []),
        ...componentsOf(type).flatMap(classesIn),
      ];
    };
    return [
      ...new Set(
        fieldsOf(cls)
          .filter(isInstanceMember)
          .flatMap((field) => classesIn(typeOfVariable(field))),
      ),
    ];
  },
  () => [],
);

/** Whether a type is the grantor or a subclass, or holds one by value. */
function holds(type: Type, grantor: ClassEntity): boolean {
  if (
    type.kind === 'class' &&
    [type.entity, ...elementClassesOf(type.entity)].some((cls) => isOrDerivesFrom(cls, grantor))
  )
    return true;
  if (type.kind === 'array') return holds(type.of, grantor);
  const isPointerLike =
    libraryFamilyOf(type) === 'owner' && !(type.kind === 'external' && type.name.endsWith('optional'));
  return 'args' in type && !isPointerLike && type.args.some((argument) => holds(argument, grantor));
}

function involves(type: Type, grantor: ClassEntity): boolean {
  return someComponent(type, (part) => part.kind === 'class' && isOrDerivesFrom(part.entity, grantor));
}

/** The first value that passes the test and is handed on, rather than just having a member picked from it. */
function firstHandled(analysis: Analysis, test: (type: Type) => boolean): Place | undefined {
  for (const [expression, { type, parent }] of analysis.expressions) {
    if (parent?.kind !== 'member' && test(type)) return placeOf(analysis.entity.file.path, expression);
  }
  return undefined;
}

/** The first place where a value may be converted to the grantor without the model seeing it. */
function firstConversionTarget(analysis: Analysis, grantor: ClassEntity): Place | undefined {
  return analysis.references.find(({ call, form, targets, object, resolved }) => {
    if (form === 'construct' && object?.kind === 'class' && object.entity === grantor) return false;
    if (form === 'construct' && call?.braces && object && holds(object, grantor)) return true;
    if (!call?.items.length && form !== 'operator') return false;
    const takesIt =
      targets.length > 1 &&
      targets.some((fn) => fn.kind === 'function' && parameterTypesOf(fn).some((type) => holds(type, grantor)));
    const isContainerOfIt = object?.kind === 'external' && holds(object, grantor);
    return takesIt || isContainerOfIt || (!resolved && !!call?.items.some(({ kind }) => kind === 'list'));
  })?.place;
}

/** A net under the conversions, copies and temporaries that the analysis does not spell out. */
function namelessNeeds(grantor: ClassEntity, analysis: Analysis, unused: readonly MemberEntity[]): AccessDoubt[] {
  const doubts: AccessDoubt[] = [];
  for (const member of unused) {
    if (member.kind !== 'function' || !isNameless(member)) continue;
    const convertsTo = isConstructor(member) && !isCopyOrMove(member);
    const allocates = /^operator (new|delete)/.test(member.name);
    let place: Place | undefined;
    if (convertsTo) place = member.declaration.explicit ? undefined : firstConversionTarget(analysis, grantor);
    else if (allocates) place = firstHandled(analysis, (type) => involves(type, grantor));
    else if (isCopyOrMove(member) || isDestructor(member) || isConversion(member)) {
      place = firstHandled(analysis, (type) => holds(type, grantor) && !(isDestructor(member) && type.reference));
      const { entity, references } = analysis;
      // A class copies its bases and fields in members that the compiler writes.
      const part =
        entity.kind !== 'function' &&
        references.find(({ form, object }) => form === 'construct' && object && holds(object, grantor));
      if (part) place ??= part.place;
      place ??= references.find(
        ({ form, call, object }) => form === 'construct' && call?.braces && object && holds(object, grantor),
      )?.place;
    }
    if (place) doubts.push({ reason: `\`${member.name}\` may be called implicitly`, place, member });
  }
  return doubts;
}

/** Where the grantor has members or bases that the model does not know, any unresolved use may be one of them. */
function unknownMemberNeeds(grantor: ClassEntity, analyses: readonly Analysis[]): AccessDoubt[] {
  const { bases, unseenBases } = restrictionsOf(grantor);
  const doubts: AccessDoubt[] = [];
  const name = displayName(grantor);
  const firstOf = (test: (type: Type) => boolean): Place | undefined =>
    analyses.map((analysis) => firstHandled(analysis, test)).find(Boolean);
  const handled = bases.size + unseenBases.length > 0 ? firstOf((type) => involves(type, grantor)) : undefined;
  if (handled) doubts.push({ reason: `it may convert \`${name}\` to a non-public base`, place: handled });

  const unread = [grantor, ...ancestorsOf(grantor)].some(unreadPartOf);
  const unseenBase = unseenBaseOf(grantor);
  if (!unread && !unseenBase) return doubts;
  const references = analyses.flatMap((analysis) => analysis.references);
  const knowsGrantor = references.some(({ targets }) =>
    targets.some((target) => target.kind === 'class' && isOrDerivesFrom(target, grantor)),
  );
  const suspect = references.find(({ form, resolved, targets, object, namingClass }) => {
    const receiver = namingClass ?? object;
    if (receiver?.kind === 'class') {
      return isOrDerivesFrom(receiver.entity, grantor) && (form === 'name' ? targets.length === 0 : !resolved);
    }
    const isUnknown = receiver && (isOpaque(receiver) || receiver.kind === 'external');
    return (
      form === 'name' &&
      !resolved &&
      isUnknown &&
      (knowsGrantor || receiver.kind === 'parameter' || (receiver.kind === 'unknown' && receiver.dependent))
    );
  });
  const place = suspect?.place ?? (unread ? firstOf((type) => holds(type, grantor)) : undefined);
  const missing =
    unread || !unseenBase
      ? `part of \`${name}\` could not be read`
      : `the base \`${describeType(unseenBase.type)}\` was not found`;
  if (place) doubts.push({ reason: `${missing}, so not all of its members are known`, place });
  return doubts;
}

/** The ways in which code may need non-public access although no reference shows it. */
export function unseenNeeds(
  grantor: ClassEntity,
  parts: readonly DeclaredEntity[],
  used: ReadonlySet<MemberEntity>,
): AccessDoubt[] {
  const { members, byName } = restrictionsOf(grantor);
  const unused = [...members].filter((member) => !used.has(member));
  const nameless = unused.filter(isNameless);
  const analyses = parts.map(analysisOf);
  const doubts = unknownMemberNeeds(grantor, analyses);
  const hasUnreadMembers = !!unreadPartOf(grantor);
  for (const part of parts) {
    const damage = damageIn(part.file, part.declaration);
    if (damage) doubts.push({ reason: 'part of its code could not be parsed', place: damage });
    const mentions = hiddenMentionsIn(part);
    if (mentions.isEmpty) continue;
    for (const [member] of byName.values()) {
      // Unseen code that names the class may construct or copy it.
      const doubt = member && mentions.of(isNameless(member) ? grantor.name : member.name);
      if (doubt) doubts.push({ ...doubt, member });
    }
    const [macro] = hasUnreadMembers ? mentions.unknownMacros : [];
    if (macro)
      doubts.push({ reason: `the macro \`${macro.word}\` is not defined in the workspace`, place: macro.place });
  }
  if (nameless.length > 0) for (const analysis of analyses) doubts.push(...namelessNeeds(grantor, analysis, nameless));
  return doubts;
}
