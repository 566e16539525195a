import { unparenthesized, type Expression } from '../../summary/expressions';
import { encloses, placeOf, type Place } from '../../text/span';
import {
  constructorsOf,
  isCopyOrMove,
  referenceIn,
  typeIn,
  type Analysis,
  type Entity,
  type Model,
  type Reference,
} from '../../semantics';
import type { SourceFile } from '../../index/source-file';
import { algorithmCallFinder, algorithmCallOf, type AlgorithmCall } from './algorithm-calls';
import { algorithmNames } from './algorithms';
import { callablesOf, callablesOfFunction, callablesOfType, parametersOf, type Callable } from './callable';
import {
  childrenOf,
  expressionsOf,
  isDiscarded,
  parentOf,
  standardCalleeOf,
  statementsIn,
  targetOf,
  unwrapped,
} from './code';
import { stateChangesOf, stateUsesOf, staticChangesOf, type StateUse } from './state';

const allCallsIn = algorithmCallFinder(algorithmNames(({ name }) => name !== 'find' && name !== 'count'));
const rearrangingCallsIn = algorithmCallFinder(algorithmNames(({ purpose }) => purpose === 'rearrange'));

export interface LostState {
  use: AlgorithmCall;
  functor: Expression;
  change: StateUse;
  read: Place;
}

/** Whether a use of a functor looks at any of some fields. Calling it again only carries on from the old state. */
function readsAny({ expression }: Reference, analysis: Analysis, fields: readonly Entity[]): boolean {
  const parent = expression && parentOf(analysis, expression);
  if (parent?.kind !== 'member') {
    const isConverted = analysis.references.some((each) => each.form === 'implicit' && each.expression === expression);
    const isPrinted = parent?.kind === 'binary' && parent.operator === '<<' && parent.right === expression;
    return isConverted || isPrinted;
  }
  const [member] = referenceIn(analysis, parent)?.targets ?? [];
  const outer = parentOf(analysis, parent);
  if (member?.kind !== 'function') {
    const isAssigned = outer?.kind === 'binary' && outer.operator === '=' && outer.left === parent;
    return !!member && fields.includes(member) && !isAssigned;
  }
  const uses = callablesOfFunction(member).flatMap((method) => stateUsesOf(method));
  return uses.some(({ variable, effect }) => fields.includes(variable) && effect !== 'write');
}

/** Whether two places lie in different branches of one `if`. */
function areAlternatives({ body }: Analysis, a: Expression, b: Place): boolean {
  return (body ? statementsIn(body.block) : []).some((statement) => {
    const [then, otherwise] = childrenOf(statement);
    return statement.kind === 'if' && then && otherwise && encloses(then, a) && encloses(otherwise, b);
  });
}

function lostStateOf(use: AlgorithmCall): LostState | undefined {
  const { analysis, call, callable: functor, algorithm } = use;
  const variable = functor && targetOf(analysis, functor);
  if (!functor || !variable || (algorithm.returnsCallable && !isDiscarded(analysis, call))) return undefined;
  const type = typeIn(analysis, functor);
  // A copy constructor of its own may well share the state, and explicit template arguments may ask for a reference.
  if (type.kind !== 'class' || ('name' in call.callee && call.callee.name.args)) return undefined;
  if (constructorsOf(type.entity).some((fn) => isCopyOrMove(fn) && !fn.declaration.defaulted)) return undefined;
  const changes = callablesOfType(type, analysis).flatMap(stateChangesOf);
  const fields = changes.map((change) => change.variable);
  const later = analysis.references.filter(
    ({ targets, place }) =>
      targets[0] === variable && place.start > call.end && !areAlternatives(analysis, call, place),
  );
  for (const reference of later) {
    const [change] = changes;
    if (change && readsAny(reference, analysis, fields)) return { use, functor, change, read: reference.place };
    // After an assignment, or once it is handed on by reference, what it holds is a different story.
    const parent = reference.expression && parentOf(analysis, reference.expression);
    const isCopiedAgain = parent?.kind === 'call' && !!algorithmCallOf(analysis, parent);
    if (parent?.kind !== 'member' && !isCopiedAgain) return undefined;
  }
  return undefined;
}

/** The calls that copy a functor, let the copy gather something, and then ask the original for it. */
export function lostStatesIn(model: Model, file: SourceFile): LostState[] {
  return allCallsIn(model, file).flatMap((use) => lostStateOf(use) ?? []);
}

export interface UnstablePredicate {
  use: AlgorithmCall;
  predicate: Expression;
  /** The data that it changes, or else the parameter with whose address it computes. */
  culprit: Entity;
  reason: 'state' | 'static' | 'address';
  place: Place;
}

function addressArithmeticIn(predicate: Callable): { culprit: Entity; place: Place } | undefined {
  const { analysis, body } = predicate;
  const parameters: Entity[] = parametersOf(predicate);
  const addresses = [...expressionsOf(analysis, 'unary'), ...expressionsOf(analysis, 'call')];
  for (const address of addresses.filter((each) => encloses(body, each))) {
    const operand =
      address.kind === 'unary'
        ? address.operator === '&' && address.operand
        : unwrapped(analysis, address, /^addressof$/);
    const culprit = operand && unparenthesized(operand).kind === 'name' ? targetOf(analysis, operand) : undefined;
    const parent = parentOf(analysis, address);
    if (!culprit || !parameters.includes(culprit) || !parent) continue;
    const computes =
      parent.kind === 'binary'
        ? /^([-+]|[<>]=?)$/.test(parent.operator)
        : /^(distance|next|prev)$/.test(standardCalleeOf(analysis, parent) ?? '');
    if (computes) return { culprit, place: placeOf(analysis.entity.file.path, parent) };
  }
  return undefined;
}

/** The predicates whose answer depends on more than the element, in algorithms that copy them and move elements. */
export function unstablePredicatesIn(model: Model, file: SourceFile): UnstablePredicate[] {
  return rearrangingCallsIn(model, file).flatMap((use): UnstablePredicate[] => {
    const { analysis, callable: predicate, algorithm } = use;
    if (!predicate) return [];
    const callables = callablesOf(analysis, predicate);
    const isShared = /^c?ref$/.test(standardCalleeOf(analysis, unparenthesized(predicate)) ?? '');
    const [change] = isShared ? [] : callables.flatMap(stateChangesOf);
    if (change) return [{ use, predicate, reason: 'state', culprit: change.variable, place: change.place }];
    const [shared] = callables.flatMap(staticChangesOf);
    if (shared) return [{ use, predicate, reason: 'static', culprit: shared.variable, place: shared.place }];
    // The copying forms leave their input where it is.
    const [address] = algorithm.name.includes('copy')
      ? []
      : callables.flatMap((each) => addressArithmeticIn(each) ?? []);
    return address ? [{ use, predicate, reason: 'address', ...address }] : [];
  });
}
