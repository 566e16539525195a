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
  libraryFamilyOf,
  methodsOf,
  returnTypeOf,
  type Analysis,
  type FunctionEntity,
  type Model,
} from '../../semantics';
import { Cue } from '../../summary/cues';
import type { Parameter } from '../../summary/declarations';
import type { StatementOf } from '../../summary/expressions';
import { rulesOut } from '../../usage/mentions';
import { callableOfDefinition, callableOfLambda, parametersOf, type Callable } from './callable';
import { flawOf, isSymmetric, type Flaw } from './checker/check';
import { choosesKeys } from './checker/formula';
import { isHandle } from './checker/keys';
import { mayReturnSign, takesAddresses, type Answer, type Reading } from './checker/model';
import { sides } from './checker/terms';
import { expressionsOf, statementsIn } from './code';
import { qtSorterOf } from './libraries';
import { onlyInspects, type Ordering } from './orderings';
import { suspectsByCue } from './suspects';
import { answerOf, mayBePassed, orderingsUsing } from './uses';

const withLambdasOfTwo = suspectsByCue((cue) => cue === Cue.lambdaOfTwo);
const withLocalClasses = suspectsByCue(
  (cue) => cue === Cue.localTypes,
  (node) => node.kind === 'class',
);

/** The functions that a file declares, with the operators of classes inside function bodies. */
export function functionsIn(model: Model, file: SourceFile): FunctionEntity[] {
  const outer = entitiesIn(model, file).flatMap((entity) =>
    entity.kind === 'function' ? [entity] : entity.kind === 'friend' ? (entity.function ?? []) : [],
  );
  const local = withLocalClasses(model, file).flatMap(({ localClasses }) => localClasses.flatMap(methodsOf));
  return [...outer, ...local];
}

const haveNames = (parameters: readonly Parameter[]): boolean => parameters.some(({ name }) => name);

export function hasComparatorShape(fn: FunctionEntity): boolean {
  const { body, returns } = fn.declaration;
  const parameters = callParametersOf(fn);
  if (
    !body ||
    !returns ||
    (returns.kind === 'builtin' ? !/^(bool|int)$/.test(returns.text) : !/named|auto/.test(returns.kind))
  )
    return false;
  if (/^operator(<|>|<=>)$/.test(fn.name)) return parameters.length === (fn.owner ? 1 : 2);
  if (qtSorterOf(fn)) return true;
  if (parameters.length !== 2 || (isOperator(fn) ? fn.name !== 'operator()' : isInstanceMethod(fn))) return false;
  return (
    fn.name === 'operator()' ||
    (haveNames(parameters) && (returns.kind !== 'named' || returnTypeOf(fn).kind === 'builtin'))
  );
}

/** A search may compare elements with a value of another type, and then no law of orderings applies. */
export function comparesOneType(comparator: Callable): boolean {
  const owner = comparator.function?.owner;
  const [first, second = owner && classType(owner)] = parametersOf(comparator).map(({ type }) => decayed(type));
  if (!first || !second) return false;
  if (comparator.function && qtSorterOf(comparator.function)) return true;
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
  return modelled.lowering.complete && modelled.keys.some((key) => key.tests.size > 0);
}

export function readingFor(comparator: Callable, { element, answer }: Ordering): Reading {
  return { element, answer: answerOf(comparator, answer) };
}

/** Whether the breach may well do no harm where the comparator is used. */
export function isMild({ ordering, flaw: { breach, modelled }, comparator }: BrokenComparator): boolean {
  const isOnlyForEquals = breach.law === 'irreflexivity';
  // A guard against null that lets it tie with everything is often there for a null that never comes.
  const needsNull = [...breach.rows].some(
    ([key, row]) =>
      isHandle(key.term) && libraryFamilyOf(key.term.type) !== 'string' && key.constants.has(0) && row.includes(0),
  );
  return (
    ordering.purpose === 'pick' ||
    (isOnlyForEquals &&
      (ordering.isOwn || (ordering.answer === 'sign' && comparator.function?.name !== 'operator<=>'))) ||
    (breach.law === 'equivalence' && needsNull) ||
    // What one operand chooses the keys by may be the same for all that are sorted together.
    [...breach.rows].some(
      ([key, row]) => key.readFrom !== sides.both && new Set(row).size > 1 && choosesKeys(modelled.formula, key),
    )
  );
}

const mostUsersOfEquality = 50;

const isEquality = ({ breach, modelled }: Flaw): boolean => breach.law === 'irreflexivity' && isSymmetric(modelled);

/** The comparator with its flaw and the use in which that matters most, if it has both. */
export function judge(comparator: Callable): BrokenComparator | undefined {
  const firstReturn = statementsIn(comparator.body).find((statement) => statement.kind === 'return');
  if (!firstReturn || !comparesOneType(comparator)) return undefined;
  const isGeneric = parametersOf(comparator).some(({ type }) => isDependent(type));
  const flaws = new Map<Answer | undefined, Flaw | undefined>();
  const ownFlaw = (answer?: Answer): Flaw | undefined =>
    (flaws.has(answer) ? flaws : flaws.set(answer, flawOf(comparator, { answer }))).get(answer);
  // What a lambda compares, and what for, is only known from its use. For the rest, checking is cheaper than finding one.
  const answers: Answer[] = mayReturnSign(comparator) || takesAddresses(comparator) ? ['truth', 'sign'] : ['truth'];
  if (!(comparator.lambda && isGeneric) && !answers.some((answer) => ownFlaw(answerOf(comparator, answer))))
    return undefined;
  let lesser: BrokenComparator | undefined;
  // Tests of equality are many and widely used, and one that is sorted by is not used for much else.
  const asTruth = comparator.lambda ? undefined : ownFlaw(answerOf(comparator, 'truth'));
  const reach = asTruth && !mayReturnSign(comparator) && isEquality(asTruth) ? mostUsersOfEquality : undefined;
  for (const ordering of orderingsUsing(comparator, reach)) {
    const reading = readingFor(comparator, ordering);
    const flaw = isGeneric ? flawOf(comparator, reading) : ownFlaw(reading.answer);
    if (!flaw) break;
    // The project's own code may want a test of equality, and only look like a sort.
    if ((ordering.isOwn && isEquality(flaw)) || (ordering.purpose === 'search' && !isPlainOrdering(flaw))) continue;
    if (onlyInspects(ordering) && flaw.breach.law === 'irreflexivity') continue;
    const broken = { comparator, flaw, ordering, firstReturn };
    if (ordering.purpose !== 'search' && ordering.purpose !== 'pick') return broken;
    lesser ??= broken;
  }
  return lesser;
}

/** Everything that a file defines, that has the shape of a comparator and may be used as one. */
export function possibleComparatorsIn(model: Model, file: SourceFile): Callable[] {
  const functions = functionsIn(model, file)
    .filter((fn) => hasComparatorShape(fn) && !rulesOut(() => !mayBePassed(fn)))
    .flatMap((fn) => callableOfDefinition(fn) ?? []);
  return [...functions, ...withLambdasOfTwo(model, file).flatMap(lambdasOfTwoIn)];
}

export function lambdasOfTwoIn(analysis: Analysis): Callable[] {
  return expressionsOf(analysis, 'lambda').flatMap((lambda) =>
    lambda.parameters.length === 2 ? [callableOfLambda(analysis, lambda)] : [],
  );
}
