import { basename, relative } from 'node:path';
import { entitiesIn } from '../../../server/src/semantics/names/declared';
import { isTemplated } from '../../../server/src/semantics/entities';
import type { Model } from '../../../server/src/semantics/model';
import { editsByPath } from '../../../server/src/text/edit';
import { overlaps, touches } from '../../../server/src/text/span';
import type { Build } from './build';
import type { Offer } from './offers';

/** What the offer is about, and every declaration whose head it changes or removes. A friend declares no name. */
export function namesTouched(model: Model, { place, edits }: Offer): string[] {
  const subjects = entitiesIn(model, model.file(place.path)).filter((entity) => entity.place.start === place.start);
  const changed = [...editsByPath(edits)].flatMap(([path, own]) =>
    entitiesIn(model, model.file(path)).filter(({ declaration, place: name }) => {
      const head = {
        start: declaration.start,
        end: ('body' in declaration && declaration.body?.start) || declaration.end,
      };
      return own.some((edit) => overlaps(edit, declaration.kind === 'variable' ? name : head));
    }),
  );
  const names = [...subjects, ...changed].map((entity) =>
    // Operators are used without their name, so their class's name stands in.
    /^operator\b/.test(entity.name) && entity.owner ? entity.owner.name : entity.name,
  );
  return [...new Set(names)].filter((name) => /^\w+$/.test(name));
}

/**
 * The units to compile, cheapest first, going by the compiler's dependency lists: the edited units, one includer of each
 * edited header, and, among the includers, one for each header that mentions a touched name and the `mentionCap`
 * cheapest that do so themselves. A header whose templates are edited adds its own test, which instantiates them, and
 * one that no unit reads is compiled alone.
 */
export function affectedUnits(model: Model, { corpus, dependencies }: Build, offer: Offer, mentionCap: number) {
  const local = (path: string) => relative(corpus.root, path);
  const byPath = editsByPath(offer.edits);
  const edited = [...byPath.keys()].map(local);
  const includers = [...dependencies.keys()].filter((unit) =>
    dependencies.get(unit).some((file) => edited.includes(file)),
  );
  const mentioning = namesTouched(model, offer).flatMap((name) =>
    model.filesMentioning(name).map(({ path }) => local(path)),
  );
  const ownTests = [...byPath].flatMap(([path, edits]) => {
    const inTemplate = entitiesIn(model, model.file(path)).some(
      (entity) => isTemplated(entity) && edits.some(({ start }) => touches(entity.declaration, start)),
    );
    const stem = basename(path).replace(/\.\w+$/, '');
    return inTemplate ? includers.filter((unit) => basename(unit).replace(/[-_](unit)?test\.\w+$/, '') === stem) : [];
  });

  const bystanders = includers.filter((unit) => mentioning.includes(unit) && !edited.includes(unit));
  const leftOut = bystanders.slice(mentionCap).filter((unit) => !ownTests.includes(unit));
  const files = [...edited, ...mentioning, ...ownTests].filter((file) => !leftOut.includes(file));
  const chosen = new Set(files.filter((file) => includers.includes(file)));
  const reads = (file: string) => (unit: string) => dependencies.get(unit).includes(file);
  for (const file of files) {
    const includer = [...chosen, ...includers].find(reads(file));
    if (includer) chosen.add(includer);
  }
  const unread = edited.filter((file) => !includers.some(reads(file)));
  return {
    units: [...includers.filter((unit) => chosen.has(unit)), ...unread],
    leftOut: leftOut.filter((unit) => !chosen.has(unit)).length,
  };
}
