import type { Denial } from '../denial/denials';
import { friendName, friendPlace } from '../../../usage/access/friendship';
import {
  describeType,
  displayName,
  isConstructor,
  isCopyOrMove,
  isDestructor,
  type FriendEntity,
} from '../../../semantics';
import { placeOf } from '../../../text/span';
import type { Related } from '../../rule';

const quoted = (name: string): string => `\`${name}\``;

function keeperName({ barrier: { keeper }, naming }: Denial): string {
  return quoted(
    keeper === naming.entity ? describeType({ ...naming, const: false, reference: undefined }) : displayName(keeper),
  );
}

function actorName({ actor: { classes, functions } }: Denial, preferFunction = false): string {
  const [cls] = classes;
  const [fn] = functions;
  const named = fn && (preferFunction || !fn.owner) ? fn : cls?.entity;
  return named ? quoted(displayName(named)) : 'this code';
}

function whatIsClosed(denial: Denial): string {
  const { member, barrier, reference } = denial;
  const keeper = keeperName(denial);
  if (barrier.base) {
    const { type, specifier } = barrier.base;
    const relation = `${specifier.access} base of ${keeper}`;
    return reference.form === 'base'
      ? `${quoted(describeType(type))} is a ${relation}`
      : `${quoted(member.name)} comes from ${quoted(describeType(type))}, a ${relation}`;
  }
  const { access } = barrier.declaration;
  if (isDestructor(member)) return `The destructor of ${keeper} is ${access}`;
  if (member.kind !== 'function' || !isConstructor(member)) return `${quoted(member.name)} is ${access} in ${keeper}`;
  return `This ${isCopyOrMove(member) ? 'copying ' : ''}constructor of ${keeper} is ${access}`;
}

function whyNot(denial: Denial): string {
  const { reason, member, barrier } = denial;
  const [keeper, actor] = [keeperName(denial), actorName(denial)];
  const user = 'user' in reason ? quoted(displayName(reason.user)) : actor;
  const friend = 'friend' in reason && reason.friend ? quoted(friendName(reason.friend)) : '';
  switch (reason.kind) {
    case 'heir-of-friend':
      return `: ${user} derives from the friend ${friend}, but friendship is not inherited`;
    case 'friend-of-base':
      return `: ${friend} is a friend of its base ${quoted(displayName(reason.friend.owner))}, but friendship is not inherited`;
    case 'friend-of-subclass':
      return `: ${friend} is a friend of the subclass ${quoted(displayName(reason.friend.owner))}, which has no access to pass on`;
    case 'not-transitive':
      return `: ${quoted(friendName(reason.link))} is a friend of the friend ${friend}, but friendship is not transitive`;
    case 'not-mutual':
      return `: ${user} befriends ${keeper}, but friendship is not mutual`;
    case 'base-object':
      if (isConstructor(member)) return `: ${user} may use it for its own base, not to make a separate ${keeper}`;
      return `: ${user} may use it on a ${user}, but not through a base object, which may belong to another subclass`;
    case 'member-pointer':
      return `: a pointer to it must be named through the subclass, as ${quoted(`&${reason.user.name}::${member.name}`)}`;
    case 'specialisation':
      return reason.friend
        ? `: it befriends another specialisation, and ${quoted(describeType(reason.own))} is another class`
        : `: ${quoted(describeType(reason.own))} is another specialisation, and so another class`;
    case 'other-function':
      return `: the friend ${friend} is another function than this ${actorName(denial, true)}`;
    case 'subclass':
      return `: deriving from ${keeper} does not open its private ${barrier.base ? 'bases' : 'members'} to ${user}`;
    case 'encloses':
      return `: ${user} encloses it, but an enclosing class has no special access`;
    case 'stranger': {
      const isProtected = (barrier.declaration ?? barrier.base.specifier).access === 'protected';
      return `, and ${actor} is ${isProtected ? 'not a member, subclass or friend' : 'neither a member nor a friend'} of it`;
    }
  }
}

export function describeDenial(denial: Denial): string {
  return `${whatIsClosed(denial)}${whyNot(denial)}.`;
}

export function placesBehind({ barrier, reason, instantiatedBy }: Denial): Related[] {
  const { keeper, declaration, base } = barrier;
  const friends: (FriendEntity | undefined)[] = [
    'friend' in reason ? reason.friend : undefined,
    'link' in reason ? reason.link : undefined,
  ];
  return [
    base
      ? { place: placeOf(keeper.file.path, base.specifier), message: `The base is ${base.specifier.access}.` }
      : { place: declaration.place, message: `${quoted(declaration.name)} is declared ${declaration.access} here.` },
    ...friends.flatMap((friend) =>
      friend
        ? {
            place: friendPlace(friend),
            message: `${quoted(displayName(friend.owner))} befriends ${quoted(friendName(friend))} here.`,
          }
        : [],
    ),
    ...(instantiatedBy ? [{ place: instantiatedBy.place, message: 'The template is instantiated here.' }] : []),
  ];
}
