// Statements that have no part in a comparator's answer.

import type { Analysis } from '../../../semantics';
import { unparenthesized, type Expression, type Statement, type StatementOf } from '../../../summary/expressions';
import { encloses } from '../../../text/span';
import { childrenOf, targetOf } from '../code';
import { assignsIn } from './changes';

const assertion = /^(assert|Expects|Q_ASSUME|(\w+_)?(ASSERT(_MSG|_X)?|D?CHECK))$/;
const deadEnd = /unreachable|not_?reached|^(abort|terminate|exit|q?fatal)$/i;
const trace =
  /^(w?c(out|err|log)|f?printf|puts|dbgs|errs|qC?(Debug|Info|Warning)|debugC?N?|Q_UNUSED|(log|trace|debug|print|dump)([_A-Z]\w*)?|([DV]|\w+_)?(LOG|TRACE)(_\w+)?)$/;

const calleeOf = (expression: Expression): string =>
  expression.kind === 'call' && expression.callee.kind === 'name' ? expression.callee.name.text : '';

export function isAssertion(expression: Expression): boolean {
  return assertion.test(calleeOf(expression));
}

export function neverReturns(expression: Expression): boolean {
  return (expression.kind === 'unary' && expression.operator === 'throw') || deadEnd.test(calleeOf(expression));
}

/** Output, as when a comparator is being debugged. */
function isTrace(expression: Expression): boolean {
  if (expression.kind === 'binary') return expression.operator === '<<' && isTrace(expression.left);
  if (expression.kind === 'cast') return unparenthesized(expression.operand).kind === 'name';
  if (expression.kind === 'name') return trace.test(expression.name.text);
  const [level] = expression.kind === 'call' ? expression.args.items : [];
  return (
    trace.test(calleeOf(expression)) &&
    !/fatal/i.test(calleeOf(expression) + (level?.kind === 'name' ? level.name.text : ''))
  );
}

/** Whether a statement only prints, perhaps in a loop or under a condition. */
export function onlyTraces(statement: Statement, analysis: Analysis): boolean {
  if (statement.kind === 'expression')
    return isTrace(unparenthesized(statement.expression)) && !assignsIn(analysis, statement);
  const parts = childrenOf(statement);
  if (parts.length === 0 || !parts.every((part) => onlyTraces(part, analysis))) return false;
  if (statement.kind === 'loop')
    return (
      !!statement.setup?.length &&
      statement.setup.every(({ kind }) => kind === 'declaration') &&
      !!statement.condition &&
      onlyStepsOwn(statement, analysis)
    );
  return statement.kind === 'block' || (/^(if|range-for)$/.test(statement.kind) && !assignsIn(analysis, statement));
}

function onlyStepsOwn(loop: StatementOf<'loop'>, analysis: Analysis): boolean {
  const counter = loop.step?.kind === 'unary' ? targetOf(analysis, loop.step.operand) : undefined;
  return counter?.kind === 'local' && encloses(loop, counter.place) && !assignsIn(analysis, loop.condition ?? loop);
}
