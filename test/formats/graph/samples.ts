import { buildGraph, type Graph, type Locate } from '../../../server/src/formats/graph';
import type { RankedClass } from '../../../server/src/formats/graph/ranking';
import type { ClassView, FriendView, Verdict } from '../../../server/src/review/views';
import type { Place } from '../../../server/src/text/span';

let places = 0;
export const somewhere = (path = 'a.h'): Place => ({ path, start: ++places, end: places });
export const locate: Locate = ({ path, start }) => ({ path, line: start, column: 1 });

export function classNamed(name: string, members: string[] = [], path?: string): ClassView {
  const nonPublicMembers = members.map((name) => ({ name, access: 'private' as const, place: somewhere(path) }));
  return { name, place: somewhere(path), nonPublicMembers, friends: [] };
}

/** A friend given by name alone is a function that nothing defines. */
export function befriend(grantor: ClassView, friend: ClassView | string, verdict: Verdict, uses: string[] = []): void {
  const identity: Pick<FriendView, 'name' | 'kind' | 'definition'> =
    typeof friend === 'string'
      ? { name: friend, kind: 'function' }
      : { name: friend.name, kind: 'class', definition: friend.place };
  const { path } = grantor.place;
  grantor.friends.push({
    ...identity,
    verdict,
    place: somewhere(path),
    uses: uses.map((member) => ({ member, places: [somewhere(path)] })),
    doubts: verdict === 'unknown' ? [{ reason: `\`${identity.name}\` is unseen`, place: somewhere(path) }] : [],
  });
}

export const awkwardNames = ['Foo<a, "b">', 'operator<<', 'S<"</script><img src=x><!--">', "C<'\\\\', a&lt>::_x_"];

export function awkwardGraph(): Graph {
  const [name, ...friends] = awkwardNames;
  const grantor = classNamed(name, ['operator<', '<b>'], 'odd: <b>"#1" 100%.h');
  befriend(grantor, friends[0], 'used', ['operator<']);
  befriend(grantor, friends[1], 'unknown');
  befriend(grantor, friends[2], 'unused');
  return buildGraph([grantor], locate);
}

/** A binary tree: class n befriends 2n and 2n + 1. */
export function largeGraph(size: number): Graph {
  const classes = Array.from({ length: size }, (_, index) => classNamed(`big::Class${index + 1}`, ['x']));
  classes.slice(1).forEach((friend, index) => befriend(classes[index >> 1], friend, 'used', ['x']));
  return buildGraph(classes, locate);
}

/** One class, of whose friends the last third are unused. */
export function crowdedGraph(size: number): Graph {
  const members = Array.from({ length: 30 }, (_, index) => `member${index}_`);
  const hub = classNamed('Hub', members);
  const friends = Array.from({ length: size }, (_, index) => classNamed(`QuiteLongFriend${index + 1}`));
  friends.forEach((friend, index) => {
    if (index < size - Math.ceil(size / 3)) befriend(hub, friend, 'used', members.slice(index % 20, (index % 20) + 3));
    else befriend(hub, friend, 'unused');
  });
  return buildGraph([hub, ...friends], locate);
}

export function sampleRanking(): RankedClass[] {
  const measured = (name: string, path: string, canTouch: number, gain: number): RankedClass => {
    const location = locate(somewhere(path));
    const steps = gain > 0 ? [{ kind: 'remove-friend' as const, name: 'Idle', location }] : [];
    const [afterTightening, afterMoves] = [canTouch - gain, canTouch - gain];
    return { name, location, published: false, canTouch, doTouch: 1, afterTightening, afterMoves, steps, doubts: [] };
  };
  const loose = measured('Loose', 'src/ui/loose.h', 20, 4);
  loose.doubts.push({ reason: '`Ghost` is unseen', location: loose.location });
  return [measured('Worst', 'src/core/worst.h', 60, 40), loose, measured('Tight', 'src/ui/tight.h', 10, 0)];
}
