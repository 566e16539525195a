import { arrowLabel, type Friendship, memberNames } from '../../server/src/formats/graph/graph';
import { counted } from '../../server/src/text/prose';
import { html, splitName } from './dom';
import { sourceLink } from './host';
import { linkByArrowKeys } from './keyboard';
import type { Entry, Network } from './network';

function cell(friend: string, friendship: Friendship, member: string): HTMLElement {
  const use = friendship.uses.find((candidate) => candidate.member === member);
  if (use) {
    const label = `${friend} uses ${member} in ${counted(use.locations.length, 'place')}`;
    return html('td', { class: 'use' }, sourceLink(use.locations, String(use.locations.length || '•'), label));
  }
  if (friendship.verdict === 'unknown') return html('td', { class: 'maybe', 'aria-label': 'unknown' }, '?');
  return html('td', { class: 'none', 'aria-label': 'no use found' }, '·');
}

/** A column for each friend and a row for each non-public member, the most shared first. */
export function usageGrid(network: Network, entry: Entry): HTMLElement {
  const columns = entry.grants.map((friendship) => ({
    friendship,
    name: network.entries[friendship.friend]?.name ?? '',
  }));
  const users = (member: string) => entry.grants.filter(({ uses }) => uses.some((u) => u.member === member)).length;
  const rows = memberNames(network.graph, entry.id)
    .map((name) => ({ name, users: users(name), own: entry.members.find((member) => member.name === name) }))
    .sort((a, b) => b.users - a.users);
  if (rows.length === 0) return html('p', { class: 'muted' }, 'It declares no non-public members.');

  const headings = columns.map(({ friendship, name }) =>
    html('th', { scope: 'col' }, sourceLink([friendship.location], splitName(name).base, name)),
  );
  const body = rows.map(({ name, users, own }) =>
    html(
      'tr',
      { class: users === 0 ? 'untouched' : undefined },
      html(
        'th',
        { scope: 'row' },
        sourceLink(own ? [own.location] : [], name),
        own?.access !== 'private' && html('small', {}, own?.access ?? 'inherited'),
      ),
      ...columns.map((column) => cell(column.name, column.friendship, name)),
    ),
  );
  const table = html(
    'table',
    { class: 'grid', 'aria-label': 'Friends against non-public members' },
    html('thead', {}, html('tr', {}, html('td'), ...headings)),
    html('tbody', {}, ...body),
  );
  linkByArrowKeys([...table.querySelectorAll('a')]);
  return html('div', { class: 'grid-scroller' }, table);
}

/** A row for each friend, with the members that it uses or the reason why that is unknown. */
export function usageRows(network: Network, entry: Entry): HTMLElement {
  const rows = entry.grants.map((friendship) => {
    const { verdict, location, uses, doubts } = friendship;
    const name = network.entries[friendship.friend]?.name ?? '';
    const used = uses.map(({ member, locations }) =>
      sourceLink(locations, member, `${name} uses ${member} in ${counted(locations.length, 'place')}`),
    );
    const doubt = verdict === 'unknown' && doubts[0];
    return html(
      'tr',
      { class: verdict },
      html('th', { scope: 'row' }, sourceLink([location], splitName(name).base, name)),
      html(
        'td',
        {},
        html('strong', {}, arrowLabel(network.graph, friendship)),
        ...used,
        doubt && sourceLink([doubt.location], doubt.reason.replaceAll('`', '')),
      ),
    );
  });
  const table = html(
    'table',
    { class: 'grid rows', 'aria-label': 'Friends and what they use' },
    html('tbody', {}, ...rows),
  );
  linkByArrowKeys([...table.querySelectorAll('a')]);
  return table;
}
