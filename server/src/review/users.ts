import { groupBy } from '../index/multimap';
import type { Place } from '../text/span';
import { usersOf, type Standing } from '../usage/access/users';
import { distinctPlaces } from './report';
import { displayName, type DeclaredEntity } from '../semantics';

export interface UsersView {
  /** One for each class or function: the class itself first, then subclasses, friends and others. */
  groups: { standing: Standing; name: string; places: Place[] }[];
  /** Why there may be more. */
  doubt?: { reason: string; place: Place };
}

const nearestFirst: readonly Standing[] = ['class', 'subclass', 'friend', 'other'];

/** Who uses a member, as declared in its class. */
export function usersView(member: DeclaredEntity): UsersView {
  const { uses, doubt } = usersOf(member);
  const groups = nearestFirst.flatMap((standing) => {
    const byName = groupBy(
      uses.filter((use) => use.standing === standing),
      ({ user }) => displayName(standing === 'class' ? (member.owner ?? user) : user),
    );
    return [...byName.keys()].map((name) => ({
      standing,
      name,
      places: distinctPlaces(byName.get(name).map(({ reference }) => reference.place)),
    }));
  });
  return { groups, doubt: doubt && { reason: doubt.reason, place: doubt.place } };
}
