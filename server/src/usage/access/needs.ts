import { selectionsIn } from '../../summary/bodies';
import { mayMention } from '../mentions';
import {
  analysisOf,
  anyField,
  basesOf,
  classesAround,
  derivesFrom,
  holdsWhenever,
  isConstructor,
  isConversion,
  isDependent,
  isDestructor,
  isInstanceMember,
  isOrDerivesFrom,
  isSameClass,
  memberTableOf,
  reachOfMacro,
  ownerOf,
  type ClassEntity,
  type DeclaredEntity,
  type Entity,
  type MemberEntity,
  type Reference,
} from '../../semantics';
import type { Doubt } from '../doubt';
import { mayMeanAnother, unsureHeadOf } from './misreadings';
import { relevantParts, restrictsNamesOnly } from './relevance';
import { restrictionsOf } from './restrictions';
import { unseenNeeds } from './unseen-needs';

export interface Use {
  /** A non-public member, or a non-public base for a reference of the form `base`. */
  member: MemberEntity;
  reference: Reference;
  /** False when it rests on a dependent receiver or an undecided overload: true enough to count, not to rewrite. */
  exact: boolean;
}

export interface AccessDoubt extends Doubt {
  /** The only member in question. Without it, any may be used. */
  member?: MemberEntity;
}

/** What some code needs from a class beyond its public interface. With neither uses nor doubts, it needs nothing. */
export interface Needs {
  uses: Use[];
  doubts: AccessDoubt[];
}

function inheritsOpenly(cls: ClassEntity, base: ClassEntity): boolean {
  const reached = new Set([cls]);
  for (const next of reached) {
    for (const { entity, specifier } of basesOf(next))
      if (entity && specifier.access !== 'private') reached.add(entity);
  }
  return reached.has(base);
}

/** Whether a protected member is reached the way any subclass may reach it. */
function isOpenToSubclass(reference: Reference, member: MemberEntity, grantor: ClassEntity): boolean {
  const { owner } = member;
  if (member.access !== 'protected' || !owner || !inheritsOpenly(grantor, owner)) return false;
  const { within, object, place, scope } = reference;
  // Template arguments may name another specialisation, which is another class.
  const isSpelledWithArguments =
    !reference.implicitThis && !!reference.namingClass?.args.length && !isConstructor(member) && !isDestructor(member);
  if (scope.enclosingFunction?.friendOf || isSpelledWithArguments) return false;
  return classesAround(scope).some((cls) => {
    if (
      isSameClass(cls, grantor) ||
      unsureHeadOf(cls) ||
      !basesOf(cls).some(({ entity }) => entity && inheritsOpenly(entity, grantor))
    )
      return false;
    if (isConstructor(member) || isDestructor(member)) {
      const { body } = analysisOf(within);
      return (
        within === cls ||
        reference.subobject === 'base' ||
        !!body?.initializers.some(({ name }) => name.start === place.start)
      );
    }
    return !isInstanceMember(member) || (object?.kind === 'class' && isOrDerivesFrom(object.entity, cls));
  });
}

/** The restricted member of the grantor that a target is, or stands for in a specialisation or `#if` twin. */
function asRestricted(target: Entity, reference: Reference, grantor: ClassEntity): MemberEntity | undefined {
  const owner = ownerOf(target);
  if (!owner) return undefined;
  const { members, byName } = restrictionsOf(grantor);
  const member = target as MemberEntity;
  if (owner !== grantor && isSameClass(owner, grantor)) {
    return member.access === 'public' ? undefined : byName.get(member.name)[0];
  }
  if (!members.has(member)) {
    // A copy operation that seems never to be defined may be defined in code outside the workspace.
    const isCalledAnyway =
      owner === grantor && member.kind === 'function' && member.access !== 'public' && !member.declaration.deleted;
    return isCalledAnyway && reference.resolved && reference.targets.length === 1 ? member : undefined;
  }
  const isReopened =
    reference.namingClass?.entity === grantor &&
    owner !== grantor &&
    memberTableOf(grantor)
      .get(member.name)
      .some(
        ({ kind, access, file, declaration }) =>
          kind === 'using' && access === 'public' && holdsWhenever(file, declaration, grantor.declaration),
      );
  if (isReopened) return undefined;
  // A public member of a non-public base is restricted only when named through the grantor.
  const named = reference.namingClass?.entity;
  if (member.access === 'public' && !(named && isOrDerivesFrom(named, grantor))) return undefined;
  // A subclass's friend reaches an inherited member only on objects of that subclass.
  const { object, resolved } = reference;
  const isOnAnother = resolved && object?.kind === 'class' && !isOrDerivesFrom(object.entity, grantor);
  if (owner !== grantor && isOnAnother && isInstanceMember(member)) return undefined;
  return isOpenToSubclass(reference, member, grantor) ? undefined : member;
}

