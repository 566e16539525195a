import {
  isInstanceMember,
  referenceIn,
  typeOfVariable,
  type Entity,
  type LocalEntity,
  type Reference,
} from '../../semantics';
import { unparenthesized, type Expression, type ExpressionOf } from '../../summary/expressions';
import { encloses, type Place } from '../../text/span';
import { effectOn, type Effect } from '../../usage/effects/effects';
import { callablesOfFunction, isSameCallable, type Callable } from './callable';
import { parentOf } from './code';

const isStaticLocal = ({ declaration }: LocalEntity): boolean => 'kind' in declaration && !!declaration.static;

/** An assignment, increment or decrement. */
export function isModification(
  expression: Expression,
): expression is ExpressionOf<'unary' | 'binary'> & { operator: `${string}=` | '++' | '--' } {
  if (expression.kind === 'unary') return expression.operator === '++' || expression.operator === '--';
  return expression.kind === 'binary' && /^([-+*/%&|^]|<<|>>)?=$/.test(expression.operator);
}

function isOnThis({ implicitThis, expression }: Reference): boolean {
  if (expression?.kind !== 'member') return !!implicitThis;
  const object = unparenthesized(expression.object);
  return (
    object.kind === 'this' || (object.kind === 'unary' && object.operator === '*' && object.operand.kind === 'this')
  );
}

/** Whether a variable is stored in the functor or closure itself, so that each copy has its own. */
function isOwnState(variable: Entity, reference: Reference, { lambda }: Callable): boolean {
  if (!lambda)
    return (
      variable.kind === 'variable' &&
      isInstanceMember(variable) &&
      isOnThis(reference) &&
      !typeOfVariable(variable).reference
    );
  if (variable.kind !== 'local' || !lambda.mutable) return false;
  const named = lambda.captures.find(({ name }) => name?.text === variable.name);
  if (variable.role === 'capture' && variable.declaration === named) return !named.byReference;
  if (encloses(lambda, variable.place) || isStaticLocal(variable)) return false;
  const capture = named ?? lambda.captures.find((each) => !each.name && !each.this);
  return !!capture && !capture.byReference;
}

export interface StateUse {
  variable: Entity;
  place: Place;
  effect: Effect;
}

/** A const function cannot write a plain field, and no comparison is meant to, whichever operator it may call. */
function ownEffectOn({ analysis, function: fn }: Callable, variable: Entity, expression: Expression): Effect {
  const effect = effectOn(analysis, expression);
  const parent = parentOf(analysis, expression);
  const isFrozen = fn?.declaration.const && variable.kind === 'variable' && !variable.declaration.mutable;
  const isCompared = parent?.kind === 'binary' && /^([<>]=?|[=!]=)$/.test(parent.operator);
  return effect === 'write' && (isFrozen || isCompared) ? 'escape' : effect;
}

/** What a functor or closure does with its own data when called, through its other member functions too. */
export function stateUsesOf(callable: Callable, callers: readonly Callable[] = []): StateUse[] {
  const { analysis, body, lambda } = callable;
  return analysis.references.flatMap((reference): StateUse[] => {
    const { targets, expression, place, form, unevaluated } = reference;
    const [variable] = targets;
    if (form !== 'name' || !variable || !expression || unevaluated || !encloses(body, place)) return [];
    if (isOwnState(variable, reference, callable))
      return [{ variable, place, effect: ownEffectOn(callable, variable, expression) }];
    if (lambda || variable.kind !== 'function' || !isOnThis(reference) || callers.length > 2) return [];
    return callablesOfFunction(variable)
      .filter((callee) => !callers.some((caller) => isSameCallable(caller, callee)))
      .flatMap((callee) => stateUsesOf(callee, [...callers, callable]));
  });
}

/** The places where it surely changes a static local of its own, which all copies share. */
export function staticChangesOf({ analysis, body }: Callable): StateUse[] {
  return analysis.references.flatMap(({ targets: [variable], expression, place }) => {
    const isStatic = variable?.kind === 'local' && isStaticLocal(variable) && encloses(body, variable.place);
    return isStatic &&
      expression &&
      isModification(parentOf(analysis, expression) ?? expression) &&
      effectOn(analysis, expression) === 'write'
      ? [{ variable, place, effect: 'write' }]
      : [];
  });
}

/** The places where it surely changes its own data. */
export function stateChangesOf(callable: Callable): StateUse[] {
  return stateUsesOf(callable).filter(({ effect }) => effect === 'write');
}

/** The first place where a body surely changes a variable, or a part of it. */
export function changeOf({ analysis, body }: Callable, variable: Entity): Place | undefined {
  return analysis.references.find(({ targets, expression, place }) => {
    if (targets[0] !== variable || !expression || !encloses(body, place) || effectOn(analysis, expression) !== 'write')
      return false;
    const parent = parentOf(analysis, expression);
    if (parent?.kind === 'binary' && !isModification(parent)) return false;
    // A non-const member function of a handle may only change what the copies share.
    const [member] = parent?.kind === 'member' ? (referenceIn(analysis, parent)?.targets ?? []) : [];
    return (
      member?.kind !== 'function' || callablesOfFunction(member).some((method) => stateChangesOf(method).length > 0)
    );
  })?.place;
}
