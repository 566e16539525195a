import { hiddenMentionsIn, type Doubt } from '../../../../usage/doubt';
import { isTemplated, type FunctionEntity, type Reference } from '../../../../semantics';
import { insidersOf } from '../../../../usage/effects/insiders';
import { usagesOf } from '../../../../usage/usages';

/** Whatever may name a member function. What cannot be resolved counts only where it would have the access. */
export function mentionsOf(fn: FunctionEntity): { references: Reference[]; blindSpot?: Doubt } {
  const { sure, possible, blindSpots } = usagesOf(fn);
  const insiders = fn.owner && insidersOf(fn.owner);
  // An explicit instantiation may name a private member from anywhere.
  if (!insiders || insiders.doubt || fn.access !== 'private' || isTemplated(fn)) {
    return { references: [...sure, ...possible], blindSpot: blindSpots[0] };
  }
  return {
    references: [...sure, ...possible.filter(({ within }) => insiders.parts.includes(within))],
    blindSpot: blindSpots[0] && insiders.parts.map((part) => hiddenMentionsIn(part).of(fn.name)).find(Boolean),
  };
}
