import type { SourceFile } from '../../index/source-file';
import {
  acceptsArity,
  algorithms,
  decayed,
  isOpaque,
  isOrDerivesFrom,
  libraryFamilyOf,
  listAlgorithms,
  ownerOf,
  referenceIn,
  standardNameOf,
  typeIn,
  type Algorithm,
  type Analysis,
  type Model,
  type Type,
} from '../../semantics';
import { unparenthesized, type Expression, type ExpressionOf } from '../../summary/expressions';
import { spell } from '../../summary/names';
import type { Node } from '../../summary/nodes';
import { expressionsOf, isSameSyntax, spellingOf } from './code';
import { elementBehind, elementIn, projectedBy } from './elements';
import { suspectsByWord } from './suspects';

type Call = ExpressionOf<'call'>;

/** A call of a standard algorithm, with its arguments told apart. */
export interface AlgorithmCall {
  analysis: Analysis;
  call: Call;
  algorithm: Algorithm;
  form: 'iterators' | 'ranges' | 'member' | 'wrapper';
  /** The iterators or the range that it works on first. */
  range: readonly Expression[];
  /** The container, if that range is all of one, from front to back. */
  container?: Expression;
  /** The arguments between the range and the callable, such as a value to find. */
  values: readonly Expression[];
  callable?: Expression;
  projection?: Expression;
  /** What the callable is given. */
  element: Type;
}

/** The `c` of `c.begin()`, `p->begin()` or `std::begin(c)`, where `accessor` matches the function's name. */
function operandOf(iterator: Expression, accessor: RegExp): Expression | undefined {
  const call = unparenthesized(iterator);
  if (call.kind !== 'call' || !('name' in call.callee) || !accessor.test(call.callee.name.text)) return undefined;
  const { callee, args } = call;
  if (callee.kind === 'member') return args.items.length === 0 ? callee.object : undefined;
  return args.items.length === 1 ? args.items[0] : undefined;
}

/** The container behind an iterator that is spelled as its beginning. */
export function containerBegunBy(iterator: Expression): Expression | undefined {
  return operandOf(iterator, /begin$/);
}

export function containerBetween([first, last]: readonly Expression[]): Expression | undefined {
  const [begun, ended] = [first && operandOf(first, /^c?begin$/), last && operandOf(last, /^c?end$/)];
  return begun && ended && isSameSyntax(begun, ended) ? begun : undefined;
}

export function isIterator(analysis: Analysis, expression: Expression): boolean {
  const type = typeIn(analysis, expression);
  return type.kind === 'pointer' || libraryFamilyOf(type) === 'iterator' || !!containerBegunBy(expression);
}

/** The type of the elements that an iterator argument visits. */
export function elementAt(analysis: Analysis, iterator: Expression): Type {
  const element = elementBehind(typeIn(analysis, iterator));
  const container = isOpaque(element) ? containerBegunBy(iterator) : undefined;
  return container ? elementIn(typeIn(analysis, container)) : element;
}

/** `sort` or `ranges::sort`. An unqualified call also finds `std` through a standard iterator. */
function standardAlgorithmName(analysis: Analysis, { callee, args }: Call): string | undefined {
  if (callee.kind !== 'name') return undefined;
  const targets = referenceIn(analysis, callee)?.targets ?? [];
  const standard = standardNameOf(targets);
  const [first] = args.items;
  if (standard || callee.name.qualifier || callee.name.global || !first) return standard;
  const isNoRival = targets.every(
    (target) =>
      target.kind === 'external' ||
      (target.kind === 'function' && !ownerOf(target) && !acceptsArity(target, args.items.length)),
  );
  return isNoRival && libraryFamilyOf(typeIn(analysis, first)) === 'iterator' ? callee.name.text : undefined;
}

function listCallOf(analysis: Analysis, call: Call, callee: ExpressionOf<'member'>): AlgorithmCall | undefined {
  const algorithm = listAlgorithms.get(callee.name.text);
  const list = referenceIn(analysis, callee)?.object;
  if (!algorithm || list?.kind !== 'external' || !/^std::(forward_)?list$/.test(list.name)) return undefined;
  const { object } = callee;
  const callable = call.args.items[algorithm.position];
  return {
    analysis,
    call,
    algorithm,
    form: 'member',
    range: [object],
    container: object,
    values: [],
    callable,
    element: elementIn(list),
  };
}

