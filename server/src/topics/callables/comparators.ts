import type { SourceFile } from '../../index/source-file';
import {
  callParametersOf,
  classType,
  compareTypes,
  decayed,
  entitiesIn,
  isDependent,
  isInstanceMethod,
  isOperator,
  methodsOf,
  returnTypeOf,
  type FunctionEntity,
  type Model,
} from '../../semantics';
import type { Parameter } from '../../summary/declarations';
import type { StatementOf } from '../../summary/expressions';
import { callableOfDefinition, callableOfLambda, parametersOf, type Callable } from './callable';
import { flawOf, type Flaw } from './checker/check';
import { expressionsOf, statementsIn } from './code';
import type { Ordering } from './orderings';
import { suspectsByShape } from './suspects';
import { orderingsUsing } from './uses';

const withLambdasOfTwo = suspectsByShape((nodes) =>
  nodes.some((node) => node.kind === 'lambda' && node.parameters.length === 2),
);
const withLocalClasses = suspectsByShape((nodes) => nodes.some((node, at) => at > 0 && node.kind === 'class'));
/** The functions that a file declares, with the operators of classes inside function bodies. */
export function functionsIn(model: Model, file: SourceFile): FunctionEntity[] {
  const outer = entitiesIn(model, file).flatMap((entity) =>
    entity.kind === 'function' ? [entity] : entity.kind === 'friend' ? (entity.function ?? []) : [],
  );
  const local = withLocalClasses(model, file).flatMap(({ localClasses }) => localClasses.flatMap(methodsOf));
  return [...outer, ...local];
}

const haveNames = (parameters: readonly Parameter[]): boolean => parameters.some(({ name }) => name);

function hasComparatorShape(fn: FunctionEntity): boolean {
  const { body, returns } = fn.declaration;
  const parameters = callParametersOf(fn);
  if (
    !body ||
    !returns ||
    (returns.kind === 'builtin' ? !/^(bool|int)$/.test(returns.text) : !/named|auto/.test(returns.kind))
  )
    return false;
  if (/^operator[<>]$/.test(fn.name)) return parameters.length === (fn.owner ? 1 : 2);
  if (parameters.length !== 2 || (isOperator(fn) ? fn.name !== 'operator()' : isInstanceMethod(fn))) return false;
  return (
    fn.name === 'operator()' ||
    (haveNames(parameters) && (returns.kind !== 'named' || returnTypeOf(fn).kind === 'builtin'))
  );
}

/** A search may compare elements with a value of another type, and then no law of orderings applies. */
function comparesOneType(comparator: Callable): boolean {
  const owner = comparator.function?.owner;
  const [first, second = owner && classType(owner)] = parametersOf(comparator).map(({ type }) => decayed(type));
  if (!first || !second) return false;
  const bare = (type: typeof first): typeof first =>
    type.kind === 'pointer' ? { ...type, to: decayed(type.to) } : type;
  return isDependent(first) || isDependent(second) || compareTypes(bare(first), bare(second)) !== 'different';
}

export interface BrokenComparator {
  comparator: Callable;
  flaw: Flaw;
  ordering: Ordering;
  firstReturn: StatementOf<'return'>;
}

/** A search only needs its range partitioned, so what it is given counts as a comparator only if it plainly is one. */
function isPlainOrdering({ modelled }: Flaw): boolean {
  return modelled.complete && modelled.keys.some((key) => key.tests.size > 0);
}

function judge(comparator: Callable): BrokenComparator | undefined {
  const firstReturn = statementsIn(comparator.body).find((statement) => statement.kind === 'return');
  if (!firstReturn || !comparesOneType(comparator)) return undefined;
  // What a generic lambda compares is only known from its use. For the rest, checking is cheaper than finding a use.
  const isGeneric = parametersOf(comparator).some(({ type }) => isDependent(type));
  const ownFlaw = comparator.lambda && isGeneric ? undefined : flawOf(comparator);
  if (!ownFlaw && !(comparator.lambda && isGeneric)) return undefined;
  let bySearch: BrokenComparator | undefined;
  for (const ordering of orderingsUsing(comparator)) {
    const flaw = isGeneric ? flawOf(comparator, ordering.element) : ownFlaw;
    if (!flaw) return undefined;
    const broken = { comparator, flaw, ordering, firstReturn };
    if (ordering.purpose !== 'search') return broken;
    if (isPlainOrdering(flaw)) bySearch ??= broken;
  }
  return bySearch;
}

/** Everything that a file defines and that has the shape of a comparator, whether or not it is used as one. */
function possibleComparatorsIn(model: Model, file: SourceFile): Callable[] {
  const functions = functionsIn(model, file)
    .filter(hasComparatorShape)
    .flatMap((fn) => callableOfDefinition(fn) ?? []);
  const lambdas = withLambdasOfTwo(model, file).flatMap((analysis) =>
    expressionsOf(analysis, 'lambda').flatMap((lambda) =>
      lambda.parameters.length === 2 ? [callableOfLambda(analysis, lambda)] : [],
    ),
  );
  return [...functions, ...lambdas];
}

/** The comparators of a file that are used for ordering and are no strict weak ordering. */
export function brokenComparatorsIn(model: Model, file: SourceFile): BrokenComparator[] {
  return possibleComparatorsIn(model, file).flatMap((comparator) => judge(comparator) ?? []);
}
