import { memberLabel, reachOf, standingOf } from '../review/standing';
import type { ClassView, FriendView, MemberView } from '../review/views';
import { counted } from '../text/prose';
import type { Place } from '../text/span';
import type { RankedClass } from './graph/ranking';
import type { Locator } from './results';
import { positionOf, printable, type Colors } from './terminal';

const STANDING_COLORS = { used: 'green', unused: 'yellow', unknown: 'blue', hidden: 'green' } as const;

const flat = <Item extends { location: object }>({ location, ...rest }: Item) => ({ ...rest, ...location });

export function reportJson(
  classes: readonly ClassView[],
  skipped: readonly { path: string; reason: string }[],
  locator: Locator,
  ranking?: readonly RankedClass[],
): string {
  const at = (place: Place) => {
    const { path, line, column } = locator.locate(place);
    return { path, line, column };
  };
  const friendOf = ({ name, kind, place, verdict, hidden, definition, uses, doubts }: FriendView) => ({
    name,
    kind,
    ...at(place),
    verdict,
    hidden,
    uses: uses.map(({ member }) => member),
    useSites: uses.flatMap(({ member, places }) => places.map((site) => ({ member, ...at(site) }))),
    doubts: doubts.map((doubt) => ({ reason: doubt.reason, ...at(doubt.place) })),
    definition: definition && at(definition),
  });
  const report = {
    classes: classes.map(({ name, place, nonPublicMembers, friends }) => ({
      name,
      ...at(place),
      nonPublicMembers: nonPublicMembers.map((member) => member.name),
      friends: friends.map(friendOf),
    })),
    skipped: skipped.map(({ path, reason }) => ({ path, reason })),
    ranking: ranking?.map(({ name, location, steps, doubts, ...counts }) => ({
      name,
      ...location,
      ...counts,
      steps: steps.map(flat),
      doubts: doubts.map(flat),
    })),
  };
  return `${JSON.stringify(report, undefined, 2)}\n`;
}

/** Only the classes that have friends. */
export function reportText(classes: readonly ClassView[], locator: Locator, colors: Colors): string {
  const grantors = classes.filter(({ friends }) => friends.length > 0);
  const blocks = grantors.map(({ name, place, nonPublicMembers, friends }) => {
    const lines = friends.map((friend) => {
      const standing = standingOf(friend);
      const verdict = colors[STANDING_COLORS[standing]](standing.padEnd('unknown'.length));
      const line = colors.dim(`(line ${locator.locate(friend.place).line})`);
      return `  ${verdict}  ${printable(friend.name)} ${line}${printable(detailOf(friend, nonPublicMembers))}`;
    });
    return [`${colors.bold(printable(name))}  ${colors.dim(positionOf(locator.locate(place)))}`, ...lines].join('\n');
  });

  const friends = grantors.flatMap((view) => view.friends);
  const verdicts = Object.keys(STANDING_COLORS).flatMap((standing) => {
    const count = friends.filter((friend) => standingOf(friend) === standing).length;
    return count > 0 || standing !== 'hidden' ? `${count} ${standing}` : [];
  });
  const total = counted(classes.length, 'class', 'classes');
  const summary =
    friends.length === 0
      ? `No friends in ${total}.`
      : `${counted(friends.length, 'friend')} in ${grantors.length} of ${total}: ${verdicts.join(', ')}.`;
  return `${[...blocks, summary].join('\n\n')}\n`;
}

function detailOf({ uses, doubts: [doubt] }: FriendView, members: MemberView[]): string {
  if (uses.length === 0) return doubt ? `: ${doubt.reason}` : '';
  const names = uses.map(({ member, isConstructor }) => memberLabel(member, isConstructor)).join(', ');
  return `: uses ${doubt ? 'at least ' : ''}${uses.length} of ${reachOf(members, uses)}: ${names}`;
}