const isDefaulted = (argument: Expression): boolean => argument.kind === 'list' && argument.args.items.length === 0;

export function algorithmCallOf(analysis: Analysis, call: Call): AlgorithmCall | undefined {
  const { callee } = call;
  if (callee.kind === 'member') return listCallOf(analysis, call, callee);
  const algorithm = callee.kind === 'name' ? algorithms.get(callee.name.text) : undefined;
  const name = algorithm && standardAlgorithmName(analysis, call);
  const isRanges = name === `ranges::${algorithm?.name}`;
  if (!algorithm || (name !== algorithm.name && !isRanges)) return undefined;

  const [head] = call.args.items;
  const hasPolicy = head?.kind === 'name' && /\bexecution::|^(par|seq|unseq|par_unseq)$/.test(spell(head.name));
  const args = call.args.items.slice(hasPolicy ? 1 : 0);
  const [first] = args;
  if (!first) return undefined;
  const takesRange = algorithm.name === 'erase_if' || (isRanges && !isIterator(analysis, first));
  const position = algorithm.position - (takesRange ? algorithm.ranges : 0);
  const range = args.slice(0, takesRange ? 1 : 2);
  const takesCallable = !/^(find|count|remove)$/.test(algorithm.name);
  // The two-range `transform` has its callable one place later.
  const callable = !takesCallable
    ? undefined
    : algorithm.name === 'transform' && !isRanges
      ? args.at(-1)
      : args[position];
  const projection = isRanges ? args[position + Number(takesCallable)] : undefined;
  const isProjected = projection && !isDefaulted(projection);
  const element = takesRange ? elementIn(typeIn(analysis, first)) : elementAt(analysis, first);
  return {
    analysis,
    call,
    algorithm,
    form: isRanges ? 'ranges' : 'iterators',
    range,
    container: takesRange ? first : containerBetween(range),
    values: args.slice(range.length, position),
    callable: callable && !isDefaulted(callable) ? callable : undefined,
    projection: isProjected ? projection : undefined,
    element: isProjected ? projectedBy(typeIn(analysis, projection)) : element,
  };
}

/** Whether it searches for a value of another kind than the elements, and so compares unlike things. */
export function seeksOtherType({ analysis, algorithm, values: [value], element }: AlgorithmCall): boolean {
  if (algorithm.purpose !== 'search' || !value) return false;
  const [sought, held] = [decayed(typeIn(analysis, value)), decayed(element)];
  if (isOpaque(sought) || isOpaque(held)) return false;
  return sought.kind === 'class' && held.kind === 'class'
    ? !isOrDerivesFrom(sought.entity, held.entity)
    : sought.kind !== held.kind;
}

/** In source order, outer calls first. */
export function algorithmCallsIn(analysis: Analysis): AlgorithmCall[] {
  return expressionsOf(analysis, 'call').flatMap((call) => algorithmCallOf(analysis, call) ?? []);
}

/** Makes a test for a call of some non-member functions, or of a list's members of those names. */
export function callOfAny(names: readonly string[]): (node: Node) => boolean {
  return (node) =>
    node.kind === 'call' &&
    (node.callee.kind === 'name' || (node.callee.kind === 'member' && listAlgorithms.has(node.callee.name.text))) &&
    names.includes(node.callee.name.text);
}

/** Makes a function that lists a file's calls of some algorithms. */
export function algorithmCallFinder(names: readonly string[]): (model: Model, file: SourceFile) => AlgorithmCall[] {
  const suspectsIn = suspectsByWord(names, callOfAny(names));
  return (model, file) =>
    suspectsIn(model, file)
      .flatMap(algorithmCallsIn)
      .filter(({ algorithm }) => names.includes(algorithm.name));
}

/** As a message names it: `std::sort`, `std::ranges::sort`, or a wrapper as written. */
export function titleOf({ analysis, call, algorithm, form }: AlgorithmCall): string {
  if (form === 'wrapper') return spellingOf(analysis.entity.file, call.callee);
  return `${{ iterators: 'std::', ranges: 'std::ranges::', member: '' }[form]}${algorithm.name}`;
}
