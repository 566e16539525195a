// Resolving a body is what costs, so these prefilters pick the written declarations that are worth it.

import type { SourceFile } from '../../index/source-file';
import { analysisOf, entitiesIn, type Analysis, type DeclaredEntity, type Model } from '../../semantics';
import type { Node } from '../../summary/nodes';
import { cuesOf, entitiesMentioning, mayHold, rulesOut } from '../../usage/mentions';

export type Suspects = (model: Model, file: SourceFile) => Analysis[];

const isWritten = ({ declaration }: DeclaredEntity): boolean => !declaration.fromMacro;

/** Those that may have one of some words, and then a piece of syntax that passes the test. */
export function suspectsByWord(
  words: readonly string[],
  test?: (node: Node, entity: DeclaredEntity) => boolean,
): Suspects {
  return (model, file) => {
    const present = words.filter((word) => !rulesOut(() => /^\w+$/.test(word) && !file.mentions(word)));
    return (present.length > 0 ? entitiesMentioning(model, file, ...present) : [])
      .filter((entity) => isWritten(entity) && (!test || mayHold(entity, (node) => test(node, entity))))
      .map(analysisOf);
  };
}

/** Those that have a cue which passes a test, for what no word gives away, and then a piece of syntax that passes another. */
export function suspectsByCue(
  isTelling: (cue: string, entity: DeclaredEntity) => boolean,
  test?: (node: Node, entity: DeclaredEntity) => boolean,
): Suspects {
  return (model, file) =>
    entitiesIn(model, file)
      .filter(
        (entity) =>
          isWritten(entity) &&
          !rulesOut(() => !cuesOf(entity).some((cue) => isTelling(cue, entity))) &&
          (!test || mayHold(entity, (node) => test(node, entity))),
      )
      .map(analysisOf);
}
