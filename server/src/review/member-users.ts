import type { SourceFile } from '../index/source-file';
import { entityAround, isOutOfLine, primaryOf, type Model } from '../semantics';
import { listOf } from '../text/prose';
import { touches, type Place } from '../text/span';
import type { Standing } from '../usage/access/users';
import { atMost, codeLink, inlines, joined } from './prose';
import { usersView, type UsersView } from './users';
import type { HoverView } from './views';

export interface MemberUsers extends UsersView {
  name: string;
  /** The name at the cursor. */
  place: Place;
}

const headings: Record<Standing, string> = {
  class: 'Its class',
  subclass: 'Subclasses',
  friend: 'Friends',
  other: 'Others',
};

/** For a cursor on the name of a member, where it is declared or defined. This searches the workspace. */
export function memberUsersAt(model: Model, file: SourceFile, offset: number): MemberUsers | undefined {
  const entity = file.isCpp ? entityAround(model, file, offset) : undefined;
  if (!entity?.owner || entity.kind === 'friend' || entity.name === '' || !touches(entity.place, offset))
    return undefined;
  const member = entity.kind === 'function' && isOutOfLine(entity) ? primaryOf(entity) : entity;
  return { name: entity.name, place: entity.place, ...usersView(member) };
}

/** "Used by its class, the friend Teller, and main". */
export function usersInBrief({ groups, doubt }: MemberUsers): string {
  const parts = Object.keys(headings).flatMap((standing) => {
    const names = groups.filter((group) => group.standing === standing).map(({ name }) => name);
    if (names.length === 0) return [];
    if (standing === 'class') return 'its class';
    const kind =
      standing === 'other' ? '' : `the ${standing}${names.length === 1 ? '' : standing === 'friend' ? 's' : 'es'} `;
    return kind + listOf(names, 2).replaceAll('`', '');
  });
  if (parts.length === 0) return doubt ? 'No use was found, but there may be some' : 'Used by nothing';
  return `Used by ${parts.join('; ')}${doubt ? '; maybe more' : ''}`;
}

export function usersHover(users: MemberUsers): HoverView {
  const { name, place: span, groups, doubt } = users;
  const items = Object.entries(headings).flatMap(([standing, heading]) => {
    const links = groups.flatMap((it) =>
      it.standing === standing && it.places[0] ? [[codeLink(it.name, it.places[0])]] : [],
    );
    return links.length > 0 ? [[{ text: `${heading}: ` }, ...joined(atMost(6, links))]] : [];
  });
  const lead = items.length > 0 ? `\`${name}\` is used by:` : `No use of \`${name}\` was found.`;
  const blocks: HoverView['blocks'] = [{ paragraph: inlines(lead) }];
  if (items.length > 0) blocks.push({ list: items });
  if (doubt) blocks.push({ paragraph: inlines(`There may be more, since ${doubt.reason}.`) });
  return { span, blocks };
}
