// Resolving a body is what costs, so these prefilters pick the written declarations that are worth it.

import type { SourceFile } from '../../index/source-file';
import { analysisOf, cachedIn, entitiesIn, type Analysis, type DeclaredEntity, type Model } from '../../semantics';
import { someNode, type Node } from '../../summary/nodes';
import { entitiesMentioning, mayHold, prefilters, rulesOut } from '../../usage/mentions';

export type Suspects = (model: Model, file: SourceFile) => Analysis[];

const isWritten = ({ declaration }: DeclaredEntity): boolean => !declaration.fromMacro;

/** Those that may have one of some words, and then a piece of syntax that passes the test. */
export function suspectsByWord(words: readonly string[], test?: (node: Node) => boolean): Suspects {
  return (model, file) => {
    const present = words.filter((word) => !rulesOut(() => !file.mentions(word)));
    return (present.length > 0 ? entitiesMentioning(model, file, ...present) : [])
      .filter((entity) => isWritten(entity) && (!test || mayHold(entity, test)))
      .map(analysisOf);
  };
}

type Shape = (nodes: readonly Node[], entity: DeclaredEntity) => boolean;

const shapes: Shape[] = [];

/** All shapes are looked for at once, so that each body is unpacked once and none is kept. */
const entitiesByShape = cachedIn((model, file: SourceFile): DeclaredEntity[][] => {
  const found = shapes.map((): DeclaredEntity[] => []);
  for (const entity of entitiesIn(model, file).filter(isWritten)) {
    const nodes: Node[] = [];
    someNode(entity.declaration, (node) => !!node.kind && nodes.push(node) < 0);
    for (const [at, shape] of shapes.entries()) if (shape(nodes, entity)) found[at]?.push(entity);
  }
  return found;
});

/** Those whose syntax passes a test, for what no word gives away. Call it while loading. */
export function suspectsByShape(shape: Shape): Suspects {
  const at = shapes.push(shape) - 1;
  return (model, file) =>
    (prefilters.on ? (entitiesByShape(model, file)[at] ?? []) : entitiesIn(model, file).filter(isWritten)).map(
      analysisOf,
    );
}

/** Whether a body declares or imports names of types, which the scope around it does not know. */
export function hasLocalTypes(nodes: readonly Node[]): boolean {
  return nodes.some(
    (node) =>
      (node.kind === 'lambda' && node.template) ||
      (node.kind === 'declaration' && node.declarations.some(({ kind }) => kind !== 'variable')),
  );
}
