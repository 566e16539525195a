// The resolver keeps every overload that may win. These drop a few more of those that an edit brings into the running.

import {
  acceptsArity,
  classType,
  compareTypes,
  constructorsOf,
  conversionsOf,
  decayed,
  declarationsOf,
  fitOf,
  isCopyOrMove,
  isFullyKnown,
  isOrDerivesFrom,
  membersOf,
  parameterTypesOf,
  type Entity,
  type FunctionEntity,
  type Type,
} from '../../semantics';

/** How an argument reaches a parameter, from best to worst. */
const ranks = ['exact', 'standard', 'user', 'none'] as const;
type Rank = (typeof ranks)[number] | 'unknown';

function rankOf(argument: Type, parameter: Type | undefined): Rank {
  if (!parameter) return 'unknown';
  const fit = fitOf(argument, parameter);
  if (fit !== 'converted') return fit;
  if (parameter.kind !== 'class') return [argument, parameter].some((type) => 'args' in type) ? 'unknown' : 'standard';
  const cls = parameter.entity;
  if (argument.kind === 'class' && isOrDerivesFrom(argument.entity, cls)) return 'standard';
  if (argument.kind === 'class' && !isFullyKnown(argument.entity)) return 'unknown';
  if (argument.kind === 'external' && !argument.name.startsWith('std::')) return 'unknown';
  const takesIt = (constructor: FunctionEntity): boolean =>
    !constructor.declaration.explicit &&
    !isCopyOrMove(constructor) &&
    acceptsArity(constructor, 1) &&
    fitOf(argument, parameterTypesOf(constructor)[0] ?? argument) !== 'none';
  const mayConvert =
    !isFullyKnown(cls) ||
    membersOf(cls).some(({ kind }) => kind === 'using') ||
    constructorsOf(cls).some(takesIt) ||
    (argument.kind === 'class' && conversionsOf(argument.entity).length > 0);
  return mayConvert ? 'user' : 'none';
}

/** The arguments of a call, or all operands of an operator. */
export interface Arguments {
  types: readonly Type[];
  /** A member takes the first as its object. */
  areOperands: boolean;
}

function parametersFor(fn: FunctionEntity, { areOperands }: Arguments): Type[] {
  return [...(areOperands && fn.owner ? [classType(fn.owner)] : []), ...parameterTypesOf(fn)];
}

function ranksOf(fn: FunctionEntity, args: Arguments): Rank[] {
  const parameters = parametersFor(fn, args);
  return args.types.map((type, at) => rankOf(type, parameters[at]));
}

export function takesCount(fn: FunctionEntity, { types, areOperands }: Arguments): boolean {
  const count = types.length - (areOperands && fn.owner ? 1 : 0);
  return declarationsOf(fn).some((each) => acceptsArity(each, count));
}

export function mayTake(entity: Entity, args: Arguments | undefined): boolean {
  if (entity.kind !== 'function' || !args) return true;
  return takesCount(entity, args) && !ranksOf(entity, args).includes('none');
}

export function needsUserConversion(entity: Entity, args: Arguments): boolean {
  return entity.kind === 'function' && ranksOf(entity, args).includes('user');
}

/** Whether one function is surely the worse match for some argument, and the better for none. */
export function losesTo(loser: Entity, winner: Entity, args: Arguments | undefined): boolean {
  if (loser.kind !== 'function' || winner.kind !== 'function' || !args) return false;
  const [worse, better] = [ranksOf(loser, args), ranksOf(winner, args)];
  const [left, right] = [parametersFor(loser, args), parametersFor(winner, args)];
  const margins = worse.map((rank, at) => {
    const [a, b, other = 'unknown'] = [left[at], right[at], better[at]];
    if (a && b && compareTypes(decayed(a), decayed(b)) === 'same') return a.reference === b.reference ? 0 : -1;
    if (rank === 'unknown' || other === 'unknown') return other === 'exact' ? 0 : -1;
    // The types of arithmetic are only approximated, and conversions of one rank still differ.
    if (rank === other || (a?.kind === 'builtin' && b?.kind === 'builtin')) return -1;
    return ranks.indexOf(rank) - ranks.indexOf(other);
  });
  return margins.every((margin) => margin >= 0) && margins.some((margin) => margin > 0);
}
