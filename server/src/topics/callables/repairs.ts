import { isOpaque, primaryOf, typeIn } from '../../semantics';
import { unparenthesized, type Expression, type ExpressionOf } from '../../summary/expressions';
import { encloses } from '../../text/span';
import { comparisonOperatorsOf, parametersOf, type Callable } from './callable';
import { isLawful } from './checker/check';
import { valueOf } from './checker/formula';
import type { Repair } from './checker/frame';
import { modelOf } from './checker/model';
import { expressionsOf, isBuiltin, statementsIn } from './code';
import { readingFor, type BrokenComparator } from './comparators';

type Comparison = ExpressionOf<'binary'>;

function comparisonsIn({ analysis, body }: Callable): Comparison[] {
  return expressionsOf(analysis, 'binary').filter(
    (each) => encloses(body, each) && /^([<>]=?|[=!]=)$/.test(each.operator),
  );
}

/** Whether an operator exists for an operand, and is not the comparator itself. */
function canApply(comparator: Callable, operator: string, operand: Expression): boolean {
  const { analysis, function: fn } = comparator;
  const facts = analysis.expressions.get(operand);
  if (!facts) return false;
  const { type, scope } = facts;
  if (type.kind !== 'class') return !isOpaque(type) || fn?.name !== `operator${operator}` || operand.kind === 'member';
  const operators = [operator, '<=>'].flatMap((each) => comparisonOperatorsOf(type, each, scope));
  return operators.length > 0 && !(fn && operators.includes(primaryOf(fn)));
}

/** The smallest set of edits of one kind after which the checker finds nothing. */
function mendingSubset(
  { comparator, ordering }: BrokenComparator,
  candidates: [Expression, Repair][],
): Map<Expression, Repair> | undefined {
  const subsets = [
    ...candidates.slice(0, 8).map((candidate) => [candidate]),
    ...(candidates.length > 1 ? [candidates] : []),
  ];
  return subsets
    .map((subset) => new Map(subset))
    .find((repairs) => {
      const modelled = modelOf(comparator, { ...readingFor(comparator, ordering), repairs });
      return modelled.lowering.complete && isLawful(modelled);
    });
}

/** The `<=`, `>=` and `!(a < b)` that have to become strict. */
export function strictRepairsOf(broken: BrokenComparator): Map<Expression, Repair> | undefined {
  const { comparator } = broken;
  const loose = comparisonsIn(comparator).filter(
    ({ operator, left }) => /^[<>]=$/.test(operator) && canApply(comparator, operator.charAt(0), left),
  );
  const negated = expressionsOf(comparator.analysis, 'unary').filter((each) => {
    const inner = unparenthesized(each.operand);
    return (
      each.operator === '!' &&
      encloses(comparator.body, each) &&
      inner.kind === 'binary' &&
      /^[<>]$/.test(inner.operator)
    );
  });
  return mendingSubset(broken, [
    ...loose.map((each): [Expression, Repair] => [each, 'strict']),
    ...negated.map((each): [Expression, Repair] => [each, 'swap']),
  ]);
}

/** The returned three-way results that have to be tested for being negative. */
export function signRepairsOf(broken: BrokenComparator): Map<Expression, Repair> | undefined {
  const { analysis, body } = broken.comparator;
  const results = (expression: Expression): Expression[] => {
    const inner = unparenthesized(expression);
    if (inner.kind === 'conditional' && inner.whenTrue) return [inner.whenTrue, inner.whenFalse].flatMap(results);
    const isComputed =
      inner.kind === 'call' || inner.kind === 'name' || (inner.kind === 'binary' && inner.operator === '-');
    const type = typeIn(analysis, inner);
    const isUnsignedVariable = inner.kind === 'name' && !isOpaque(type) && !isBuiltin(type, 'int');
    return isComputed && !isBuiltin(type, 'bool') && !isUnsignedVariable ? [inner] : [];
  };
  const returned = statementsIn(body).flatMap((statement) =>
    statement.kind === 'return' && statement.value ? results(statement.value) : [],
  );
  return mendingSubset(
    broken,
    returned.map((each) => [each, 'negative']),
  );
}

/** One key of a lexicographic comparison: `lesser` is less than `greater` when the first operand comes first. */
export interface TieKey {
  lesser: Expression;
  greater: Expression;
}

/** The key whose two values are a comparison's very operands. */
function keyComparedBy({ comparator, ordering }: BrokenComparator, value: Comparison): string | undefined {
  const body = {
    ...comparator.body,
    statements: [{ kind: 'return' as const, start: value.start, end: value.end, value }],
  };
  const { formula } = modelOf({ ...comparator, body }, { element: ordering.element });
  const read = formula.kind === 'compare' && formula.right.kind === 'read' ? formula.left : undefined;
  return read?.kind === 'read' ? read.key.term.id : undefined;
}

/** The keys that a body of nothing but comparisons of its parameters tries to order by, in the order written. */
export function tieKeysOf(broken: BrokenComparator): TieKey[] | undefined {
  const { comparator, flaw } = broken;
  const { analysis, body } = comparator;
  const { keys, lowering, formula, isThreeWay } = flaw.modelled;
  const isPlain = statementsIn(body).every(
    (each) => /^(block|return)$/.test(each.kind) || (each.kind === 'if' && !each.setup?.length),
  );
  if (
    !lowering.complete ||
    isThreeWay ||
    broken.ordering.answer !== 'truth' ||
    !isPlain ||
    keys.length < 2 ||
    !keys.every((key) => key.isOrdinal && key.isOrdered)
  )
    return undefined;

  const second = parametersOf(comparator).at(-1);
  const readsSecond = (expression: Expression): boolean =>
    analysis.references.some(({ targets, place }) => targets[0] === second && encloses(expression, place));
  const comparisons = comparisonsIn(comparator);
  const found: TieKey[] = [];
  for (const key of keys) {
    const comparison = comparisons.find(
      (each) => /^[<>]/.test(each.operator) && keyComparedBy(broken, each) === key.term.id,
    );
    if (!comparison || !canApply(comparator, '<', comparison.left)) return undefined;
    const { left, right, operator } = comparison;
    const [ofFirst, ofSecond] = readsSecond(left) ? [right, left] : [left, right];
    const [ascends, descends] = [
      [0, 1],
      [1, 0],
    ].map((row) => valueOf(formula, (each, object) => (each === key ? (row[object] ?? 0) : 0), [0, 1]));
    const isAscending = ascends === descends ? operator.startsWith('<') === (ofFirst === left) : ascends === 1;
    found.push(isAscending ? { lesser: ofFirst, greater: ofSecond } : { lesser: ofSecond, greater: ofFirst });
  }
  return found;
}
