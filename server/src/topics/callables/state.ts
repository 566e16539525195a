import { unparenthesized, type Expression, type ExpressionOf } from '../../summary/expressions';
import { encloses, type Place } from '../../text/span';
import { isInstanceMember, typeOfVariable, type Entity, type LocalEntity, type Reference } from '../../semantics';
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

/** What a functor or closure does with its own data when called, through its other member functions too. */
export function stateUsesOf(callable: Callable, callers: readonly Callable[] = []): StateUse[] {
  const { analysis, body, lambda } = callable;
  return analysis.references.flatMap((reference): StateUse[] => {
    const { targets, expression, place, form, unevaluated } = reference;
    const [variable] = targets;
    if (form !== 'name' || !variable || !expression || unevaluated || !encloses(body, place)) return [];
    if (isOwnState(variable, reference, callable)) return [{ variable, place, effect: effectOn(analysis, expression) }];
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
