import { entityAround, isOutOfLine, primaryOf, type FunctionEntity, type Model } from '../../../semantics';
import type { SourceFile } from '../../../index/source-file';

/** The member function on whose head the cursor stands, as declared in its class. */
export function methodAt(model: Model, file: SourceFile, offset: number): FunctionEntity | undefined {
  const entity = entityAround(model, file, offset);
  if (entity?.kind !== 'function' || offset > (entity.declaration.body?.start ?? Infinity)) return undefined;
  const fn = primaryOf(entity);
  return fn.owner && !isOutOfLine(fn) ? fn : undefined;
}
