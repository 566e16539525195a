import type { SourceFile } from '../../index/source-file';
import { referenceIn, standardNameOf, type Analysis, type Entity, type Reference, type Type } from '../../semantics';
import { unparenthesized, type Expression, type ExpressionOf, type Statement } from '../../summary/expressions';
import { encloses, overlaps, type Span } from '../../text/span';
import { damageIn } from '../../usage/doubt';

/** The expressions of one kind that are evaluated, each before those inside it. */
export function expressionsOf<Kind extends Expression['kind']>(analysis: Analysis, kind: Kind): ExpressionOf<Kind>[] {
  const found: ExpressionOf<Kind>[] = [];
  for (const expression of analysis.expressions.keys()) {
    if (expression.kind === kind) found.push(expression as ExpressionOf<Kind>);
  }
  return found;
}

/** The expression around one, past any parentheses. */
export function parentOf(analysis: Analysis, expression: Expression): Expression | undefined {
  const parent = analysis.expressions.get(expression)?.parent;
  return parent?.kind === 'parenthesized' ? parentOf(analysis, parent) : parent;
}

export function statementOf(analysis: Analysis, expression: Expression): Statement | undefined {
  return analysis.expressions.get(expression)?.statement;
}

/** Whether an expression is a whole statement, so that its value is dropped. */
export function isDiscarded(analysis: Analysis, expression: Expression): boolean {
  const statement = statementOf(analysis, expression);
  return statement?.kind === 'expression' && unparenthesized(statement.expression) === expression;
}

/** The one thing that a name or member access denotes. */
export function targetOf(analysis: Analysis, expression: Expression): Entity | undefined {
  const inner = unparenthesized(expression);
  const targets = inner.kind === 'name' || inner.kind === 'member' ? referenceIn(analysis, inner)?.targets : undefined;
  return targets?.length === 1 ? targets[0] : undefined;
}

/** `move` for a call of `std::move`. */
export function standardCalleeOf(analysis: Analysis, expression: Expression): string | undefined {
  if (expression.kind !== 'call' || expression.callee.kind !== 'name') return undefined;
  return standardNameOf(referenceIn(analysis, expression.callee)?.targets ?? []);
}

/** The operand of any calls of the given standard functions, such as `x` in `std::move(x)`. */
export function unwrapped(analysis: Analysis, expression: Expression, wrappers = /^(move|forward|c?ref)$/): Expression {
  const inner = unparenthesized(expression);
  const [only, second] = inner.kind === 'call' ? inner.args.items : [];
  const isWrapped = only && !second && wrappers.test(standardCalleeOf(analysis, inner) ?? '');
  return isWrapped ? unwrapped(analysis, only, wrappers) : inner;
}

/** Source text on one line, for messages. */
export function spellingOf(file: SourceFile, span: Span): string {
  // eslint-disable-next-line no-restricted-syntax -- for showing code in a message
  return file.text.slice(span.start, span.end).replace(/\s+/g, ' ');
}

const offsets = /^(start|end|operatorAt|argsEnd|definedAt)$/;

/** The same for two pieces of syntax that differ only in where they stand. */
export function syntaxKeyOf(syntax: Span): string {
  return JSON.stringify(syntax, function (this: Expression, field, value: unknown) {
    // Long strings are cut short, so nothing is known to equal them.
    const isCut = this.kind === 'literal' && this.type === 'string' && this.text.length !== this.end - this.start;
    return offsets.test(field) && !isCut ? undefined : value;
  });
}

export function isSameSyntax(a: Span, b: Span): boolean {
  return syntaxKeyOf(a) === syntaxKeyOf(b);
}

/** Whether all of some code was parsed, and is the same in every configuration. */
export function isPlainCode(file: SourceFile, span: Span): boolean {
  const varies = (branch: Span): boolean =>
    overlaps(branch, span) && (branch.start > span.start || branch.end < span.end);
  return !damageIn(file, span) && !file.summary.branches.some(varies);
}

export function isBuiltin(type: Type, name: string): boolean {
  return type.kind === 'builtin' && type.name === name;
}

/** The statements directly inside one. */
export function childrenOf(statement: Statement): Statement[] {
  switch (statement.kind) {
    case 'block':
      return statement.statements;
    case 'if':
      return statement.else ? [statement.then, statement.else] : [statement.then];
    case 'switch':
    case 'loop':
    case 'range-for':
      return [statement.body];
    case 'try':
      return [statement.body, ...statement.handlers.map(({ body }) => body)];
    case 'opaque':
      return statement.parts;
    default:
      return [];
  }
}

/** A statement and all inside it, in source order. Lambdas are not entered. */
export function statementsIn(statement: Statement): Statement[] {
  return [statement, ...childrenOf(statement).flatMap(statementsIn)];
}

/** Every statement of a declaration, those of its lambdas included. */
export function allStatementsOf(analysis: Analysis): Statement[] {
  const lambdas = expressionsOf(analysis, 'lambda').map(({ body }) => body);
  return [...(analysis.body ? [analysis.body.block] : []), ...lambdas].flatMap(statementsIn);
}

/** Whether an expression is only evaluated if another in its statement allows. */
export function isConditional(analysis: Analysis, expression: Expression): boolean {
  const parent = analysis.expressions.get(expression)?.parent;
  if (!parent) return false;
  const isGuarded =
    parent.kind === 'conditional'
      ? parent.condition !== expression
      : parent.kind === 'binary' && /^(&&|\|\|)$/.test(parent.operator) && parent.right === expression;
  return isGuarded || isConditional(analysis, parent);
}

/** Whether two places lie in different branches of one `if`. */
export function areAlternatives(analysis: Analysis, a: Span, b: Span): boolean {
  return allStatementsOf(analysis).some((statement) => {
    const [then, otherwise] = childrenOf(statement);
    return statement.kind === 'if' && then && otherwise && encloses(then, a) && encloses(otherwise, b);
  });
}

/** The uses of a variable that may come after some code. */
export function usesAfter(analysis: Analysis, variable: Entity, code: Span): Reference[] {
  return analysis.references.filter(
    ({ targets, place, form, unevaluated }) =>
      form === 'name' &&
      targets[0] === variable &&
      !unevaluated &&
      place.start >= code.end &&
      !areAlternatives(analysis, code, place),
  );
}

/** Whether a use of a variable gives it a whole new value. */
export function isOverwritten(analysis: Analysis, { expression }: Reference): boolean {
  const parent = expression && parentOf(analysis, expression);
  if (parent?.kind === 'member') return /^(seed|clear|assign|reset)$/.test(parent.name.text);
  return parent?.kind === 'binary' && parent.operator === '=' && unparenthesized(parent.left) === expression;
}
