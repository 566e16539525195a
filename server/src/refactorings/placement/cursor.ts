import { entityAround } from '../../model/declared';
import type { FunctionEntity } from '../../model/entities';
import { isOutOfLine, primaryOf } from '../../model/functions';
import type { Model } from '../../model/model';
import type { SourceFile } from '../../model/source-file';

/** The member function on whose head the cursor stands, as declared in its class. */
export function methodAt(model: Model, file: SourceFile, offset: number): FunctionEntity | undefined {
  const entity = entityAround(model, file, offset);
  if (entity?.kind !== 'function' || offset > (entity.declaration.body?.start ?? Infinity)) return undefined;
  const fn = primaryOf(entity);
  return fn.owner && !isOutOfLine(fn) ? fn : undefined;
}
