import type { Friendship, Graph, GraphNode } from '../../server/src/formats/graph/graph';
import type { Standing } from '../../server/src/review/standing';
import type { Verdict } from '../../server/src/review/views';

/** A node with its arrows in both directions. */
export interface Entry extends GraphNode {
  id: number;
  grants: Friendship[];
  receives: Friendship[];
}

export interface Filter {
  text: string;
  onlyUnused: boolean;
}

/** What most needs a look comes first, in the drawing, the grid and the lists. */
export const verdicts: Verdict[] = ['unused', 'used', 'unknown'];

export const unusedCount = (entry: Entry): number => entry.grants.filter((f) => f.verdict === 'unused').length;

export function standingsOf({ grants, hiddenFriends = 0 }: Entry): Standing[] {
  return [...grants.map(({ verdict }) => verdict), ...Array<Standing>(hiddenFriends).fill('hidden')];
}

export class Network {
  readonly entries: Entry[];

  constructor(readonly graph: Graph) {
    this.entries = graph.nodes.map((node, id) => ({ ...node, id, grants: [], receives: [] }));
    const rank = ({ verdict }: Friendship) => verdicts.indexOf(verdict);
    for (const friendship of graph.friendships.toSorted((a, b) => rank(a) - rank(b) || b.uses.length - a.uses.length)) {
      this.entries[friendship.grantor]?.grants.push(friendship);
      this.entries[friendship.friend]?.receives.push(friendship);
    }
  }

  /** What most needs a look comes first. Without search words, only classes that have friends are listed. */
  search({ text, onlyUnused }: Filter): Entry[] {
    const words = text.toLowerCase().split(/\s+/).filter(Boolean);
    const isExact = ({ name }: Entry) => Number(`::${name.toLowerCase()}`.endsWith(`::${words.join(' ')}`));
    return this.entries
      .filter((entry) => words.length > 0 || entry.grants.length > 0 || entry.id === this.graph.focus)
      .filter((entry) => words.every((word) => entry.name.toLowerCase().includes(word)))
      .filter((entry) => !onlyUnused || unusedCount(entry) > 0)
      .sort(
        (a, b) =>
          isExact(b) - isExact(a) ||
          unusedCount(b) - unusedCount(a) ||
          b.grants.length - a.grants.length ||
          a.name.localeCompare(b.name),
      );
  }

  /** The centres with their friends and grantors. `omitted` counts the nodes past `limit`. */
  around(centres: Entry[], limit: number): { entries: Entry[]; friendships: Friendship[]; omitted: number } {
    const ids = new Set<number>();
    const touching = new Set<Friendship>();
    for (const centre of centres) {
      ids.add(centre.id);
      for (const friendship of [...centre.grants, ...centre.receives]) {
        touching.add(friendship);
        ids.add(friendship.friend).add(friendship.grantor);
      }
    }
    const kept = new Set([...ids].slice(0, limit));
    return {
      entries: [...kept].flatMap((id) => this.entries[id] ?? []),
      friendships: [...touching].filter(({ grantor, friend }) => kept.has(grantor) && kept.has(friend)),
      omitted: ids.size - kept.size,
    };
  }
}
