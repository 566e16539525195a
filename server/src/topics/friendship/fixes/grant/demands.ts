import { isOriginalConstructor, unseenConstructionIn } from '../../../../usage/access/construction';
import { faultOf } from '../../friend-faults';
import { targetOfFriend } from '../../../../usage/access/friend-targets';
import { friendName, grantorsOf, isHiddenFriend } from '../../../../usage/access/friendship';
import { needsOf, type Use } from '../../../../usage/access/needs';
import { unseenNeeds } from '../../../../usage/access/unseen-needs';
import {
  analysisOf,
  compareParameters,
  constructorsOf,
  definitionsOf,
  displayName,
  holdsWhenever,
  isConstructor,
  isCopyOrMove,
  isDestructor,
  isExact,
  isForbidden,
  isOperator,
  isSameClass,
  overloadsIn,
  twinsOf,
  type Analysis,
  type ClassEntity,
  type DeclaredEntity,
  type FriendEntity,
  type MemberEntity,
  type Reference,
} from '../../../../semantics';
import { isInExpansion, type Doubt } from '../../../../usage/doubt';
import { comparePlaces, encloses, type Place } from '../../../../text/span';
import { Refusal } from '../../../../editing/action';
import { macrosAround, requireWritten } from '../../../../editing/calls';
import { outermostClass } from '../../../../editing/insertion';
import { requireUnquoted } from '../../../../editing/quoting';
import { isAssertion } from '../../../../usage/effects/macro-reads';

/** One use by the friend, with the analysis that holds it. */
export interface Site {
  reference: Reference;
  analysis: Analysis;
}

/** A non-public member and the places where the friend uses it. */
export interface Demand<Member extends MemberEntity = MemberEntity> {
  member: Member;
  sites: Site[];
}

/** `isHarmless` picks the doubts about the friend's code that the caller can live with. */
export function checkReplaceable(friend: FriendEntity, isHarmless?: (doubt: Doubt) => boolean): void {
  const { owner, declaration, file, place } = friend;
  const name = friendName(friend);
  const fault = faultOf(friend)?.kind;
  if (isHiddenFriend(friend)) throw new Refusal(`\`${name}\` is defined in its friend declaration`, place);
  if (fault === 'self' || fault === 'nested' || fault === 'repeat' || fault === 'unused') {
    throw new Refusal(`\`${name}\` does not need this friendship, so it can simply be removed`, place);
  }
  if (declaration.fromMacro) throw new Refusal('a macro declares this friend', place);
  if (!holdsWhenever(file, declaration, owner.declaration)) {
    throw new Refusal(`\`${name}\` is a friend only in an \`#if\` branch`, place);
  }
  const { classes, doubts } = targetOfFriend(friend);
  const doubt = doubts.find((each) => !isHarmless?.(each));
  if (doubt) throw new Refusal(doubt.reason, doubt.place);
  if (classes.some((cls) => isSameClass(cls, owner))) {
    throw new Refusal(`\`${name}\` is another specialisation of the class itself`, place);
  }
  const [twin] = twinsOf(owner);
  if (twin) throw new Refusal(`\`${displayName(owner)}\` has a second definition`, twin.place);
}

/** A base or field whose constructor the model leaves open, although every constructor of its class picks one. */
function isInitialisedByName({ form, call, within }: Reference, grantor: ClassEntity): boolean {
  const holder = within.kind === 'class' ? within : within.kind === 'variable' ? within.owner : undefined;
  if (form !== 'construct' || call || !holder || (within.kind === 'variable' && within.declaration.static))
    return false;
  const name = within.kind === 'class' ? grantor.name : within.name;
  const constructors = constructorsOf(holder).filter((fn) => !isForbidden(fn));
  return (
    constructors.some((fn) => !isCopyOrMove(fn)) &&
    constructors.every((fn) => {
      const initialisers = definitionsOf(fn).map((each) => analysisOf(each).body?.initializers ?? []);
      if (initialisers.length === 0) return isCopyOrMove(fn);
      return initialisers.every((list) =>
        list.some((each) => each.name.text === name || each.name.text === holder.name),
      );
    })
  );
}

/** The uses in some code, or a refusal if there may be more than the model sees. */
function certainUses(grantor: ClassEntity, parts: readonly DeclaredEntity[]): Use[] {
  const { uses, doubts } = needsOf(grantor, parts);
  const settled = parts
    .filter(({ kind }) => kind === 'class' || kind === 'variable')
    .flatMap((part) => analysisOf(part).references)
    .filter((reference) => isInitialisedByName(reference, grantor));
  const isSettled = (place: Place, member?: MemberEntity): boolean =>
    !!member && isConstructor(member) && settled.some((each) => comparePlaces(each.place, place) === 0);
  // The model's net for silent calls spares members that are in use, and catches every factory. Another takes its place.
  const keyOf = ({ reason, place }: Doubt): string => `${reason} ${place.path}:${place.start}`;
  const net = unseenNeeds(grantor, parts, new Set());
  const netted = new Set(net.map(keyOf));
  const [doubt] = [
    ...doubts.filter((each) => !netted.has(keyOf(each)) && !isSettled(each.place, each.member)),
    ...net.filter(({ member }) => !member || !isOriginalConstructor(member)),
    ...parts.flatMap((part) => unseenConstructionIn(part, grantor) ?? []),
  ];
  if (doubt) throw new Refusal(doubt.reason, doubt.place);
  return uses.filter(({ reference, member }) => !isSettled(reference.place, member));
}

