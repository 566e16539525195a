// Resolving a body is what costs, so the text of a file picks the few declarations that are worth it.

import { entitiesAtSite, type DeclaredEntity, type Model } from '../semantics';
import type { SourceFile } from '../index/source-file';

/** Makes a test for whether a span holds any of some sorted offsets. It is quickest for spans in source order. */
function holdingAny(offsets: readonly number[]): (start: number, end: number) => boolean {
  let next = 0;
  return (start, end) => {
    while (next > 0 && (offsets[next - 1] ?? 0) >= start) next--;
    while (next < offsets.length && (offsets[next] ?? 0) < start) next++;
    return next < offsets.length && (offsets[next] ?? 0) < end;
  };
}

/** A class counts for its head only. */
function ownEndOf({ declaration }: DeclaredEntity): number {
  return declaration.kind === 'class' ? (declaration.body?.start ?? declaration.end) : declaration.end;
}

/** The written declarations of a file that hold any of some offsets, given in order. */
export function entitiesAtOffsets(model: Model, file: SourceFile, offsets: readonly number[]): DeclaredEntity[] {
  if (offsets.length === 0) return [];
  const holds = holdingAny(offsets);
  return file.summary
    .sitesWhere(holds)
    .flatMap((site) => entitiesAtSite(model, site))
    .filter((entity) => !entity.declaration.fromMacro && holds(entity.declaration.start, ownEndOf(entity)));
}

/** The written declarations whose text matches a global pattern. */
export function entitiesMatching(model: Model, file: SourceFile, pattern: RegExp): DeclaredEntity[] {
  const offsets: number[] = [];
  const { text } = file;
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) offsets.push(match.index);
  return entitiesAtOffsets(model, file, offsets);
}
