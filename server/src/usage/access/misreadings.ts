// Resolution takes the code as it is written. These are the places where the preprocessor may make it mean otherwise.
import { encloses, overlaps, placeOf, type Place, type Span } from '../../text/span';
import {
  analysisOf,
  cached,
  cachedIn,
  enumeratorsOf,
  filesDefiningMacro,
  holdsWhenever,
  isDeduced,
  isKnownMacro,
  membersOf,
  ownerOf,
  reachOfMacro,
  type ClassEntity,
  type DeclaredEntity,
  type Entity,
  type Reference,
} from '../../semantics';
import type { Declaration } from '../../summary/declarations';
import type { SourceFile } from '../../index/source-file';
import { damageIn, hiddenMentionsIn, isMacroIn, straysIn } from '../doubt';

function branchInside(file: SourceFile, span: Span): Span | undefined {
  const isInside = (offset: number): boolean => span.start < offset && offset < span.end;
  return file.summary.branches.find(({ start, end }) => isInside(start) || isInside(end));
}

const closingKeywords = { public: ['private', 'protected'], protected: ['private'], struct: ['class'] };

/** `#define public private` and its like, which close what reads as open. */
export const keywordClosedIn = cachedIn(
  (model, file: SourceFile): string | undefined =>
    Object.entries(closingKeywords).find(([keyword, closer]) => {
      if (!isKnownMacro(model, keyword) || !closer.some((word) => reachOfMacro(model, keyword).words.has(word)))
        return false;
      const definers = filesDefiningMacro(model, keyword);
      return definers.length === 0 || definers.some((each) => model.sees(file, each) || model.sees(each, file));
    })?.[0],
);

/** Where the key, the bases or their access may differ from what was read. */
export const unsureHeadOf = cached(({ model, file, declaration }: ClassEntity): Place | undefined => {
  const head = { start: declaration.keyAt, end: declaration.body?.start ?? declaration.end };
  const holdsBases = (word: string): boolean =>
    isKnownMacro(model, word) && reachOfMacro(model, word).punctuators.has(':');
  const span =
    branchInside(file, head) ??
    damageIn(file, head) ??
    straysIn(file, head).find(({ word }) => holdsBases(word))?.place;
  return span && placeOf(file.path, span);
});

/** Where a class that was read whole may still have members of other names: those that a macro gives them. */
export const unsureNamesOf = cached((cls: ClassEntity): Place | undefined => {
  const { model, file } = cls;
  for (const member of membersOf(cls)) {
    const { declaration } = member;
    if (declaration.kind === 'macro' && declaration.varies) return member.place;
    if (member.kind === 'other' || member.kind === 'friend' || declaration.fromMacro) continue;
    const named = member.kind === 'enum' ? [member, ...enumeratorsOf(member)] : [member];
    const place =
      named.find(({ name }) => isMacroIn(model, file, name))?.place ??
      (member.kind === 'enum' ? straysIn(file, declaration)[0]?.place : undefined);
    if (place) return place;
  }
  return unsureHeadOf(cls);
});

/** Whether a member that reads as public may not be: a label or the access of a base may be hidden. */
export function mayBeRestricted(member: Entity, grantor: ClassEntity): boolean {
  const owner = ownerOf(member);
  if (!owner || !('place' in member)) return false;
  if (owner !== grantor && unsureHeadOf(grantor)) return true;
  const { labels, members, start } = owner.declaration;
  const label = labels.findLast((each) => each.start < member.place.start);
  const above = { start: label?.end ?? start, end: member.place.start };
  const isInBody = (gap: Span): boolean =>
    members.some(
      (each) => (each.kind === 'function' || each.kind === 'class') && each.body && encloses(each.body, gap),
    );
  return (
    members.some(
      (each) => each.kind === 'macro' && !each.expanded && above.start <= each.start && each.start < above.end,
    ) || owner.file.summary.damaged.some((gap) => overlaps(gap, above) && !isInBody(gap))
  );
}

/** The names in a declaration that a macro stands for, or may have declared again. */
function macroNamesIn(part: DeclaredEntity): Set<string> {
  const { references, locals } = analysisOf(part);
  const names = new Set<string>();
  for (const { word, place } of hiddenMentionsIn(part).knownMacros) {
    names.add(word);
    const { traits, words } = reachOfMacro(part.model, word);
    if (!traits.has('declares') || locals.some((local) => encloses(local.place, place))) continue;
    const given = references.flatMap(({ name, call }) => (name === word ? (call?.items ?? []) : []));
    for (const name of [...words, ...given.flatMap((item) => (item.kind === 'name' ? item.name.text : []))])
      names.add(name);
  }
  return names;
}

/** Whether an `#if` or a macro may give a member access another object, or its call other arguments. */
export function mayMeanAnother({ within, expression, call, place }: Reference, isOverloaded: boolean): boolean {
  const { model, file, declaration } = within;
  const { knownMacros } = hiddenMentionsIn(within);
  if (knownMacros.length === 0 && !branchInside(file, declaration)) return false;
  const { references } = analysisOf(within);
  const namesIn = (span: Span) => references.filter((each) => each.form === 'name' && encloses(span, each.place));
  const isList = ({ name }: Reference): boolean =>
    knownMacros.some(({ word }) => word === name) && reachOfMacro(model, name).traits.has('lists');
  if (isOverloaded && call && (branchInside(file, call) || namesIn(call).some(isList))) return true;

  const suspects = macroNamesIn(within);
  const seen = new Set<Entity>();
  const isUnsureLocal = (entity: Entity): boolean => {
    const isLocal = (entity.kind === 'local' || entity.kind === 'alias') && entity.file === file;
    if (!isLocal || !encloses(declaration, entity.place) || seen.has(entity)) return false;
    seen.add(entity);
    const own = entity.declaration;
    if ((own as Partial<Declaration>).fromMacro) return false;
    return !holdsWhenever(file, own, place) || isUnsure('type' in own && !isDeduced(own.type) ? own.type : own);
  };
  const isUnsure = (span: Span): boolean =>
    !!branchInside(file, span) ||
    namesIn(span).some(({ name, targets }) => suspects.has(name) || targets.some(isUnsureLocal));
  return !!expression && isUnsure({ start: expression.start, end: place.start });
}
