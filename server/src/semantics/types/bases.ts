import { cached } from '../cache';
import type { ClassEntity } from '../entities';
import { libraryBasesOf, libraryFamilyOf } from '../library/classes';
import { basesOf, isDefinedClass } from '../names/classes';
import { isExact } from './specialisations';
import { bindingsOf, resolveType } from './type-resolution';
import { classType, isDependent, type Type } from './types';

export interface Ancestry {
  /** The type itself, and then its bases with their template arguments, nearest first. */
  types: { type: Type; distance: number }[];
  /** There may be others. */
  open: boolean;
}

const mostAncestors = 64;

/** The types that a class or a library's type can be taken as. */
export function ancestryOf(type: Type): Ancestry {
  const isPlain = type.kind === 'class' && type.entity.scope.templateDepth === 0 && type.args.length === 0;
  return isPlain ? ancestryOfPlain(type.entity) : climb(type);
}

const ancestryOfPlain = cached(
  (cls: ClassEntity) => climb(classType(cls)),
  (cls) => ({ types: [{ type: classType(cls), distance: 0 }], open: true }),
);

function climb(start: Type): Ancestry {
  const types = [{ type: start, distance: 0 }];
  let open = false;
  for (const { type, distance } of types) {
    if (types.length > mostAncestors) return { types, open: true };
    if (type.kind !== 'class') {
      open ||= !libraryFamilyOf(type);
      for (const base of libraryBasesOf(type)) types.push({ type: base, distance: distance + 1 });
      continue;
    }
    open ||= !isDefinedClass(type.entity) || !isExact(type);
    for (const base of basesOf(type.entity)) {
      const bindings = isDependent(base.type) ? bindingsOf(type) : undefined;
      const bound = bindings ? resolveType(base.specifier.type, type.entity.scope, bindings) : base.type;
      types.push({ type: bound, distance: distance + 1 });
    }
  }
  return { types, open };
}
