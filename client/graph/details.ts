import { arrowLabel, type Friendship } from '../../server/src/formats/graph/graph';
import { tallyOf } from '../../server/src/review/standing';
import { counted } from '../../server/src/text/prose';
import { button, html, splitName } from './dom';
import { usageGrid, usageRows } from './grid';
import { describe, sourceLink } from './host';
import { type Entry, type Network, standingsOf } from './network';
import { arrowSample } from './shapes';

/** With more friends than this, each gets a row, where its name can be read. */
const mostColumns = 4;

function doubtList({ doubts, doubtCount, verdict }: Friendship): HTMLElement | false {
  const shown = doubts.map(({ reason, location }) =>
    html('li', {}, sourceLink([location], reason.replaceAll('`', ''))),
  );
  const more = doubtCount > doubts.length && html('li', {}, `and ${doubtCount - doubts.length} more`);
  return verdict === 'unknown' && html('ul', { class: 'doubts' }, ...shown, more);
}

/** The panel beside the diagram. */
export function detailsOf(network: Network, entry: Entry, onSelect: (entry: Entry) => void): HTMLElement[] {
  function section(title: string, friendships: Friendship[], end: 'friend' | 'grantor'): HTMLElement[] {
    const rows = friendships.flatMap((friendship) => {
      const other = network.entries[friendship[end]];
      if (!other) return [];
      const row = html(
        'div',
        { class: `friendship ${friendship.verdict}` },
        arrowSample(friendship.verdict),
        button({ class: 'name', title: other.name }, () => onSelect(other), splitName(other.name).base),
        sourceLink([friendship.location], arrowLabel(network.graph, friendship)),
      );
      return html('li', {}, row, doubtList(friendship));
    });
    return rows.length === 0 ? [] : [html('h3', {}, title), html('ul', { class: 'friendships' }, ...rows)];
  }

  const { scope, base } = splitName(entry.name);
  const facts =
    entry.kind === 'class' && entry.location
      ? `${tallyOf(standingsOf(entry))} · ${counted(entry.members.length, 'non-public member')}`
      : entry.kind;
  return [
    html('h2', { title: entry.name }, scope && html('span', { class: 'muted' }, `${scope}::`), base),
    html(
      'p',
      { class: 'facts' },
      entry.location ? sourceLink([entry.location], describe(entry.location)) : 'Not defined in the workspace',
      html('span', { class: 'muted' }, facts),
    ),
    ...(entry.grants.length > 0 ? [html('h3', {}, 'Who uses what')] : []),
    ...(entry.grants.length > mostColumns
      ? [usageRows(network, entry)]
      : entry.grants.length > 0
        ? [usageGrid(network, entry), ...section('Friends', entry.grants, 'friend')]
        : []),
    ...section('Friend of', entry.receives, 'grantor'),
  ];
}
