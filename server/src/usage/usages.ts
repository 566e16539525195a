import { encloses } from '../text/span';
import {
  analysisOf,
  bulky,
  cachedIn,
  filesMentioningNear,
  isSameClass,
  macrosMentioning,
  ownerOf,
  primaryOf,
  programOf,
  type Entity,
  type MemberEntity,
  type Model,
  type Reference,
} from '../semantics';
import { straysNamed, type Doubt } from './doubt';
import { WordPlace } from '../index/keys';
import type { SourceFile } from '../index/source-file';
import { entitiesMentioning } from './mentions';

/** Every written use of an identifier in the workspace, whatever it denotes, in path and source order. */
export const referencesNamed = bulky(
  cachedIn((model, name: string): Reference[] => {
    // A macro's expansion can hold a name that its file never spells.
    const expanding = macrosMentioning(model, name).flatMap((macro) => model.filesMentioning(macro.name));
    return referencesIn(model, [...new Set([...model.filesMentioning(name), ...expanding])], name);
  }),
);

export function referencesIn(model: Model, files: readonly SourceFile[], name: string): Reference[] {
  return files.flatMap((file) =>
    entitiesMentioning(model, file, name).flatMap((entity) =>
      analysisOf(entity).references.filter((reference) => reference.form === 'name' && reference.name === name),
    ),
  );
}

/** `referencesNamed`, less those in other programs than that of a class or member. */
export function referencesNear(entity: MemberEntity, name: string): Reference[] {
  const program = programOf(entity);
  return program ? referencesIn(entity.model, program, name) : referencesNamed(entity.model, name);
}

/** Whether two entities are one thing, though perhaps two declarations of it. */
export function isSameEntity(a: Entity, b: Entity): boolean {
  if (a === b) return true;
  if (a.name !== b.name) return false;
  if (a.kind === 'class' && b.kind === 'class') return isSameClass(a, b);
  if (a.kind === 'function' && b.kind === 'function') return primaryOf(a) === primaryOf(b);
  return a.kind === 'variable' && b.kind === 'variable' && a.owner !== undefined && a.owner === b.owner;
}

/** The places where an identifier may be used out of the model's sight: unparsed text, macro bodies, skipped files. */
export function blindSpotsFor(entity: MemberEntity, word = entity.name): Doubt[] {
  const { model } = entity;
  const skipped = model.skippedFileMentioning(word);
  return [
    ...filesMentioningNear(entity, word, WordPlace.stray).flatMap((file) =>
      straysNamed(file, word)
        .filter((place) => !(file === entity.file && encloses(entity.place, place)))
        .map((place) => ({ reason: `\`${word}\` appears in code that could not be analysed`, place })),
    ),
    ...macrosMentioning(model, word).map(({ name, place }) => ({
      reason: `the macro \`${name}\` mentions \`${word}\``,
      place,
    })),
    ...(skipped ? [{ reason: `a skipped file may use \`${word}\``, place: { path: skipped, start: 0, end: 0 } }] : []),
  ];
}

export interface Usages {
  /** Written uses that surely mean this entity. */
  sure: Reference[];
  /** Written uses that may: an unknown receiver, an undecided overload, a twin of its class. */
  possible: Reference[];
  blindSpots: Doubt[];
}

/** All written uses of a named entity in the workspace. Operators and constructors are used without their name too. */
export function usagesOf(entity: MemberEntity): Usages {
  const usages: Usages = { sure: [], possible: [], blindSpots: blindSpotsFor(entity) };
  const isTwin = (target: Entity): boolean => {
    const owner = ownerOf(target);
    return !!owner && !!entity.owner && owner !== entity.owner && isSameClass(owner, entity.owner);
  };
  for (const reference of referencesNear(entity, entity.name)) {
    const { targets, resolved } = reference;
    const hits = targets.filter((target) => isSameEntity(target, entity)).length;
    if (resolved && hits > 0 && hits === targets.length) usages.sure.push(reference);
    else if (!resolved || hits > 0 || targets.some(isTwin)) usages.possible.push(reference);
  }
  return usages;
}
