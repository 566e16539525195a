import { cached, declarationsOf, type ClassEntity, type DeclaredEntity } from '../semantics';
import { straysIn } from './doubt';

/** The attributes of a declaration, and the macros in its head, which may stand for attributes. */
export function marksOf({ file, declaration }: DeclaredEntity): string[] {
  const end = 'body' in declaration ? declaration.body?.start : undefined;
  const strays = straysIn(file, { start: declaration.start, end: end ?? declaration.end });
  return [...(declaration.attributes ?? []), ...strays.map(({ word }) => word)];
}

const exportMark = /export|import|dll|visib|(^|_)(api|abi|public)(_|$)|api$|_decl$/i;

/** Whether code outside the workspace may use a class, going by an export macro on it or on a class around it. */
export const isPublished: (cls: ClassEntity) => boolean = cached(
  (cls: ClassEntity) => marksOf(cls).some((mark) => exportMark.test(mark)) || (!!cls.owner && isPublished(cls.owner)),
);

/** It, or a class around it, is kept as it is for old callers until it goes. */
export function isDeprecated(entity: DeclaredEntity): boolean {
  const declarations = entity.kind === 'function' ? declarationsOf(entity) : [entity];
  return (
    declarations.flatMap(marksOf).some((mark) => /deprecat|obsolete/i.test(mark)) ||
    (!!entity.owner && isDeprecated(entity.owner))
  );
}
