// A folder of exercises or examples holds thousands of small programs that use the same names. Where a name is that
// common, a question about it goes only to the files of one program, so that the whole costs no more than its parts.
import { Table, type WordPlace } from '../../index/keys';
import type { Site } from '../../index/opened';
import { sitesIn } from '../../index/own-sites';
import { comparePaths, compareSites, type SourceFile } from '../../index/source-file';
import { cached, cachedIn } from '../cache';
import { namespaceOf, type MemberEntity } from '../entities';
import type { Model } from '../model';

/** Up to this many declarations of a name, all files count, since includes can be missed. */
const crowd = 64;
/** More files than this are no small program. */
const mostFiles = 48;

type Files = readonly SourceFile[];

function reachedFrom(starts: Files, next: (file: SourceFile) => Files): Files | undefined {
  const reached = new Set(starts);
  for (const file of reached) {
    for (const other of next(file)) if (reached.add(other).size > mostFiles) return undefined;
  }
  return [...reached].sort(comparePaths);
}

/** A file and all that it includes, sorted by path; nothing if those are many. */
export const fewSeenBy = cachedIn((model, file: SourceFile) => reachedFrom([file], (each) => model.includedBy(each)));

/** The files that share a translation unit with this one, sorted by path; nothing if those are many. */
export const programAround = cachedIn((model, file: SourceFile) => {
  const units = fewSeenBy(model, file) && reachedFrom([file], (each) => model.includersOf(each));
  return units && reachedFrom(units, (each) => model.includedBy(each));
});

const isCrowdedKey = cachedIn((model, key: string) => {
  const [table = '', name = '', within] = key.split('\n');
  let count = 0;
  model.tables.keys.sitesWhere(Number(table) as Table, name, () => ++count < 0, within);
  return count > crowd;
});

export function isCrowded(model: Model, table: Table, name: string, within = ''): boolean {
  return isCrowdedKey(model, `${table}\n${name}\n${within}`);
}

/** The sites under a key in the files that one includes. */
export function sitesSeenBy(model: Model, file: SourceFile, table: Table, name: string): Site[] {
  const seen = isCrowded(model, table, name) ? fewSeenBy(model, file) : undefined;
  return seen
    ? sitesIn(seen, table, name)
    : model.tables.keys.sitesWhere(table, name, (home) => model.sees(file, home));
}

/**
 * The only files that can use a class or its members, if it is one of a crowd of namesakes and belongs to a small
 * program. Otherwise nothing, and any file may.
 */
export const programOf: (entity: MemberEntity) => Files | undefined = cached((entity: MemberEntity) => {
  const { owner, model, name, file } = entity;
  if (owner) return programOf(owner);
  const isOneOfMany = entity.kind === 'class' && isCrowded(model, Table.placed, name, namespaceOf(entity).path);
  return isOneOfMany && entity.declaration.body ? programAround(model, file) : undefined;
});

/** The sites under a key that can concern a class or one of its members. */
export function sitesNear(entity: MemberEntity, table: Table, name: string, within?: string): Site[] {
  const program = programOf(entity);
  return program ? sitesIn(program, table, name, within) : entity.model.tables.keys.sites(table, name, within);
}

/** `Model.filesMentioning`, less the files of other programs than that of a class or member. */
export function filesMentioningNear(entity: MemberEntity, word: string, where?: WordPlace): SourceFile[] {
  return programOf(entity)?.filter((file) => file.mentions(word)) ?? entity.model.filesMentioning(word, where);
}

/** `sitesNear` in order of path and position, each unpacked when it is asked for. */
export function* eachSiteNear(entity: MemberEntity, table: Table, name: string): Iterable<Site> {
  if (programOf(entity)) yield* sitesNear(entity, table, name).sort(compareSites);
  else
    for (const { file, position } of entity.model.tables.keys.postings(table, name))
      yield file.summary.siteAt(position);
}
