import { memberLabel, reachOf, standingOf, useLabel } from '../../review/standing';
import type { ClassView, FriendView, Verdict } from '../../review/views';
import type { Access } from '../../summary/declarations';
import type { Place } from '../../text/span';

/** Line and column count from 1. The path is shown to the user, so it is usually relative. */
export interface SourceLocation {
  path: string;
  line: number;
  column: number;
}

export interface GraphNode {
  name: string;
  kind: 'class' | 'function';
  /** Missing for a friend that the workspace does not define. */
  location?: SourceLocation;
  members: { name: string; access: Access; location: SourceLocation }[];
  /** Its hidden friends that need no access. They get no arrows. */
  hiddenFriends?: number;
}

/** An arrow from the class that grants access to its friend. Both ends are positions in `nodes`. */
export interface Friendship {
  grantor: number;
  friend: number;
  verdict: Verdict;
  /** The `friend` keyword. */
  location: SourceLocation;
  uses: { member: string; locations: SourceLocation[] }[];
  /** The first few of `doubtCount`. */
  doubts: { reason: string; location: SourceLocation }[];
  doubtCount: number;
}

/** Plain data, so that it can cross into a browser. */
export interface Graph {
  nodes: GraphNode[];
  friendships: Friendship[];
  /** The node to start on. */
  focus?: number;
}

export type Locate = (place: Place) => SourceLocation;

const mostDoubts = 3;

const keyOf = (place: Place): string => `${place.path}:${place.start}`;

/** The classes that have or are friends, and the one at `focus` in any case. */
export function buildGraph(classes: readonly ClassView[], locate: Locate, focus?: Place): Graph {
  const graph: Graph = { nodes: [], friendships: [] };
  const positions = new Map<string, number>();
  const classesByPlace = new Map(classes.map((view) => [keyOf(view.place), view]));

  function intern(key: string, create: () => GraphNode): number {
    const position = positions.get(key) ?? graph.nodes.push(create()) - 1;
    positions.set(key, position);
    return position;
  }

  // One macro call can define several classes, so the place alone does not identify one.
  function classNode({ name, place, nonPublicMembers, friends }: ClassView): number {
    return intern(`${keyOf(place)} ${name}`, () => ({
      name,
      kind: 'class',
      location: locate(place),
      members: nonPublicMembers.map(({ name, isConstructor, access, place }) => ({
        name: memberLabel(name, isConstructor),
        access,
        location: locate(place),
      })),
      hiddenFriends: friends.filter((friend) => standingOf(friend) === 'hidden').length,
    }));
  }

  function friendNode({ name, kind, definition }: FriendView): number {
    const view = kind === 'class' && definition && classesByPlace.get(keyOf(definition));
    if (view) return classNode(view);
    const key = `${definition ? keyOf(definition) : kind} ${name}`;
    return intern(key, () => ({ name, kind, location: definition && locate(definition), members: [] }));
  }

  for (const view of classes) {
    for (const friend of view.friends) {
      if (standingOf(friend) === 'hidden') continue;
      graph.friendships.push({
        grantor: classNode(view),
        friend: friendNode(friend),
        verdict: friend.verdict,
        location: locate(friend.place),
        uses: friend.uses.map(({ member, isConstructor, places }) => ({
          member: memberLabel(member, isConstructor),
          locations: places.map(locate),
        })),
        doubts: friend.doubts.slice(0, mostDoubts).map(({ reason, place }) => ({ reason, location: locate(place) })),
        doubtCount: friend.doubts.length,
      });
    }
  }
  const focused = focus && classesByPlace.get(keyOf(focus));
  if (focused) graph.focus = classNode(focused);
  return graph;
}

/** The names on offer to the friends of a node: its own non-public members, and inherited ones that they use. */
export function memberNames(graph: Graph, node: number): string[] {
  const own = graph.nodes[node]?.members.map(({ name }) => name) ?? [];
  const used = graph.friendships.flatMap(({ grantor, uses }) => (grantor === node ? uses.map((u) => u.member) : []));
  return [...new Set([...own, ...used])];
}

/** What an arrow says, so that its meaning never rests on colour. */
export function arrowLabel(graph: Graph, { verdict, uses, grantor }: Friendship): string {
  return useLabel(verdict, uses.length, reachOf(graph.nodes[grantor]?.members ?? [], uses));
}
