import type { Denial } from '../denial/denials';
import { mayUse } from '../../../usage/access/rights/accessibility';
import { classType, lookupInType } from '../../../semantics';
import { extentOf } from '../../../summary/names';
import { Refusal, type Action } from '../../../editing/action';
import { replace } from '../../../editing/insertion';
import { prefixFor } from '../../../editing/names';

/** Turns `&Base::f` into `&Derived::f`, which has the same type and value. */
export function nameThroughSubclass({ reason, reference, member, actor }: Denial): Action[] {
  const { syntax, scope, targets, place } = reference;
  if (reason.kind !== 'member-pointer' || !syntax) return [];
  const { user } = reason;
  const edits = () => {
    const type = classType(user);
    const { entities } = lookupInType(type, member.name);
    if (entities.length !== targets.length || !entities.every((entity) => targets.includes(entity)))
      throw new Refusal(`\`${user.name}::${member.name}\` names another member`, place);
    const isInside = actor.classes.some(({ entity }) => entity === user);
    const isDefinedAbove =
      user.file === scope.file ? user.declaration.end < place.start : user.model.sees(scope.file, user.file);
    if (
      user.name === '' ||
      !mayUse(actor, { entity: member }, type, type) ||
      !(isInside || (isDefinedAbove && user.scope.templateDepth === 0))
    )
      throw new Refusal(`\`${member.name}\` cannot be named through \`${user.name}\` here`, place);
    const qualifier = { start: extentOf(syntax).start, end: syntax.start };
    return [replace(scope.file, qualifier, `${prefixFor(user, scope, {}, 'type')}${user.name}::`)];
  };
  return [{ title: `Use \`&${user.name}::${member.name}\``, safe: false, edits }];
}
