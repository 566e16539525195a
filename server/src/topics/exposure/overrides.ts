import {
  basesOf,
  compareParameters,
  overloadsIn,
  overriddenBy,
  type Base,
  type ClassEntity,
  type FunctionEntity,
} from '../../semantics';

/**
 * The public virtual function of a public base that a member surely overrides. Only the nearest declaration along each
 * path counts: below a class that has made it non-public, it is no longer part of the interface.
 */
export function publicVirtualBehind(fn: FunctionEntity): FunctionEntity | undefined {
  const overridden = overriddenBy(fn);
  const isMarked = !!(fn.declaration.override ?? fn.declaration.final);
  const seen = new Set<ClassEntity>();
  const search = ({ entity, specifier }: Base): FunctionEntity[] => {
    if (!entity || specifier.access !== 'public' || seen.has(entity)) return [];
    seen.add(entity);
    const own = overloadsIn(entity, fn.name).filter((each) => overridden.includes(each));
    if (own.length === 0) return basesOf(entity).flatMap(search);
    const same = own.filter((each) => compareParameters(fn, each) === 'same');
    const meant = same.length > 0 ? same : isMarked ? own : [];
    return meant.every(({ access }) => access === 'public') ? meant : [];
  };
  return overridden.length > 0 && fn.owner ? basesOf(fn.owner).flatMap(search)[0] : undefined;
}
