import type { Expression, ExpressionOf, Statement } from '../../summary/expressions';
import { encloses } from '../../text/span';
import { referenceIn, type Analysis, type Entity, type Model } from '../../semantics';
import type { SourceFile } from '../../index/source-file';
import { algorithmCallFinder, type AlgorithmCall } from './algorithm-calls';
import { expressionsOf, isSpelledAlike, statementOf, statementsIn, targetOf } from './code';
import { isModification } from './state';

const extremesIn = algorithmCallFinder(['min_element', 'max_element']);
const readingFunction = /^(distance|f?printf|puts|abs|min|max|c?begin|c?end|size|empty|to_string)$/;

export interface ExtremePair {
  first: AlgorithmCall;
  second: AlgorithmCall;
  /** The statement of their common block that holds the first. */
  statement: Statement;
}

function haveSameArguments(a: AlgorithmCall, b: AlgorithmCall): boolean {
  return a.form === b.form && isSpelledAlike(a.analysis.entity.file, a.call.args, b.call.args);
}

function isConditional(analysis: Analysis, expression: Expression): boolean {
  const parent = analysis.expressions.get(expression)?.parent;
  if (!parent) return false;
  const isGuarded =
    parent.kind === 'conditional'
      ? parent.condition !== expression
      : parent.kind === 'binary' && /^(&&|\|\|)$/.test(parent.operator) && parent.right === expression;
  return isGuarded || isConditional(analysis, parent);
}

function isReadingCall(analysis: Analysis, call: ExpressionOf<'call'>): boolean {
  const { targets: [target] = [], name = '' } = referenceIn(analysis, call) ?? {};
  if (target?.kind === 'function') return !!target.declaration.const || /^c?(begin|end)$/.test(name);
  return readingFunction.test(name);
}

/** Anything but a plain variable may be an element of the range. */
function isSeparateVariable(variable: Entity | undefined, used: ReadonlySet<string>): boolean {
  const isAlias = variable?.kind === 'local' && variable.role !== 'parameter' && !!variable.type.reference;
  return (variable?.kind === 'variable' || variable?.kind === 'local') && !isAlias && !used.has(variable.name);
}

/** Whether the code from one call to the other only declares, reads and prints. */
function leavesRangeAlone(first: AlgorithmCall, second: AlgorithmCall, between: readonly Statement[]): boolean {
  const { analysis, call, callable } = first;
  if (between.some(({ kind }) => !/^(declaration|expression|return)$/.test(kind))) return false;
  const stretch = { start: between[0]?.start ?? call.start, end: second.call.start };
  const used = new Set(analysis.references.filter(({ place }) => encloses(call.args, place)).map(({ name }) => name));
  const isInLambda = (span: { start: number; end: number }): boolean =>
    callable?.kind === 'lambda' && encloses(callable, span);
  if (analysis.locals.some(({ name, place }) => encloses(stretch, place) && used.has(name) && !isInLambda(place)))
    return false;
  return [...analysis.expressions.keys()].every((expression) => {
    if (!encloses(stretch, expression) || expression === call || isInLambda(expression)) return true;
    if (expression.kind === 'call') return isReadingCall(analysis, expression);
    if (expression.kind === 'binary' && expression.operator === '>>') return false;
    if (!isModification(expression)) return true;
    return isSeparateVariable(
      targetOf(analysis, expression.kind === 'binary' ? expression.left : expression.operand),
      used,
    );
  });
}

function pairOf(first: AlgorithmCall, second: AlgorithmCall): ExtremePair | undefined {
  const { analysis } = first;
  if (second.analysis !== analysis || first.algorithm === second.algorithm || !haveSameArguments(first, second))
    return undefined;
  if (isConditional(analysis, first.call) || isConditional(analysis, second.call)) return undefined;
  const [statement, last] = [statementOf(analysis, first.call), statementOf(analysis, second.call)];
  const roots = [
    ...(analysis.body ? [analysis.body.block] : []),
    ...expressionsOf(analysis, 'lambda').map(({ body }) => body),
  ];
  for (const block of roots.flatMap(statementsIn)) {
    if (block.kind !== 'block' || !statement || !last) continue;
    const [from, to] = [block.statements.indexOf(statement), block.statements.indexOf(last)];
    if (from >= 0 && to >= 0 && leavesRangeAlone(first, second, block.statements.slice(from, to + 1)))
      return { first, second, statement };
  }
  return undefined;
}

/** A `min_element` and a `max_element`, in either order, that walk one unchanged range. */
export function extremePairsIn(model: Model, file: SourceFile): ExtremePair[] {
  const calls = extremesIn(model, file);
  const pairs: ExtremePair[] = [];
  for (const [position, first] of calls.entries()) {
    if (pairs.some(({ second }) => second === first)) continue;
    const [pair] = calls.slice(position + 1, position + 8).flatMap((second) => pairOf(first, second) ?? []);
    if (pair) pairs.push(pair);
  }
  return pairs;
}
