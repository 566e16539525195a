import {
  cached,
  compareTypes,
  isOpaque,
  isTemplated,
  parameterTypesOf,
  referenceIn,
  typeIn,
  type Analysis,
  type FunctionEntity,
} from '../../semantics';
import type { Expression, ExpressionOf } from '../../summary/expressions';
import { spells } from '../../usage/mentions';
import { algorithmCallOf, containerBegunBy, elementAt, type AlgorithmCall } from './algorithm-calls';
import { algorithmNames, comparisonObjects, orders, type Algorithm } from './algorithms';
import { callablesOfFunction, functionsNamedBy, isCallableType, parametersOf } from './callable';
import { expressionsOf, targetOf, unwrapped } from './code';
import { elementIn } from './elements';

/** How a function of the user's hands its parameters on to an ordering algorithm. Numbers are parameters' positions. */
interface Forwarding {
  algorithm: Algorithm;
  /** Absent if it orders by `<`. */
  comparator?: number;
  range?: { position: number; isIterator: boolean };
}

const orderingNames = algorithmNames(orders);
const deepestWrapper = 4;

const mentionsOrdering = cached((fn: FunctionEntity) => orderingNames.some((name) => spells(fn, name)));

function forwardingsOf(fn: FunctionEntity, depth: number): Forwarding[] {
  const forwardings = knownForwardings(fn);
  return (forwardings[depth] ??= callablesOfFunction(fn).flatMap((definition) => {
    const { analysis } = definition;
    const parameters = parametersOf(definition);
    const positionOf = (expression: Expression | undefined): number => {
      const target = expression && targetOf(analysis, unwrapped(analysis, expression));
      return parameters.findIndex((parameter) => parameter === target);
    };
    const isForwarded = (argument: Expression): boolean => {
      const type = parameters[positionOf(argument)]?.type;
      return !!type && (isOpaque(type) || isCallableType(type));
    };
    return orderingCallsIn(analysis, depth + 1, isForwarded).flatMap(
      ({ algorithm, callable, projection, range: [first] }) => {
        const comparator = callable && positionOf(callable);
        const container = first && containerBegunBy(first);
        const position = positionOf(container ?? first);
        const range = position < 0 || projection ? undefined : { position, isIterator: !container };
        return comparator === -1 || (comparator === undefined && !range) ? [] : [{ algorithm, comparator, range }];
      },
    );
  }));
}

/** By depth, which bounds recursion and keeps an answer from depending on who asked first. */
const knownForwardings = cached<FunctionEntity, Forwarding[][]>(() => []);

/** `f(It, It)` is no candidate for a container and a comparator. */
function canTake(fn: FunctionEntity, position: number): boolean {
  const [own, ...others] = [parameterTypesOf(fn)[position], ...parameterTypesOf(fn).toSpliced(position, 1)];
  return !!own && (own.kind !== 'parameter' || others.every((other) => !other || compareTypes(own, other) !== 'same'));
}

function wrapperCallOf(
  analysis: Analysis,
  call: ExpressionOf<'call'>,
  depth: number,
  isForwarded: (argument: Expression) => boolean,
): AlgorithmCall | undefined {
  const args = call.args.items;
  const functions = (referenceIn(analysis, call)?.targets ?? []).filter((target) => target.kind === 'function');
  if (functions.length === 0 || functions.length > 8) return undefined;
  const position = args.findLastIndex((argument) => {
    const type = typeIn(analysis, argument);
    const isStandard = type.kind === 'external' && comparisonObjects.has(type.name);
    return (
      isStandard || isCallableType(type) || isForwarded(argument) || functionsNamedBy(analysis, argument).length > 0
    );
  });
  const forwardingOf = (fn: FunctionEntity, comparator?: number): Forwarding | undefined =>
    forwardingsOf(fn, depth).find((each) => each.comparator === comparator);
  const withComparator =
    position < 0 ? [] : functions.filter((fn) => canTake(fn, position)).map((fn) => forwardingOf(fn, position));
  const hasComparator = withComparator.length > 0 && withComparator.every(Boolean);
  const [forwarding] = hasComparator
    ? withComparator
    : functions.filter((fn) => isTemplated(fn) && mentionsOrdering(fn)).flatMap((fn) => forwardingOf(fn) ?? []);
  if (!forwarding) return undefined;

  const { algorithm, range } = forwarding;
  const first = range && args[range.position];
  const element = first && (range.isIterator ? elementAt(analysis, first) : elementIn(typeIn(analysis, first)));
  return {
    analysis,
    call,
    algorithm,
    form: 'wrapper',
    range: first ? [first] : [],
    values: [],
    callable: hasComparator ? args[position] : undefined,
    element: element ?? { kind: 'unknown' },
  };
}

/** The calls that order something: of standard algorithms, and of functions that only pass their arguments on to one. */
export function orderingCallsIn(
  analysis: Analysis,
  depth = 0,
  isForwarded: (argument: Expression) => boolean = () => false,
): AlgorithmCall[] {
  return expressionsOf(analysis, 'call').flatMap((call) => {
    const direct = algorithmCallOf(analysis, call);
    if (direct) return orders(direct.algorithm) ? [direct] : [];
    return (depth < deepestWrapper && wrapperCallOf(analysis, call, depth, isForwarded)) || [];
  });
}
