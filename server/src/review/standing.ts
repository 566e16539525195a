// The words for a friend, so that lenses, hovers, reports and the graph agree. The graph's page imports this file.
import { counted } from '../text/prose';
import type { FriendView, Verdict } from './views';

export type Standing = Verdict | 'hidden';

/** A function defined in its friend declaration is a friend to be found by lookup, so it is never called unused. */
export function standingOf({ verdict, hidden }: Pick<FriendView, 'verdict' | 'hidden'>): Standing {
  return hidden && verdict === 'unused' ? 'hidden' : verdict;
}

/** "uses 2 of 14", or the standing where there is no use to count. */
export function useLabel(standing: Standing, used: number, total: number): string {
  if (standing === 'hidden') return 'hidden friend';
  return used > 0 ? `uses ${used} of ${total}` : standing;
}

/** A class's non-public members, and those that it inherits once the friend uses them. */
export function reachOf(members: readonly { name: string }[], uses: readonly { member: string }[]): number {
  return new Set([...members.map(({ name }) => name), ...uses.map(({ member }) => member)]).size;
}

/** "5 friends · 1 unused · 2 hidden". */
export function tallyOf(standings: readonly Standing[]): string {
  const counts = (['unused', 'unknown', 'hidden'] as const).flatMap((standing) => {
    const count = standings.filter((each) => each === standing).length;
    return count > 0 ? `${count} ${standing}` : [];
  });
  return [counted(standings.length, 'friend'), ...counts].join(' · ');
}

export function memberLabel(name: string, isConstructor: boolean | undefined): string {
  return isConstructor ? `${name} (constructor)` : name;
}
