// Which sorts decide the order that a range has when an algorithm relies on it.

import {
  algorithms,
  analysisOf,
  isInstanceMember,
  type Analysis,
  type Reference,
  type VariableEntity,
} from '../../semantics';
import type { Expression, ExpressionOf } from '../../summary/expressions';
import { encloses } from '../../text/span';
import { effectOn, onlyReads } from '../../usage/effects/effects';
import { usagesOf } from '../../usage/usages';
import { algorithmCallOf, algorithmCallsIn, containerBetween, type AlgorithmCall } from './algorithm-calls';
import { allStatementsOf, isSameSyntax, parentOf, statementOf, targetOf, usesAfter } from './code';

const isSort = ({ algorithm }: AlgorithmCall): boolean => algorithm.name === 'sort' || algorithm.name === 'stable_sort';

/** The ranges that an algorithm needs sorted, where each is all of a container. */
export function containersOf({ call, container, algorithm, form }: AlgorithmCall): Expression[] {
  const [, other, from, to] = call.args.items;
  const second =
    algorithm.ranges < 2 ? undefined : form === 'ranges' ? other : from && to && containerBetween([from, to]);
  return [container, second].filter((each) => each !== undefined);
}

/** Innermost first. */
function callsAround(analysis: Analysis, expression: Expression): ExpressionOf<'call'>[] {
  const parent = parentOf(analysis, expression);
  if (!parent || parent.kind === 'lambda') return [];
  return [...(parent.kind === 'call' ? [parent] : []), ...callsAround(analysis, parent)];
}

const calleeNameOf = ({ callee }: ExpressionOf<'call'>): string => ('name' in callee ? callee.name.text : '');

/** Reading, searching and erasing leave the order as it is. */
function keepsOrder(analysis: Analysis, { expression }: Reference): boolean {
  if (!expression || onlyReads(effectOn(analysis, expression))) return true;
  const names = callsAround(analysis, expression)
    .map(calleeNameOf)
    .filter((name) => !/^(begin|end)$/.test(name));
  const isHarmless = (name: string): boolean =>
    /^(erase|unique|remove(_if)?|distance|pop_back)$/.test(name) ||
    /^(search|inspect|compare)$/.test(algorithms.get(name)?.purpose ?? '');
  return names.length > 0 ? names.every(isHarmless) : parentOf(analysis, expression)?.kind === 'member';
}

function lastSortBefore(
  search: AlgorithmCall,
  container: Expression,
  sorts: readonly AlgorithmCall[],
): AlgorithmCall[] {
  const { analysis, call } = search;
  const sort = sorts.at(-1);
  const variable = targetOf(analysis, container);
  if (!sort || !variable) return [];
  const isCertain = allStatementsOf(analysis).every(
    (each) => !encloses(each, sort.call) || encloses(each, call) || each === statementOf(analysis, sort.call),
  );
  const between = usesAfter(analysis, variable, sort.call).filter(({ place }) => place.end <= call.start);
  return isCertain && between.every((use) => keepsOrder(analysis, use)) ? [sort] : [];
}

/** Every sort of a data member, unless something else may arrange it. */
function sortsOfField(field: VariableEntity): AlgorithmCall[] {
  const { sure, possible, blindSpots } = usagesOf(field);
  if (blindSpots.length > 0) return [];
  const sorts: AlgorithmCall[] = [];
  for (const reference of [...sure, ...possible]) {
    const analysis = analysisOf(reference.within);
    const { expression } = reference;
    if (!expression || !analysis.expressions.has(expression) || keepsOrder(analysis, reference)) continue;
    const calls = callsAround(analysis, expression);
    const sort = calls.map((call) => algorithmCallOf(analysis, call)).find((use) => use && isSort(use));
    if (sort?.container && targetOf(analysis, sort.container) === field) sorts.push(sort);
    else if (
      !calls
        .map(calleeNameOf)
        .some((name) => /^(push_back|emplace_back|insert|emplace|append|clear|reserve)$/.test(name))
    )
      return [];
  }
  return sorts;
}

/** The sort that a container went through last in this function, or else all that a data member goes through anywhere. */
export function sortsBehind(search: AlgorithmCall, container: Expression): AlgorithmCall[] {
  const { analysis, call } = search;
  const variable = targetOf(analysis, container);
  const earlier = algorithmCallsIn(analysis).filter(
    (sort) =>
      isSort(sort) &&
      sort.call.end <= call.start &&
      sort.container &&
      isSameSyntax(sort.container, container) &&
      targetOf(analysis, sort.container) === variable,
  );
  if (earlier.length > 0) return lastSortBefore(search, container, earlier);
  const isOwnField =
    variable?.kind === 'variable' &&
    isInstanceMember(variable) &&
    (container.kind === 'name' || (container.kind === 'member' && container.object.kind === 'this'));
  return isOwnField ? sortsOfField(variable) : [];
}
