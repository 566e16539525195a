// Resolving a body is what costs, so its summary picks the few that are worth it. A word is a name, an operator, a
// keyword type or a literal.

import type { SourceFile } from '../index/source-file';
import { cached, entitiesAtSite, entitiesIn, type DeclaredEntity, type FunctionEntity, type Model } from '../semantics';
import { someNode, type Node } from '../summary/nodes';
import { isPacked, packHead } from '../summary/packing/search';
import type { Span } from '../text/span';
import { straysIn, straysNamed } from './doubt';

/** A prefilter may save time and must never cost a finding. Tests turn them all off to show that. */
export const prefilters = { on: true };

/** For any other quick test that lets a rule skip work: `if (rulesOut(() => ...)) return`. */
export function rulesOut(test: () => boolean): boolean {
  return prefilters.on && test();
}

/** A class counts for its head only. */
function ownSpanOf({ declaration }: DeclaredEntity): Span {
  const end = declaration.kind === 'class' ? declaration.body?.start : undefined;
  return end === undefined ? declaration : { start: declaration.start, end };
}

const packedHeadOf = cached((entity: DeclaredEntity) => packHead(entity.declaration));

function isPackedIn(entity: DeclaredEntity, word: string): boolean {
  const { declaration } = entity.kind === 'friend' ? (entity.function ?? entity) : entity;
  const body = declaration.kind === 'function' ? declaration.body : undefined;
  return (!!body && isPacked(body.packed, word)) || isPacked(packedHeadOf(entity), word);
}

function isStrayIn(entity: DeclaredEntity, word: string): boolean {
  return straysIn(entity.file, ownSpanOf(entity)).some((stray) => stray.word === word);
}

/** A fact: the declaration has the identifier, as a name or in text that did not parse. */
export function spells(entity: DeclaredEntity, word: string): boolean {
  const isName = (node: Node): boolean => !node.kind && (node.text === word || node.text === `~${word}`);
  return (isPackedIn(entity, word) && someNode(entity.declaration, isName)) || isStrayIn(entity, word);
}

/** A prefilter: whether the declaration, with its body, may have any of the words. */
export function mayMention(entity: DeclaredEntity, ...words: readonly string[]): boolean {
  return !prefilters.on || words.some((word) => isPackedIn(entity, word) || isStrayIn(entity, word));
}

/** `mayMention` for a function's body alone. Its head always has its own name. */
export function bodyMayMention({ declaration: { body } }: FunctionEntity, word: string): boolean {
  return !!body && (!prefilters.on || isPacked(body.packed, word));
}

/** A prefilter: whether the declaration, with its body, may have syntax that passes the test. */
export function mayHold({ declaration }: DeclaredEntity, test: (node: Node) => boolean): boolean {
  return !prefilters.on || someNode(declaration, test);
}

/** A prefilter: the declarations of a file that may have any of the words, in source order. It unpacks no others. */
export function entitiesMentioning(model: Model, file: SourceFile, ...words: readonly string[]): DeclaredEntity[] {
  if (!prefilters.on) return entitiesIn(model, file);
  const strays = words.flatMap((word) => (file.summary.sealed.hasStray(word) ? straysNamed(file, word) : []));
  const holdsStray = (start: number, end: number): boolean =>
    strays.some((stray) => start <= stray.start && stray.start < end);
  return file.summary
    .sitesHolding(words, holdsStray)
    .flatMap((site) => entitiesAtSite(model, site))
    .filter((entity) => {
      const { start, end } = ownSpanOf(entity);
      return words.some((word) => isPackedIn(entity, word)) || holdsStray(start, end);
    });
}
