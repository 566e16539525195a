// A compilation is what costs, so edits that cannot bear on each other share one.

import { entitiesNear } from '../../../server/src/editing/check/trial';
import type { Model } from '../../../server/src/semantics/model';
import { groupBy } from '../../../server/src/index/multimap';
import type { Edit } from '../../../server/src/text/edit';
import { namesTouched } from './affected';
import type { Offer } from './offers';
import { kindOf } from './tally';

interface Footprint {
  offer: Offer;
  /** The declarations that it changes, and the names that it introduces. */
  names: string[];
  /** Every word of the text that it deletes or writes. */
  words: Set<string>;
  /** The declarations at namespace scope that it edits, and those of them in which it moves an access label. */
  sites: unknown[];
  relabelled: unknown[];
  includes: boolean;
  usesLibrary: boolean;
}

function footprintOf(model: Model, offer: Offer): Footprint {
  const written = offer.edits.map(({ text }) => text).join('\n');
  const deleted = offer.edits.map(({ path, start, end }) => model.file(path).text.slice(start, end)).join('\n');
  const words = new Set(`${written}\n${deleted}`.replace(/\/\/.*|\/\*[^]*?\*\//g, '').match(/\w+/g));
  const introduced = [...words].filter((word) => /^[A-Z]\w*(Key|Attorney)$|^(set|get|mutable)\w/i.test(word));
  const siteOf = (edit: Edit) => entitiesNear(model, model.file(edit.path), [edit]).slice(0, 1);
  const movesLabel = ({ path, start, end, text }: Edit) =>
    /\b(public|protected|private)\s*:/.test(text + model.file(path).text.slice(start, end));
  return {
    offer,
    sites: offer.edits.flatMap(siteOf),
    relabelled: offer.edits.filter(movesLabel).flatMap(siteOf),
    names: [...namesTouched(model, offer), ...introduced.filter((word) => model.filesMentioning(word).length === 0)],
    words,
    includes: written.includes('#include'),
    usesLibrary: written.includes('std::'),
  };
}

const insertsLines = ({ start, end, text }: Edit) => start === end && /^\r?\n|\n$/.test(text);

function collide(a: Edit, b: Edit): boolean {
  return a.path === b.path && a.start <= b.end + 1 && b.start <= a.end + 1 && !(insertsLines(a) && insertsLines(b));
}

/** Whether one edit could make up for a fault of the other, or cause one. */
function bearsOn(a: Footprint, b: Footprint): boolean {
  if (a.includes && b.usesLibrary && !b.includes) return true;
  if (a.relabelled.some((site) => b.sites.includes(site))) return true;
  if (a.names.some((name) => b.words.has(name) || b.names.includes(name))) return true;
  return a.offer.edits.some((edit) => b.offer.edits.some((other) => collide(edit, other)));
}

/**
 * Fills at most `rounds` batches. Titles take turns, and a finding's fix goes before an offer at the cursor.
 * Only an offer whose plan has room is checked, which may refuse it or change its edits.
 */
export async function batchesOf(model: Model, offers: Offer[], rounds: number, check: (offer: Offer) => Promise<void>) {
  const inTurns = [...groupBy(offers, ({ title, rule }) => `${kindOf(title)} ${!!rule}`).values()]
    .flatMap((group) => group.map((offer, turn) => ({ offer, turn: offer.rule ? turn / 4 : turn })))
    .sort((a, b) => a.turn - b.turn);
  const batches: Footprint[][] = [];
  const roomFor = (own: Footprint) =>
    batches.find((each) => !each.some((other) => bearsOn(own, other) || bearsOn(other, own)));
  for (const { offer } of inTurns) {
    if (batches.length === rounds && !roomFor(footprintOf(model, offer))) continue;
    await check(offer);
    if (!offer.edits) continue;
    const own = footprintOf(model, offer);
    const batch = roomFor(own);
    if (batch) batch.push(own);
    else if (batches.length < rounds) batches.push([own]);
  }
  return batches.map((batch) => batch.map(({ offer }) => offer));
}
