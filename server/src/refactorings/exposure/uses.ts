import type { MemberEntity } from '../../model/entities';
import type { Reference } from '../../model/reference';
import { isDependent } from '../../model/types';
import { usagesOf } from '../../model/usages';
import { Refusal } from '../action';

/** The uses of a member in the code that can know its class. It refuses if some may be hidden. */
export function visibleUsesOf(member: MemberEntity): { sure: Reference[]; possible: Reference[] } {
  const { model, file } = member;
  const { sure, possible, blindSpots } = usagesOf(member);
  const blind = blindSpots.find(({ place }) => {
    const other = model.file(place.path);
    return !other || other.isHeader || model.sees(other, file);
  });
  if (blind) throw new Refusal(blind.reason, blind.place);
  const mayMeanIt = ({ scope, object, targets, syntax, expression }: Reference): boolean => {
    if (targets.includes(member)) return true;
    const isBare = expression?.kind !== 'member' && !syntax?.qualifier;
    if (isBare && targets.some(({ kind }) => kind !== 'external') && !scope.enclosingClass) return false;
    // A template is instantiated wherever it is included, and a header may count on what was included before it.
    return (
      model.sees(scope.file, file) ||
      (scope.file.isHeader && file.isHeader) ||
      (!!object && isDependent(object) && model.sees(file, scope.file))
    );
  };
  return { sure, possible: possible.filter(mayMeanIt) };
}