function candidatesFor({ form, name }: Reference, grantor: ClassEntity): readonly MemberEntity[] {
  const { byName, members } = restrictionsOf(grantor);
  if (form === 'construct') return byName.get(grantor.name).filter(isConstructor);
  if (form === 'destroy') return byName.get(`~${grantor.name}`);
  if (/^operator \w/.test(name) && !byName.has(name)) return [...members].filter(isConversion);
  if (name === anyField) return [...members].filter((member) => member.kind === 'variable' && isInstanceMember(member));
  return byName.get(name).filter((member) => !isConstructor(member));
}

/** `FIELD(Widget, size)`: a macro that puts its arguments after `.` or `::` is given the class beside the name. */
function isSelectedFrom(grantor: ClassEntity, { inMacro, within, expression }: Reference): boolean {
  const expressions = inMacro ? analysisOf(within).expressions : undefined;
  const call = expression?.kind === 'name' ? expressions?.get(expression)?.parent : undefined;
  if (call?.kind !== 'call' || call.callee.kind !== 'name') return false;
  return (
    reachOfMacro(grantor.model, call.callee.name.text).selectsMembers &&
    call.args.items.some((item) => expressions?.get(item)?.reference?.targets.includes(grantor))
  );
}

function weigh(reference: Reference, grantor: ClassEntity, needs: Needs): void {
  const { form, targets, resolved, object, place } = reference;
  if (form === 'base') {
    const [base] = targets;
    const isHidden = base?.kind === 'class' && restrictionsOf(grantor).bases.has(base);
    if (isHidden && object?.kind === 'class' && isOrDerivesFrom(object.entity, grantor)) {
      needs.uses.push({ member: base, reference, exact: true });
    }
    return;
  }
  const hits = targets.flatMap((target) => asRestricted(target, reference, grantor) ?? []);
  const [hit] = hits;
  if (hit) {
    const isConvertedUnknown = form === 'construct' && !resolved;
    if (hits.length === targets.length && !isConvertedUnknown) {
      needs.uses.push({ member: hit, reference, exact: resolved && hits.length === 1 });
    } else {
      needs.doubts.push({ reason: `it may call a non-public overload of \`${hit.name}\``, place, member: hit });
    }
    return;
  }
  if (resolved && (form !== 'name' || !restrictionsOf(grantor).byName.has(reference.name))) return;
  const [candidate, ...others] = candidatesFor(reference, grantor);
  if (!candidate || targets.some((target) => target === candidate)) return;
  if (resolved) {
    const isOverloaded = targets.some((target) => ownerOf(target) === candidate.owner);
    const reason = `a macro or an \`#if\` may make this \`${candidate.name}\` the non-public one`;
    if (mayMeanAnother(reference, isOverloaded)) needs.doubts.push({ reason, place, member: candidate });
    return;
  }
  const isOtherClass = object?.kind === 'class' && form !== 'name' && !isOrDerivesFrom(object.entity, grantor);
  if (isOtherClass && !derivesFrom(grantor, object.entity)) return;
  const isNamedOnParameter =
    object && isDependent(object) && (form === 'name' || (object.kind === 'parameter' && reference.call));
  if ((isNamedOnParameter && targets.length === 0) || isSelectedFrom(grantor, reference)) {
    needs.uses.push({ member: candidate, reference, exact: false });
    return;
  }
  const reason =
    form === 'name'
      ? `\`${candidate.name}\` is used where it could not be resolved`
      : `a value of unknown type may use \`${candidate.name}\``;
  for (const member of reference.name === anyField ? [candidate, ...others] : [candidate])
    needs.doubts.push({ reason, place, member });
}

/** What the given declarations need from a class that only its members and friends may have. */
export function needsOf(grantor: ClassEntity, declarations: readonly DeclaredEntity[]): Needs {
  const parts = relevantParts(grantor, declarations);
  const needs: Needs = { uses: [], doubts: [] };
  for (const part of parts) for (const reference of analysisOf(part).references) weigh(reference, grantor, needs);
  const used = new Set(needs.uses.map(({ member }) => member));
  needs.doubts.push(...unseenNeeds(grantor, parts, used));
  return needs;
}

/** A quick way to a yes: whether a reference shows a use or a doubt. Short and likely bodies are resolved first. */
export function showsNeed(grantor: ClassEntity, parts: readonly DeclaredEntity[]): boolean {
  const { byName } = restrictionsOf(grantor);
  const names = [...byName.keys()];
  const sizeOf = ({ declaration }: DeclaredEntity): number => declaration.end - declaration.start;
  const bodies = parts.filter((part) => part.kind === 'function' && part.declaration.body);
  const needs: Needs = { uses: [], doubts: [] };
  const shows = (part: DeclaredEntity): boolean => {
    for (const reference of analysisOf(part).references) weigh(reference, grantor, needs);
    return needs.uses.length + needs.doubts.length > 0;
  };
  const selects = ({ declaration }: DeclaredEntity): boolean =>
    declaration.kind === 'function' &&
    !!declaration.body &&
    selectionsIn(declaration.body).some((name) => byName.has(name));
  bodies.sort((a, b) => sizeOf(a) - sizeOf(b));
  return (
    bodies.some((part) => selects(part) && shows(part)) ||
    bodies.some((part) => mayMention(part, ...names) && shows(part)) ||
    (!restrictsNamesOnly(grantor) && parts.some(shows))
  );
}
