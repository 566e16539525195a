import { cached, declarationsOf, type DeclaredEntity } from '../semantics';
import { straysIn } from './doubt';

/** The attributes of a declaration, and the macros in its head, which may stand for attributes. */
export function marksOf({ file, declaration }: DeclaredEntity): string[] {
  const end = 'body' in declaration ? declaration.body?.start : undefined;
  const strays = straysIn(file, { start: declaration.start, end: end ?? declaration.end });
  return [...(declaration.attributes ?? []), ...strays.map(({ word }) => word)];
}

const exportMark = /export|import|dll|visib|(^|_)(api|abi|public)(_|$)|api$|_decl$/i;

/** Whether code outside the workspace may use it: by the `published` key, or else by an export macro on it or its class. */
export const isPublished: (entity: DeclaredEntity) => boolean = cached(
  (entity: DeclaredEntity) =>
    entity.model.publishes(entity.file.path) ??
    (marksOf(entity).some((mark) => exportMark.test(mark)) || (!!entity.owner && isPublished(entity.owner))),
);

/** It, or a class around it, is kept as it is for old callers until it goes. */
export function isDeprecated(entity: DeclaredEntity): boolean {
  const declarations = entity.kind === 'function' ? declarationsOf(entity) : [entity];
  return (
    declarations.flatMap(marksOf).some((mark) => /deprecat|obsolete/i.test(mark)) ||
    (!!entity.owner && isDeprecated(entity.owner))
  );
}
