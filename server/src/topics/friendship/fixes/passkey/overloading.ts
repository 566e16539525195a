import {
  acceptsArity,
  analysisOf,
  isConstructor,
  overloadsIn,
  parameterTypesOf,
  type FunctionEntity,
  type Reference,
} from '../../../../semantics';
import { entitiesMentioning, spells } from '../../../../usage/mentions';
import { referencesNamed } from '../../../../usage/usages';
import type { Place } from '../../../../text/span';
import type { Demand } from '../grant/demands';
import { mentionsOf } from './callers';

function callsOf(fn: FunctionEntity): Reference[] {
  const { model, name, owner } = fn;
  const mayBeIt = ({ resolved, targets }: Reference): boolean =>
    !resolved || targets.some((target) => 'owner' in target && target.owner === owner);
  if (!isConstructor(fn)) return referencesNamed(model, name).filter(mayBeIt);
  return model
    .filesMentioning(name)
    .flatMap((file) => entitiesMentioning(model, file, name))
    .filter((entity) => spells(entity, name))
    .flatMap((entity) => analysisOf(entity).references)
    .filter(({ form, object }) => form === 'construct' && object?.kind === 'class' && object.entity === owner);
}

/**
 * Where a keyed overload of this function would change the meaning of a call, or lose one of its own. `isBare` says that
 * some key is written `{}`, which fits nearly any parameter.
 */
export function clashOfKeyedOverload(
  { member: fn, sites }: Demand<FunctionEntity>,
  isBare: boolean,
  staysToo: boolean,
): Place | undefined {
  const overloads = (fn.owner ? overloadsIn(fn.owner, fn.name) : []).filter((other) => staysToo || other !== fn);
  const rival = overloads.find((other) => {
    const [first] = parameterTypesOf(other);
    const isGeneric = first ? first.kind === 'parameter' || first.kind === 'unknown' : other.declaration.variadic;
    const isAny = first?.kind === 'external' && /\bany$/.test(first.name);
    return (
      (isBare || !!isGeneric || isAny) &&
      sites.some(({ reference }) => acceptsArity(other, (reference.call?.items.length ?? 0) + 1))
    );
  });
  if (rival) return rival.place;
  const calls = callsOf(fn);
  const braced = calls.find(({ call }) => {
    const [first] = call?.items ?? [];
    return call && first?.kind === 'list' && first.args.items.length === 0 && acceptsArity(fn, call.items.length - 1);
  });
  if (braced) return braced.place;
  // `&C::f` needs no cast only while `f` is not overloaded.
  if (!staysToo || overloads.length > 1 || isConstructor(fn)) return undefined;
  const { references, blindSpot } = mentionsOf(fn);
  return (references.find(({ call, expression }) => !call && expression?.kind !== 'member') ?? blindSpot)?.place;
}
