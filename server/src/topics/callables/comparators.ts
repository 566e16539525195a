import type { Parameter } from '../../summary/declarations';
import type { StatementOf } from '../../summary/expressions';
import {
  analysisOf,
  callParametersOf,
  classType,
  compareTypes,
  decayed,
  entitiesIn,
  isDependent,
  isInstanceMethod,
  isOperator,
  lookupInType,
  methodsOf,
  returnTypeOf,
  type FunctionEntity,
  type Model,
} from '../../semantics';
import type { SourceFile } from '../../index/source-file';
import { entitiesMatching } from '../../usage/text-search';
import { comparisonObjects } from './algorithms';
import { callableOfDefinition, callableOfLambda, callOperatorsOf, parametersOf, type Callable } from './callable';
import { flawOf, type Flaw } from './checker/check';
import { analysesMatching, expressionsOf, statementsIn } from './code';
import { orderingsIn, type Ordering } from './orderings';
import { orderingsAround, orderingsUsing } from './uses';

const lambdaOfTwo = /\]\s*(<[^(){};]{0,200}>\s*)?\([^{};,]{0,200},/g;
const callOperator = /\boperator\s*(\(\s*\)|[<>])\s*\(/g;

/** The functions that a file declares, with the operators of classes inside function bodies. */
function functionsIn(model: Model, file: SourceFile): FunctionEntity[] {
  const outer = entitiesIn(model, file).flatMap((entity) =>
    entity.kind === 'function' ? [entity] : entity.kind === 'friend' ? (entity.function ?? []) : [],
  );
  const local = entitiesMatching(model, file, callOperator)
    .filter((entity) => entity.kind === 'function' && !isOperator(entity))
    .flatMap((entity) => analysisOf(entity).localClasses.flatMap(methodsOf));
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
  const lambdas = [...analysesMatching(model, file, lambdaOfTwo)].flatMap((analysis) =>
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

/** The orderings of a file that are given `std::less_equal` or `std::greater_equal`. */
export function nonStrictStandardOrderingsIn(model: Model, file: SourceFile): Ordering[] {
  return [...analysesMatching(model, file, /\b(less|greater)_equal\b/g)]
    .flatMap(orderingsIn)
    .filter(({ comparatorType: type, comparatorPlace, purpose }) => {
      const operator = type?.kind === 'external' ? comparisonObjects.get(type.name) : undefined;
      return comparatorPlace && purpose !== 'search' && (operator === '<=' || operator === '>=');
    });
}

/** The non-const call operators of a file that an associative container has to call, each with such a container. */
export function* nonConstComparatorsIn(model: Model, file: SourceFile): Iterable<[FunctionEntity, Ordering]> {
  if (!file.mentions('operator')) return;
  const isCallableOnConst = ({ declaration }: FunctionEntity): boolean =>
    !!(declaration.const ?? declaration.static ?? declaration.parameters[0]?.explicitObject);
  for (const fn of functionsIn(model, file)) {
    const { owner, declaration, access, name } = fn;
    if (name !== 'operator()' || !owner || !access || isCallableOnConst(fn) || declaration.parameters.length !== 2)
      continue;
    if (
      declaration.fromMacro ||
      declaration.returns?.kind === 'reference' ||
      (declaration.returns?.kind === 'builtin' && declaration.returns.text === 'void')
    )
      continue;
    for (const ordering of orderingsAround(owner, fn)) {
      const { comparatorType: type, purpose } = ordering;
      if (purpose !== 'associative' || !type || !lookupInType(type, name).complete) continue;
      const operators = callOperatorsOf(type);
      const isOurs = operators.some(({ place }) => place.path === fn.place.path && place.start === fn.place.start);
      if (!isOurs || operators.some((each) => isCallableOnConst(each) && callParametersOf(each).length === 2)) continue;
      yield [fn, ordering];
      break;
    }
  }
}
