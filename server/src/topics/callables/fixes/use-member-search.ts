import type { Action } from '../../../editing/action';
import { replace } from '../../../editing/insertion';
import { textAt } from '../../../editing/layout';
import { isDeduced } from '../../../semantics';
import { unparenthesized } from '../../../summary/expressions';
import { placeOf } from '../../../text/span';
import { parentOf, statementOf } from '../code';
import type { LinearSearch } from '../rules/linear-search';
import { asPostfixOperand } from './operands';

export const useMemberTitle = 'Use the member function';

/** The algorithm's count is signed and the member's is not, which shows in arithmetic and in deduced types. */
function ignoresSignedness({ use: { analysis, call } }: LinearSearch): boolean {
  const parent = parentOf(analysis, call);
  if (!parent) {
    const local = analysis.locals.find(({ initializer }) => initializer && unparenthesized(initializer) === call);
    return local
      ? 'type' in local.declaration && !isDeduced(local.declaration.type)
      : statementOf(analysis, call)?.kind !== 'declaration';
  }
  if (parent.kind === 'conditional') return unparenthesized(parent.condition) === call;
  if (parent.kind === 'binary' && /^([<>]=?|[=!]=)$/.test(parent.operator))
    return [parent.left, parent.right].some(({ kind }) => kind === 'literal');
  return parent.kind === 'cast' || ('operator' in parent && /^(!|&&|\|\||<<|=)$/.test(parent.operator));
}

export function useMemberSearch(search: LinearSearch): Action[] {
  const { use, container, arrow, member, key } = search;
  const { analysis, call, algorithm, form } = use;
  // `std::ranges::equal_range` gives a subrange, and the member a pair.
  if (!key || (form === 'ranges' && member === 'equal_range')) return [];
  const { file } = analysis.entity;
  const lookup = `${asPostfixOperand(file, container)}${arrow ? '->' : '.'}${member}(${textAt(file, key)})`;
  const parent = analysis.expressions.get(call)?.parent;
  const standsAlone =
    !parent ||
    /^(call|parenthesized|conditional)$/.test(parent.kind) ||
    (parent.kind === 'binary' && /^(&&|\|\||=)$/.test(parent.operator));
  const isTest = algorithm.name === 'binary_search';
  const text = !isTest ? lookup : standsAlone ? `${lookup} != 0` : `(${lookup} != 0)`;
  const safe = member !== 'count' || isTest || ignoresSignedness(search);
  return [
    {
      title: useMemberTitle,
      safe,
      intent: { rewrites: [placeOf(file.path, call)] },
      edits: () => [replace(file, call, text)],
    },
  ];
}
