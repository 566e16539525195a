import { Refusal, type Action } from '../../../editing/action';
import { appendArgument } from '../../../editing/calls';
import { replace } from '../../../editing/insertion';
import { textAt } from '../../../editing/layout';
import { lookupUnqualified } from '../../../semantics';
import type { Edit } from '../../../text/edit';
import { encloses, placeOf } from '../../../text/span';
import { seeksOtherType, type AlgorithmCall } from '../algorithm-calls';
import { callablesOf } from '../callable';
import { isSameSyntax } from '../code';
import { comparesOneType } from '../comparators';
import { containersOf, sortsBehind } from '../sorted-ranges';

export const sameComparatorTitle = 'Pass the comparator of the sort';

/** Whether the sort's comparator means the same where the search stands. */
function travels({ analysis, callable }: AlgorithmCall, to: AlgorithmCall): boolean {
  return analysis.references.every(({ targets: [target], place, syntax, form }) => {
    if (
      !callable ||
      form !== 'name' ||
      !syntax ||
      !encloses(callable, place) ||
      syntax.qualifier ||
      target?.kind === 'external'
    )
      return true;
    if (target?.kind === 'local' && encloses(callable, target.place)) return true;
    const scope = to.analysis.expressions.get(to.call)?.scope;
    const isMember = [...analysis.expressions.keys()].some((each) => each.kind === 'member' && each.name === syntax);
    return isMember || (!!scope && !!target && lookupUnqualified(syntax.text, scope).entities.includes(target));
  });
}

/** Not offered for a search by a value of another type, which needs a comparator of its own. */
export function passSameComparator(search: AlgorithmCall, sort: AlgorithmCall): Action[] {
  const { analysis, call, callable, algorithm } = search;
  const { file } = analysis.entity;
  const isByKey = !!callable && !callablesOf(analysis, callable).every(comparesOneType);
  // The other range of a merge may be in the order that the merge expects.
  const agree = containersOf(search).every((container) =>
    sortsBehind(search, container).some((each) =>
      each.callable && sort.callable ? isSameSyntax(each.callable, sort.callable) : each.callable === sort.callable,
    ),
  );
  if (seeksOtherType(search) || isByKey || !agree || containersOf(search).length < algorithm.ranges) return [];
  const edits = (): Edit[] => {
    if (!travels(sort, search))
      throw new Refusal("the sort's comparator uses names that mean something else here", placeOf(file.path, call));
    const text = sort.callable && textAt(sort.analysis.entity.file, sort.callable);
    if (!callable) return text ? [appendArgument(file, call.args, text)] : [];
    const before = call.args.items[call.args.items.indexOf(callable) - 1] ?? callable;
    return [text ? replace(file, callable, text) : replace(file, { start: before.end, end: callable.end }, '')];
  };
  return [
    {
      title: sameComparatorTitle,
      safe: false,
      preferred: true,
      intent: { rewrites: [placeOf(file.path, call)] },
      edits,
    },
  ];
}