function isInBody({ within: { declaration }, place }: Reference): boolean {
  if (declaration.kind === 'function') return !!declaration.body && encloses(declaration.body, place);
  const initialiser = declaration.kind === 'variable' && !declaration.static && (declaration.value ?? declaration.args);
  return !!initialiser && initialiser.start <= place.end;
}

function checkRewritable({ member, reference }: Use, grantor: ClassEntity): void {
  const { form, place, resolved, namingClass, within, expression, syntax } = reference;
  const refuse = (reason: string): never => {
    throw new Refusal(reason, place);
  };
  if (form === 'base') refuse(`it converts \`${grantor.name}\` to its non-public base \`${member.name}\``);
  if (isDestructor(member)) refuse('it uses the destructor, which cannot take a key or be forwarded');
  if (isOperator(member)) refuse(`it uses \`${member.name}\`, which cannot take a key or be forwarded`);
  if (member.kind === 'function' && isCopyOrMove(member)) refuse('it uses a non-public copy or move constructor');
  if (form === 'implicit') refuse(`\`${member.name}\` is used without being named`);
  if (!resolved || !reference.targets.includes(member) || (namingClass && !isExact(namingClass))) {
    refuse(`it is not certain that this \`${member.name}\` belongs to \`${displayName(grantor)}\``);
  }
  if (within.kind === 'using') refuse(`a using-declaration names \`${member.name}\``);
  if (
    within.kind === 'friend' ||
    (within.kind === 'function' && within.friendOf && syntax === within.declaration.name)
  ) {
    refuse(`a friend declaration names \`${member.name}\``);
  }
  // The inline functions of a class, however deeply nested, are defined only once the outermost class is complete.
  const outer = outermostClass(grantor);
  const isEarly = outer?.file === within.file && encloses(outer.declaration, place) && !isInBody(reference);
  if (isEarly && (member.kind === 'variable' || member.kind === 'function')) {
    refuse(`\`${member.name}\` is needed before \`${outer.name}\` is complete`);
  }
  if (isInExpansion(reference)) refuse(`\`${member.name}\` is used by the expansion of a macro`);
  if (form !== 'name') return;
  requireWritten(reference);
  requireUnquoted(reference);
  const isWholeArgument = macrosAround(reference).some(
    ({ name, call }) => !isAssertion(name) && call.args.items.some((item) => item === expression),
  );
  if (isWholeArgument && expression?.kind === 'name' && !expression.name.qualifier) {
    refuse(`\`${member.name}\` is handed to a macro, which may treat it as a mere name`);
  }
}

/** The members that a use may mean. Overloads that differ only in `const` go together, as callers expect. */
function membersBehind({ reference }: Use): MemberEntity[] {
  return (reference.targets as readonly MemberEntity[]).flatMap((target) => {
    if (target.kind !== 'function' || !target.owner || isConstructor(target)) return [target];
    return overloadsIn(target.owner, target.name).filter(
      (fn) => fn === target || (fn.access !== 'public' && !isForbidden(fn) && compareParameters(fn, target) === 'same'),
    );
  });
}

function siteOf(found: Reference): Site {
  // The analysis may have been made again since the use was found.
  const analysis = analysisOf(found.within);
  const isSame = ({ form, place }: Reference): boolean =>
    form === found.form && comparePlaces(place, found.place) === 0;
  const reference = analysis.references.includes(found) ? found : (analysis.references.find(isSame) ?? found);
  return { reference, analysis };
}

/** What some friends of one class use, in the order of its declaration. Refuses unless every use can be rewritten. */
export function demandsOf(friends: readonly FriendEntity[], grantor: ClassEntity): Demand[] {
  for (const friend of friends) checkReplaceable(friend);
  const isOwnDeclaration = ({ file, declaration }: DeclaredEntity): boolean =>
    friends.some((friend) => friend.file === file && encloses(friend.declaration, declaration));
  const parts = [...new Set(friends.flatMap((friend) => targetOfFriend(friend).parts))];
  const demands = new Map<MemberEntity, Demand>();
  const seen = new Set<string>();
  for (const use of certainUses(
    grantor,
    parts.filter((part) => !isOwnDeclaration(part)),
  )) {
    // What a base grants the friend as well needs nothing from this class.
    const { owner } = use.member;
    if (owner && owner !== grantor && grantorsOf(use.reference.within).includes(owner)) continue;
    checkRewritable(use, grantor);
    // Declarators that share a type each report its names.
    const key = `${use.reference.form} ${use.reference.place.path}:${use.reference.place.start}`;
    if (seen.has(key)) continue;
    seen.add(key);
    const site = siteOf(use.reference);
    for (const member of new Set(membersBehind(use))) {
      demands.set(member, { member, sites: [...(demands.get(member)?.sites ?? []), site] });
    }
  }
  if (demands.size === 0) {
    throw new Refusal('it uses no non-public member, so it can simply be removed', friends[0]?.place ?? grantor.place);
  }
  return [...demands.values()].sort((a, b) => comparePlaces(a.member.place, b.member.place));
}

export function demandsOfKind<Kind extends MemberEntity['kind']>(demands: readonly Demand[], ...kinds: Kind[]) {
  return demands.filter((demand): demand is Demand<Extract<MemberEntity, { kind: Kind }>> =>
    (kinds as string[]).includes(demand.member.kind),
  );
}

/** Each use once, outer expressions before those that start with them. */
export function sitesOf<Member extends MemberEntity>(demands: readonly Demand<Member>[]): [Site, Member][] {
  const sites = new Map(demands.flatMap(({ member, sites }) => sites.map((site) => [site, member] as const)));
  return [...sites].sort(([a], [b]) => comparePlaces(b.reference.place, a.reference.place));
}
