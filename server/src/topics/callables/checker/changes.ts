// Where a body may change its variables.

import { bulky, cachedIn, pointeeOf, referenceIn, typeIn, type Analysis, type LocalEntity } from '../../../semantics';
import { unparenthesized, type Expression, type ExpressionOf } from '../../../summary/expressions';
import { encloses, type Span } from '../../../text/span';
import { effectOn, onlyReads } from '../../../usage/effects/effects';
import { isDiscarded, parentOf, standardCalleeOf, targetOf } from '../code';
import { isModification } from '../state';
import { isAssertion } from './asides';
import { isCommonFunction } from './library';

/** An assignment, or a place where a local is handed to code that may change it. */
export type Site =
  | { at: ExpressionOf<'unary' | 'binary'>; changed: Expression; local?: undefined }
  | { at: Expression; local: LocalEntity; isUnseen: boolean };

const writingFunction = /^(exchange|getline|from_chars|swap|advance)$/;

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
      isCommonFunction(callee) ||
      isAssertion(at) ||
      (!!standard && !writingFunction.test(standard) && !isAddress && !isDiscarded(analysis, at));
    const isQuery = at.callee === whole && isUnseen && !isDiscarded(analysis, at);
    if (isPure || isQuery || onlyReads(effectOn(analysis, name))) return undefined;
    return { at, local, isUnseen: isUnseen && !isAddress };
  }
  const isGivenToConstructor = at
    ? at.kind === 'construct' || at.kind === 'list'
    : analysis.locals.some(({ declaration }) => 'args' in declaration && declaration.args?.items.includes(whole));
  if (isGivenToConstructor && !isAddress)
    return onlyReads(effectOn(analysis, name)) ? undefined : { at: whole, local, isUnseen: true };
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

export function sitesIn(analysis: Analysis, code: Span): Site[] {
  return allSitesIn(analysis.entity.model, analysis).filter(({ at }) => encloses(code, at));
}

export function assignsIn(analysis: Analysis, code: Span): boolean {
  return sitesIn(analysis, code).some(({ local }) => !local);
}
