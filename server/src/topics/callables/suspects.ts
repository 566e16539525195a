// Resolving a body is what costs, so these prefilters pick the written declarations that are worth it.

import type { SourceFile } from '../../index/source-file';
import { analysisOf, cached, entitiesIn, type Analysis, type DeclaredEntity, type Model } from '../../semantics';
import { cuesIn } from '../../summary/bodies';
import { addCues, Cue } from '../../summary/cues';
import { someNode, type Node } from '../../summary/nodes';
import { entitiesMentioning, mayHold, rulesOut } from '../../usage/mentions';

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

const cuesOf = cached(({ declaration }: DeclaredEntity): readonly string[] => {
  const fn =
    declaration.kind === 'friend' ? declaration.function : declaration.kind === 'function' ? declaration : undefined;
  const inBody = fn?.body ? cuesIn(fn.body) : [];
  const hasValues = fn
    ? fn.parameters.some((each) => each.default)
    : declaration.kind === 'variable' && (declaration.value ?? declaration.args);
  if (!hasValues) return inBody;
  const cues = new Set(inBody);
  someNode(fn ? { ...fn, body: undefined } : declaration, (node) => {
    addCues(node, cues);
    return false;
  });
  return [...cues];
});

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

/** Whether a body declares or imports names of types, which the scope around it does not know. */
export function hasLocalTypes(entity: DeclaredEntity): boolean {
  return cuesOf(entity).includes(Cue.localTypes);
}
