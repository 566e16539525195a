import type { VariableEntity } from '../../../../semantics';
import { effectOn } from '../../../../usage/effects/effects';
import { mayBeTemporary } from '../../../../usage/effects/objects';
import type { Edit } from '../../../../text/edit';
import { existingAccessor } from '../../../../editing/accessors';
import { Refusal } from '../../../../editing/action';
import { promotionOf } from '../../../../editing/bit-fields';
import { replace } from '../../../../editing/insertion';
import type { Block } from './block';
import type { Demand, Site } from './demands';
import { isHiddenAt } from './naming';

/** With more, the class would be mostly its friend's interface. */
const mostUnasked = 5;

function throughGetter(field: VariableEntity, site: Site): Edit | undefined {
  const { reference, analysis } = site;
  const { expression, scope, place, unevaluated } = reference;
  if (!expression || unevaluated || mayBeTemporary(analysis, expression)) return undefined;
  if (expression.kind === 'name' && !reference.implicitThis && !field.declaration.static) return undefined;
  const effect = effectOn(analysis, expression);
  const need = effect === 'read' ? 'value' : effect === 'view' ? 'view' : 'handle';
  const getter = existingAccessor(field, analysis, reference, need);
  if (!getter || promotionOf(field, analysis, expression)[0].length > 0) return undefined;
  const isInherited = reference.implicitThis && !analysis.locals.some(({ name }) => name === getter.name);
  return isInherited || !isHiddenAt([site], getter.name) ? replace(scope.file, place, `${getter.name}()`) : undefined;
}

/** Sends data through its public getter where that serves every use, and returns what still has to be granted. */
export function unserved(demands: readonly Demand[], block: Block, inBatch?: boolean): Demand[] {
  const rest = demands.filter(({ member, sites }) => {
    const edits = member.kind === 'variable' ? sites.flatMap((site) => throughGetter(member, site) ?? []) : [];
    if (edits.length === sites.length) block.edits.push(...edits);
    return edits.length < sites.length;
  });
  const type = inBatch
    ? rest.find(({ member }) => member.kind !== 'function' && member.kind !== 'variable')
    : undefined;
  if (type) throw new Refusal(`\`${type.member.name}\` would have to be named through an alias`, type.member.place);
  const excess = inBatch ? rest[mostUnasked] : undefined;
  if (excess) throw new Refusal(`${rest.length} members would have to be granted one by one`, excess.member.place);
  return rest;
}
