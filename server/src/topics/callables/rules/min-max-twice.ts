import type { SourceFile } from '../../../index/source-file';
import { referenceIn, type Analysis, type Entity, type Model } from '../../../semantics';
import type { ExpressionOf, Statement } from '../../../summary/expressions';
import { encloses, placeOf } from '../../../text/span';
import type { Rule } from '../../rule';
import { algorithmCallFinder, type AlgorithmCall } from '../algorithm-calls';
import { allStatementsOf, isConditional, isSameSyntax, statementOf, targetOf } from '../code';
import { useMinmax, useMinmaxTitle } from '../fixes/use-minmax';
import { isModification } from '../state';

const extremesIn = algorithmCallFinder(['min_element', 'max_element']);
const readingFunction = /^(distance|f?printf|puts|abs|min|max|c?begin|c?end|size|empty|to_string)$/;

export interface ExtremePair {
  first: AlgorithmCall;
  second: AlgorithmCall;
  /** The statement of their common block that holds the first. */
  statement: Statement;
}

function haveSameArguments(a: AlgorithmCall, b: AlgorithmCall): boolean {
  return a.form === b.form && isSameSyntax(a.call.args, b.call.args);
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
  for (const block of allStatementsOf(analysis)) {
    if (block.kind !== 'block' || !statement || !last) continue;
    const [from, to] = [block.statements.indexOf(statement), block.statements.indexOf(last)];
    if (from >= 0 && to >= 0 && leavesRangeAlone(first, second, block.statements.slice(from, to + 1)))
      return { first, second, statement };
  }
  return undefined;
}

/** A `min_element` and a `max_element`, in either order, that walk one unchanged range. */
function extremePairsIn(model: Model, file: SourceFile): ExtremePair[] {
  const calls = extremesIn(model, file);
  const pairs: ExtremePair[] = [];
  for (const [position, first] of calls.entries()) {
    if (pairs.some(({ second }) => second === first)) continue;
    const [pair] = calls.slice(position + 1, position + 8).flatMap((second) => pairOf(first, second) ?? []);
    if (pair) pairs.push(pair);
  }
  return pairs;
}

export const minMaxTwice: Rule = {
  id: 'min-max-twice',
  severity: 'hint',
  explanation: {
    summary: '`min_element` and `max_element` each walk the same unchanged range.',
    why: '`std::minmax_element` finds both in one pass, with a quarter fewer comparisons.',
    fine: 'Among equal maxima, `minmax_element` picks the last and `max_element` the first. Keep the two calls if that position matters. The rule is silent if anything between them may change the range.',
    bad: `#include <algorithm>
#include <vector>

int spread(const std::vector<int>& values) {
  int low = *std::min_element(values.begin(), values.end());
  int high = *std::max_element(values.begin(), values.end());
  return high - low;
}
`,
    good: `#include <algorithm>
#include <vector>

int spread(const std::vector<int>& values) {
  auto extremes = std::minmax_element(values.begin(), values.end());
  return *extremes.second - *extremes.first;
}
`,
    fixes: [useMinmaxTitle],
  },
  *check({ model, file }) {
    for (const pair of extremePairsIn(model, file)) {
      const { first, second } = pair;
      yield {
        place: placeOf(file.path, first.call),
        message: `\`${first.algorithm.name}\` and \`${second.algorithm.name}\` walk the same range, which \`minmax_element\` does in one pass.`,
        related: [{ place: placeOf(file.path, second.call), message: 'The second pass is here.' }],
        fixes: [useMinmax(pair)],
      };
    }
  },
};
