// Terms are values, so what an expression changes is worked out before the expression itself.

import { referenceIn, type Entity, type LocalEntity, type Type } from '../../../semantics';
import type { Expression, ExpressionOf } from '../../../summary/expressions';
import { encloses } from '../../../text/span';
import { lambdaAround } from '../../../usage/effects/destinations';
import { containerBegunBy } from '../algorithm-calls';
import { isConditional, isDiscarded, targetOf } from '../code';
import { addressOperand } from '../member-pointers';
import { sitesIn } from './changes';
import { converted } from './conversions';
import { arithmetic, evaluate } from './expressions';
import { withVariable, type Frame } from './frame';
import { and, apply, constant, isBool, isOneSided, or, sides, unknown, type Term } from './terms';

function isOwn(variable: Entity | undefined, { running, variables }: Frame): variable is LocalEntity {
  const callable = running.at(-1);
  if (variable?.kind !== 'local' || !callable || !variables.has(variable) || variable.type.reference) return false;
  return encloses(callable.body, variable.place) || callable.parameters.some((each) => each === variable.declaration);
}

function assigned(at: ExpressionOf<'unary' | 'binary'>, old: Term, type: Type, frame: Frame): Term {
  if (at.kind === 'unary') return arithmetic(at.operator.charAt(0), old, constant(1), type);
  const right = evaluate(at.right, frame);
  const operator = at.operator.slice(0, -1);
  if (isBool(old) && isBool(right) && /^[|&]$/.test(operator)) return (operator === '|' ? or : and)(old, right);
  return converted(operator ? arithmetic(operator, old, right, type) : right, type);
}

/** What a call leaves in a local: something that depends on all that the call was given. */
function filledBy(call: ExpressionOf<'call'>, local: LocalEntity, frame: Frame): Term {
  const { analysis, self } = frame;
  const { callee, args } = call;
  if (callee.kind !== 'name' && callee.kind !== 'member') return unknown;
  if (callee.kind === 'name' && self.sides !== sides.neither && !referenceIn(analysis, callee)?.resolved)
    return unknown;
  const items = [...(callee.kind === 'member' ? [callee.object] : []), ...args.items];
  const variableIn = (item: Expression): Entity | undefined =>
    targetOf(analysis, addressOperand(item) ?? containerBegunBy(item) ?? item);
  const isUnset = (item: Expression): boolean => {
    const variable = variableIn(item);
    return !!variable && frame.variables.get(variable) === unset;
  };
  const given = items.filter((item) => !isUnset(item)).map((item) => evaluate(item, frame));
  const all = referenceIn(analysis, callee)?.implicitThis ? [self, ...given] : given;
  const position = items.findIndex((item) => variableIn(item) === local);
  const filled = apply(`${callee.name.text}#${position}`, all, local.type, 'unseen');
  if (position < 0 || !isOneSided(filled)) return unknown;
  const labels = items.map((item) =>
    variableIn(item) === local ? '…' : isUnset(item) ? '_' : evaluate(item, frame).label,
  );
  return { ...filled, label: `${callee.name.text}(${labels.join(', ')})` };
}

/** The value of a variable that has been given none. */
export const unset: Term = { ...unknown };

export interface Performed {
  value: Term;
  frame: Frame;
  /** It changed a local. */
  isUnderstood: boolean;
}

/** Evaluates a whole expression with its side effects. Nothing comes back if those cannot be modelled. */
export function perform(expression: Expression, before: Frame): Performed | undefined {
  const { analysis } = before;
  const sites = sitesIn(analysis, expression);
  if (sites.length === 0) return { value: evaluate(expression, before), frame: before, isUnderstood: false };
  const settled = new Map<Expression, Term>();
  let frame: Frame = { ...before, settled };
  for (const site of sites) {
    const { at } = site;
    const variable = site.local ?? (site.changed.kind === 'name' ? targetOf(analysis, site.changed) : undefined);
    const lambda = lambdaAround(analysis, at);
    if (lambda && encloses(expression, lambda)) {
      if (variable?.kind === 'local' && encloses(lambda, variable.place)) continue;
      return undefined;
    }
    if (!isOwn(variable, frame)) {
      if (site.local && !frame.variables.has(site.local)) continue;
      const isCounter = !site.local && at.kind === 'unary' && evaluate(site.changed, frame).sides === sides.neither;
      if (!variable || !isCounter) return undefined;
      frame = withVariable(frame, variable, unknown);
      continue;
    }
    const old = frame.variables.get(variable) ?? unknown;
    let value: Term;
    if (site.local) {
      // A key that goes into a constructor is being wrapped.
      if (at.kind !== 'call' && site.isUnseen && isOneSided(old)) continue;
      if (at.kind !== 'call') return undefined;
      const result = settled.get(at) ?? evaluate(at, frame);
      settled.set(at, result);
      // An unseen function that is given a key of each operand compares them.
      if (site.isUnseen && isOneSided(old) && result.sides === sides.both && !isDiscarded(analysis, at)) continue;
      value = filledBy(at, variable, { ...before, settled });
    } else {
      value = assigned(site.at, old, variable.type, frame);
      settled.set(at, site.at.kind === 'unary' && site.at.postfix ? old : value);
    }
    for (const { targets, expression: read, place } of analysis.references)
      if (
        targets[0] === variable &&
        read &&
        encloses({ start: expression.start, end: at.end }, place) &&
        !settled.has(read)
      )
        settled.set(read, old);
    frame = withVariable(frame, variable, isConditional(analysis, at) ? unknown : value);
  }
  return {
    value: evaluate(expression, frame),
    frame: { ...frame, settled: undefined },
    isUnderstood: frame.variables !== before.variables,
  };
}
