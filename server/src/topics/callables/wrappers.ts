// What the project's own functions and class templates do with the comparators that they are given.

import {
  cached,
  comparisonObjects,
  componentsOf,
  isDependent,
  typeIn,
  type Analysis,
  type FunctionEntity,
  type Type,
} from '../../semantics';
import { unparenthesized, type Expression } from '../../summary/expressions';
import { encloses } from '../../text/span';
import { containerBegunBy } from './algorithm-calls';
import { callablesOfFunction, callablesOfType, type Callable } from './callable';
import { modelOf } from './checker/model';
import { expressionsOf, parentOf, statementOf, targetOf, unwrapped } from './code';
import { mannerOf, orderedTypesIn } from './containers';
import { orderingCallsIn, type Manner } from './ordering-calls';
import { ownUsesIn } from './own-sorts';

/** How a function has elements ordered. Numbers are positions among its parameters or its template's. */
export interface Forwarding extends Manner {
  argument?: number;
  templateArgument?: number;
  /** For a parameter of the class template around it. */
  classArgument?: number;
  /** It orders by the elements' `<`. */
  isNatural: boolean;
  range?: number;
}

interface InnerUse extends Manner {
  callable?: Expression;
  comparatorType?: Type;
  first?: Expression;
}

function innerUsesOf(analysis: Analysis, depth: number): InnerUse[] {
  const own = ownUsesIn(analysis).map(({ callee, purpose, answer }) => ({
    callable: callee,
    purpose,
    answer,
    isOwn: true,
  }));
  const containers = analysis.locals
    .flatMap(({ type }) => orderedTypesIn(type, depth))
    .flatMap((ordered) => (ordered.comparator ? [{ ...mannerOf(ordered), comparatorType: ordered.comparator }] : []));
  return [...orderingCallsIn(analysis, depth), ...containers, ...own];
}

/** `Less<T>`, whose call operator only applies `<` or `>` to whatever it is given. */
function isNaturalOrder(type: Type, near: Analysis): boolean {
  if (type.kind === 'external') return comparisonObjects.has(type.name);
  const [only, rival] = type.kind === 'class' ? callablesOfType(type, near) : [];
  const { keys = [] } = only && !rival ? modelOf(only, {}) : {};
  return keys.length === 1 && keys.every(({ term }) => term.kind === 'operand' && isDependent(term.type));
}

function forwardingOf(definition: Callable, fn: FunctionEntity, use: InnerUse): Forwarding[] {
  const { analysis } = definition;
  const { callable, first, purpose, answer, isOwn } = use;
  const positionOf = (expression: Expression | undefined): number | undefined => {
    const target = expression && targetOf(analysis, unwrapped(analysis, expression));
    const position = definition.parameters.findIndex((each) => target?.kind === 'local' && each === target.declaration);
    return position < 0 ? undefined : position;
  };
  // A lambda may stand between, as one does that turns the order round.
  const inLambda = expressionsOf(analysis, 'call').filter(
    (call) =>
      callable?.kind === 'lambda' &&
      encloses(callable, call) &&
      call.args.items.length === 2 &&
      isReturned(analysis, call),
  );
  const argument = [callable, ...inLambda.map(({ callee }) => callee)]
    .map(positionOf)
    .find((each) => each !== undefined);
  const range = positionOf(first && (containerBegunBy(first) ?? first)) ?? (isOwn && !fn.owner ? 0 : undefined);
  const common = { purpose, answer, isOwn, range: range === argument ? undefined : range, isNatural: false };
  if (argument !== undefined) return [{ ...common, argument }];

  const type = use.comparatorType ?? (callable && typeIn(analysis, unwrapped(analysis, callable)));
  const isOfElements = range !== undefined || (!!fn.owner && fn.declaration.parameters.length === 0);
  if (!type || isNaturalOrder(type, analysis)) return isOfElements ? [{ ...common, isNatural: true }] : [];
  const [parameter] = [type, ...componentsOf(type)].flatMap((each) => (each.kind === 'parameter' ? [each.entity] : []));
  if (!parameter) return [];
  const isOfClass = !!fn.owner && parameter.depth < fn.owner.scope.templateDepth;
  return [{ ...common, [isOfClass ? 'classArgument' : 'templateArgument']: parameter.position }];
}

function isReturned(analysis: Analysis, expression: Expression): boolean {
  const parent = parentOf(analysis, expression);
  if (!parent) return statementOf(analysis, expression)?.kind === 'return';
  return (
    parent.kind === 'conditional' && unparenthesized(parent.condition) !== expression && isReturned(analysis, parent)
  );
}

const deepestWrapper = 5;

/** By depth, which bounds recursion and keeps an answer from depending on who asked first. */
const forwardingsAtDepth = Array.from({ length: deepestWrapper }, (_, depth) =>
  cached((fn: FunctionEntity): Forwarding[] =>
    callablesOfFunction(fn).flatMap((definition) =>
      innerUsesOf(definition.analysis, depth + 1).flatMap((use) => forwardingOf(definition, fn, use)),
    ),
  ),
);

export function forwardingsOf(fn: FunctionEntity, depth: number): Forwarding[] {
  return forwardingsAtDepth[depth]?.(fn) ?? [];
}
