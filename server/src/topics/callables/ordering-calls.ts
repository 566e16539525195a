import {
  cached,
  compareTypes,
  comparisonObjects,
  decayed,
  isOpaque,
  isTemplated,
  orders,
  parameterTypesOf,
  qualifiedName,
  referenceIn,
  resolveArgument,
  typeIn,
  unknownType,
  type Analysis,
  type FunctionEntity,
  type Type,
} from '../../semantics';
import type { Expression, ExpressionOf } from '../../summary/expressions';
import { spell } from '../../summary/names';
import { spells } from '../../usage/mentions';
import { algorithmCallOf, elementAt, isIterator, seeksOtherType, titleOf, type AlgorithmCall } from './algorithm-calls';
import { functionsNamedBy, isCallableType } from './callable';
import type { Answer } from './checker/model';
import { expressionsOf, targetOf, unwrapped } from './code';
import { elementIn } from './elements';
import { librarySortAt, sortingWords } from './libraries';
import { forwardingsOf, type Forwarding } from './wrappers';

type Call = ExpressionOf<'call'>;

/** `pick` is for `std::min` and its kin. */
export type OrderingPurpose = 'sort' | 'search' | 'heap' | 'compare' | 'pick' | 'associative' | 'queue';

/** What some code does with a comparator. */
export interface Manner {
  purpose: OrderingPurpose;
  answer: Answer;
  /** The code that calls the comparator is the project's own, so what it demands is not written down. */
  isOwn: boolean;
}

/** A call that orders something. With neither a callable nor a comparator's type, it orders by `<`. */
export interface OrderingCall extends Manner {
  call: Call;
  title: string;
  callable?: Expression;
  /** For a comparator that is given as a template argument. */
  comparatorType?: Type;
  /** The first iterator, or the range. */
  first?: Expression;
  element: Type;
}

function elementOfRange(analysis: Analysis, first: Expression | undefined): Type {
  if (!first) return unknownType;
  const inRange = isIterator(analysis, first) ? unknownType : elementIn(typeIn(analysis, first));
  return isOpaque(inRange) ? elementAt(analysis, first) : inRange;
}

export function isComparatorType(type: Type): boolean {
  return (type.kind === 'external' && comparisonObjects.has(type.name)) || isCallableType(type);
}

/** Whether an argument is surely something to call, or a parameter that may be. */
function mayBeComparator(analysis: Analysis, argument: Expression, isInWrapper: boolean): boolean {
  const inner = unwrapped(analysis, argument.kind === 'cast' ? argument.operand : argument);
  const type = typeIn(analysis, inner);
  if (isComparatorType(type) || functionsNamedBy(analysis, inner).length > 0) return true;
  return isInWrapper && isOpaque(type) && targetOf(analysis, inner)?.kind === 'local';
}

function standardCallOf(use: AlgorithmCall): OrderingCall | undefined {
  const { call, callable, algorithm, range, projection, element } = use;
  if (!orders(algorithm) || (!callable && seeksOtherType(use))) return undefined;
  const purpose = algorithm.purpose as OrderingPurpose;
  return {
    call,
    title: titleOf(use),
    purpose,
    answer: 'truth',
    isOwn: false,
    callable,
    first: projection ? undefined : range[0],
    element,
  };
}

function libraryCallOf(analysis: Analysis, call: Call, depth: number): OrderingCall | undefined {
  const { callee, args } = call;
  const paths = callee.kind === 'name' ? (referenceIn(analysis, callee)?.targets ?? []).map(qualifiedName) : [];
  const [title = ''] = paths;
  const sort = librarySortAt(title);
  const [first] = args.items;
  const last = args.items.length > 1 ? args.items.at(-1) : undefined;
  if (!sort) return undefined;
  const callable = last && mayBeComparator(analysis, last, depth > 0 && args.items.length > 2) ? last : undefined;
  const isPlain =
    args.items.length === 1 || (args.items.length === 2 && !!last && !!first && isIterator(analysis, first));
  if (!callable && !(sort.hasDefault && sort.purpose !== 'search' && isPlain)) return undefined;
  const element = sort.purpose === 'pick' && first ? decayed(typeIn(analysis, first)) : elementOfRange(analysis, first);
  return {
    ...sort,
    call,
    title,
    isOwn: false,
    callable: callable?.kind === 'cast' ? callable.operand : callable,
    first,
    element,
  };
}

/** `f(It, It)` is no candidate for a container and a comparator. */
function canTake(fn: FunctionEntity, position: number): boolean {
  const [own, ...others] = [parameterTypesOf(fn)[position], ...parameterTypesOf(fn).toSpliced(position, 1)];
  return !!own && (own.kind !== 'parameter' || others.every((other) => !other || compareTypes(own, other) !== 'same'));
}

export const maySortUnasked = cached(
  (fn: FunctionEntity) => isTemplated(fn) && (/sort/i.test(fn.name) || sortingWords.some((word) => spells(fn, word))),
);

function wrapperCallOf(analysis: Analysis, call: Call, depth: number): OrderingCall | undefined {
  const { callee } = call;
  const args = call.args.items;
  const reference = referenceIn(analysis, call);
  const functions = (reference?.targets ?? []).filter((target) => target.kind === 'function');
  if (!reference || !('name' in callee) || functions.length === 0 || functions.length > 8) return undefined;
  const given = (callee.name.args ?? []).map((argument) => resolveArgument(argument, reference.scope));
  const argument = args.findLastIndex((each) => mayBeComparator(analysis, each, depth > 0));
  const templateArgument = given.findIndex(
    (type) => isComparatorType(type) || (depth > 0 && type.kind === 'parameter'),
  );
  const agreed = (
    candidates: readonly FunctionEntity[],
    test: (each: Forwarding) => boolean,
  ): Forwarding | undefined => {
    const found = candidates.map((fn) => forwardingsOf(fn, depth).find(test));
    return found.every(Boolean) ? found[0] : undefined;
  };
  const forwarding =
    (argument >= 0
      ? agreed(
          functions.filter((fn) => canTake(fn, argument)),
          (each) => each.argument === argument,
        )
      : undefined) ??
    (templateArgument >= 0 ? agreed(functions, (each) => each.templateArgument === templateArgument) : undefined) ??
    functions.filter(maySortUnasked).flatMap((fn) => forwardingsOf(fn, depth).filter(({ isNatural }) => isNatural))[0];
  if (!forwarding) return undefined;
  const { range, purpose, answer, isOwn } = forwarding;
  const first = range === undefined ? undefined : args[range];
  const held = reference.object?.kind === 'class' ? reference.object.args[0] : undefined;
  return {
    call,
    title: callee.kind === 'name' ? spell(callee.name) : callee.name.text,
    purpose,
    answer,
    isOwn,
    callable: args[forwarding.argument ?? -1],
    comparatorType: given[forwarding.templateArgument ?? -1],
    first,
    element: first ? elementOfRange(analysis, first) : (held ?? unknownType),
  };
}

/** The calls that order something: of a library's algorithms, and of the project's own. */
export function orderingCallsIn(analysis: Analysis, depth = 0): OrderingCall[] {
  return expressionsOf(analysis, 'call').flatMap((call) => {
    const direct = algorithmCallOf(analysis, call);
    if (direct) return standardCallOf(direct) ?? [];
    return libraryCallOf(analysis, call, depth) ?? wrapperCallOf(analysis, call, depth) ?? [];
  });
}
