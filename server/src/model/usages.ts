import { encloses } from '../text/span';
import { analysisOf } from './analysis';
import { bulky, cachedIn } from './cache';
import { entitiesIn } from './declared';
import { straysIn, type Doubt } from './doubt';
import { ownerOf, type DeclaredEntity, type Entity, type MemberEntity } from './entities';
import { primaryOf } from './functions';
import { macrosMentioning } from './macros';
import type { Model } from './model';
import type { Reference } from './reference';
import type { SourceFile } from './source-file';
import { isSameClass } from './type-comparison';

/** The declarations of a file whose text contains a word. A class counts for its head only. */
export function entitiesMentioning(model: Model, file: SourceFile, word: string): DeclaredEntity[] {
  const { text } = file;
  const offsets: number[] = [];
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
    if (!/\w/.test(text[at - 1] ?? '') && !/\w/.test(text[at + word.length] ?? '')) offsets.push(at);
  }
  return entitiesIn(model, file).filter(({ declaration }) => {
    if (declaration.fromMacro) return true;
    const end = declaration.kind === 'class' ? (declaration.body?.start ?? declaration.end) : declaration.end;
    return offsets.some((offset) => declaration.start <= offset && offset < end);
  });
}

/** Every written use of an identifier in the workspace, whatever it denotes, in path and source order. */
export const referencesNamed = bulky(
  cachedIn((model, name: string): Reference[] => {
    // A macro's expansion can hold a name that its file never spells.
    const expanding = macrosMentioning(model, name).flatMap((macro) => model.filesMentioning(macro.name));
    return [...new Set([...model.filesMentioning(name), ...expanding])].flatMap((file) =>
      entitiesMentioning(model, file, name).flatMap((entity) =>
        analysisOf(entity).references.filter((reference) => reference.form === 'name' && reference.name === name),
      ),
    );
  }),
);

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
    ...model.filesMentioning(word).flatMap((file) =>
      straysIn(file, { start: 0, end: Infinity })
        .filter((stray) => stray.word === word && !(file === entity.file && encloses(entity.place, stray.place)))
        .map(({ place }) => ({ reason: `\`${word}\` appears in code that could not be analysed`, place })),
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
  for (const reference of referencesNamed(entity.model, entity.name)) {
    const { targets, resolved } = reference;
    const hits = targets.filter((target) => isSameEntity(target, entity)).length;
    if (resolved && hits > 0 && hits === targets.length) usages.sure.push(reference);
    else if (!resolved || hits > 0 || targets.some(isTwin)) usages.possible.push(reference);
  }
  return usages;
}
