// Terms are values, so what an expression changes is worked out before the expression itself.

import {
  bulky,
  cachedIn,
  pointeeOf,
  referenceIn,
  typeIn,
  type Analysis,
  type Entity,
  type LocalEntity,
  type Type,
} from '../../../semantics';
import { unparenthesized, type Expression, type ExpressionOf } from '../../../summary/expressions';
import { encloses, type Span } from '../../../text/span';
import { lambdaAround } from '../../../usage/effects/destinations';
import { effectOn, onlyReads } from '../../../usage/effects/effects';
import { containerBegunBy } from '../algorithm-calls';
import { isConditional, isDiscarded, parentOf, standardCalleeOf, targetOf } from '../code';
import { addressOperand } from '../member-pointers';
import { isModification } from '../state';
import { isAssertion } from './asides';
import { converted } from './conversions';
import { arithmetic, evaluate } from './expressions';
import { withVariable, type Frame } from './frame';
import { isCommonFunction } from './library';
import { and, apply, constant, isBool, isOneSided, or, sides, unknown, type Term } from './terms';

/** An assignment, or a place where a local is handed to code that may change it. */
type Site =
  | { at: ExpressionOf<'unary' | 'binary'>; changed: Expression; local?: undefined }
  | { at: Expression; local: LocalEntity; isUnseen: boolean };

/** The expression that is a local, a part of it, or the address of either. */
function widest(analysis: Analysis, expression: Expression): Expression {
  const parent = analysis.expressions.get(expression)?.parent;
  const isIndirect = !!pointeeOf(typeIn(analysis, expression), 'pointers') && expression.kind !== 'unary';
  const isPart =
    parent?.kind === 'parenthesized' ||
    (parent?.kind === 'cast' && (expression.kind === 'unary' || !!typeIn(analysis, parent).reference)) ||
    (parent?.kind === 'member' && !parent.arrow) ||
    (parent?.kind === 'subscript' && parent.object === expression && !isIndirect) ||
    (parent?.kind === 'unary' && parent.operator === '&');
  return isPart ? widest(analysis, parent) : expression;
}

function lendingOf(analysis: Analysis, local: LocalEntity, name: Expression): Site | undefined {
  if (local.type.const || local.type.reference || local.type.kind === 'lambda') return undefined;
  const whole = widest(analysis, name);
  const at = parentOf(analysis, whole);
  const isAddress = whole.kind === 'cast' || whole.kind === 'unary';
  if (at?.kind === 'call') {
    const { targets = [], name: callee = '' } = referenceIn(analysis, at.callee) ?? {};
    const algorithm = at.callee === whole && /^r?begin$/.test(callee) ? parentOf(analysis, at) : undefined;
    if (algorithm?.kind === 'call' && isDiscarded(analysis, algorithm))
      return { at: algorithm, local, isUnseen: false };
    const isUnseen = !targets.some(({ kind }) => kind === 'function');
    const standard = standardCalleeOf(analysis, at);
    const isPure =
      isCommonFunction(callee) || isAssertion(at) || (!!standard && !isAddress && !isDiscarded(analysis, at));
    const isQuery = at.callee === whole && isUnseen && !isDiscarded(analysis, at);
    if (isPure || isQuery || onlyReads(effectOn(analysis, name))) return undefined;
    return { at, local, isUnseen: isUnseen && !isAddress };
  }
  const isBound = analysis.locals.some(({ initializer, type }) => initializer === whole && !!type.reference);
  const isExtracted =
    at?.kind === 'binary' && at.operator === '>>' && at.right === whole && typeIn(analysis, at.left).kind !== 'builtin';
  // A handle that only reads would still see later assignments.
  const staysBehind = isAddress ? !(at?.kind === 'binary' && /^([=!]=|[<>])$/.test(at.operator)) : isBound;
  const isHarmless = !isExtracted && onlyReads(effectOn(analysis, name)) && !isAssignedAfter(analysis, local, name);
  return (staysBehind || isExtracted) && !isHarmless ? { at: whole, local, isUnseen: false } : undefined;
}

function isAssignedAfter(analysis: Analysis, local: LocalEntity, { end }: Span): boolean {
  return analysis.references.some(
    ({ targets, place, expression }) =>
      targets[0] === local && place.start >= end && !!expression && !onlyReads(effectOn(analysis, expression)),
  );
}

/** In the order in which they happen. */
const allSitesIn = bulky(
  cachedIn((_model, analysis: Analysis): Site[] =>
    [...analysis.expressions.keys()]
      .flatMap((at): Site | [] => {
        if (isModification(at)) return { at, changed: unparenthesized(at.kind === 'binary' ? at.left : at.operand) };
        const local = at.kind === 'name' ? targetOf(analysis, at) : undefined;
        return (local?.kind === 'local' && lendingOf(analysis, local, at)) || [];
      })
      .sort((a, b) => a.at.end - b.at.end || b.at.start - a.at.start),
  ),
);

function sitesIn(analysis: Analysis, code: Span): Site[] {
  return allSitesIn(analysis.entity.model, analysis).filter(({ at }) => encloses(code, at));
}

export function assignsIn(analysis: Analysis, code: Span): boolean {
  return sitesIn(analysis, code).some(({ local }) => !local);
}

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
