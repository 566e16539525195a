import {
  definitionsOf,
  displayName,
  excludeEachOther,
  isOpaque,
  parameterTypesOf,
  returnTypeOf,
  type FunctionEntity,
} from '../../../semantics';
import { placeOf } from '../../../text/span';
import { rulesOut } from '../../../usage/mentions';
import type { Rule } from '../../rule';
import { comparisonOperatorsOf } from '../callable';
import { isLawful, truthForTwo, witnessIn } from '../checker/check';
import { code, whenClause } from '../checker/describe';
import { choosesKeys, isPlainEquality } from '../checker/formula';
import { modelOf, modelOfResult } from '../checker/model';
import type { Breach } from '../checker/search';
import { and, hole, isFloating, isSameTest, not, or, sides, type Term } from '../checker/terms';
import { isBuiltin, statementsIn } from '../code';
import { functionsIn } from '../comparators';
import { asComparison, followed, resultOfOperator, witnessOf, type Comparison } from '../families';
import { deriveOperator, deriveTitle } from '../fixes/derive-operator';

const names = ['a', 'b'];

interface Disagreement {
  message: string;
  /** The operator that it should follow from. */
  base?: FunctionEntity;
}

function siblingOf({ type, fn }: Comparison, operator: string): FunctionEntity | undefined {
  const [only, rival] = comparisonOperatorsOf(type, operator, fn.scope);
  const isAlike =
    only &&
    !rival &&
    isBuiltin(returnTypeOf(only), 'bool') &&
    !(only.file === fn.file && excludeEachOther(fn.file, only.declaration, fn.declaration));
  // A base's operator knows nothing of what this class adds.
  const takesIt = (each: FunctionEntity): boolean =>
    parameterTypesOf(each).every((parameter) => parameter.kind === 'class' && parameter.entity === type.entity);
  return isAlike && takesIt(only) ? only : undefined;
}

/** What one operand alone chooses the keys by, such as an iterator's direction, is the same in all that are compared. */
function variesDirection({ rows }: Breach, own: Term): boolean {
  const { formula, keys } = modelOfResult(own);
  const settings = keys.filter((key) => key.readFrom !== sides.both && choosesKeys(formula, key));
  return [...rows].some(([key, row]) => new Set(row).size > 1 && settings.some(({ term }) => term.id === key.term.id));
}

/** Objects for which two tests differ, and what the first then gives. */
function differenceOf(own: Term, expected: Term): { breach: Breach; value: boolean } | undefined {
  if (rulesOut(() => isSameTest(own, expected))) return undefined;
  const whenTrue = witnessOf(and(own, not(expected)), true);
  const breach = whenTrue ?? witnessOf(and(not(own), expected), true);
  // Operators that read nothing are stubs, which only have to compile.
  if (!breach || (own.sides === sides.neither && expected.sides === sides.neither)) return undefined;
  return variesDirection(breach, own) ? undefined : { breach, value: !!whenTrue };
}

/** `==` on its own: reflexive, symmetric, and about both operands. */
function faultOfEquality(comparison: Comparison): Disagreement | undefined {
  const {
    callable,
    operands: [a, b],
  } = comparison;
  const own = followed(callable, [a, b]);
  const modelled = modelOfResult(own, 'truth', true);
  // `x == x` is the test for NaN.
  const [twice] = [...modelOf(callable, {}).lowering.selfCompared].filter(
    ({ type }) => !isFloating(type) && !isOpaque(type),
  );
  if (twice)
    return {
      message: `compares ${code(twice.label.replaceAll(hole, twice.sides === sides.first ? 'a' : 'b'))} with itself, where the other operand's is meant`,
    };
  if (rulesOut(() => isPlainEquality(modelled.formula))) return undefined;
  const itself = witnessIn(modelled, [{ law: 'irreflexivity', objects: 1, calls: [[0, 0, 0]] }]);
  // What equals nothing when it is null or invalid does so on purpose, as NaN does.
  const isPlain = (breach: Breach): boolean =>
    breach.rows.size > 0 && [...breach.rows.keys()].every((key) => key.constants.size === 0);
  if (itself && isPlain(itself)) {
    // That a copy's keys equal the original's goes without saying.
    const rows = new Map([...itself.rows].filter(([key]) => !key.isOrdinal));
    const when = whenClause({ ...itself, rows }, names);
    return { message: `is not reflexive: ${when}\`a == b\` is false even though \`b\` is a copy of \`a\`` };
  }
  const oneWay = witnessIn(modelled, [
    {
      ...truthForTwo,
      calls: [
        [0, 1, 1],
        [1, 0, 0],
      ],
    },
  ]);
  return (
    oneWay && { message: `is not symmetric: ${whenClause(oneWay, names)}\`a == b\` is true but \`b == a\` is false` }
  );
}

function faultOfInequality(comparison: Comparison): Disagreement | undefined {
  const base = siblingOf(comparison, '==');
  const { callable, operands } = comparison;
  const found = base && differenceOf(followed(callable, operands), not(resultOfOperator(base, '==', operands)));
  // If `==` is broken in itself, that is where the finding belongs.
  const isBaseAtFault = (): boolean =>
    !!base &&
    definitionsOf(base)
      .flatMap((each) => asComparison(each) ?? [])
      .some(faultOfEquality);
  if (!found || isBaseAtFault()) return undefined;
  return {
    base,
    message: `is not the negation of \`operator==\`: ${whenClause(found.breach, names)}\`a == b\` and \`a != b\` are both ${found.value}`,
  };
}

/** `>`, `<=` and `>=` against `<`. */
function faultOfOrder(comparison: Comparison): Disagreement | undefined {
  const {
    callable,
    operator,
    operands: [a, b],
  } = comparison;
  const base = siblingOf(comparison, '<');
  if (!base) return undefined;
  const own = followed(callable, [a, b]);
  const [ahead, behind] = [
    resultOfOperator(base, '<', operator === '<=' ? [a, b] : [b, a]),
    resultOfOperator(base, '<', operator === '<=' ? [b, a] : [a, b]),
  ];
  const says = (
    found: ReturnType<typeof differenceOf>,
    other: string,
    shouldMatch: boolean,
  ): Disagreement | undefined =>
    found && {
      base,
      message: `does not follow from \`operator<\`: ${whenClause(found.breach, names)}\`a ${operator} b\` is ${found.value} and \`${other}\` is ${found.value !== shouldMatch}`,
    };
  if (operator === '>') return says(differenceOf(own, ahead), 'b < a', true);
  // In a partial or component-wise order, `a <= b` need only hold when `a < b` does, and not when `b < a`.
  if (isLawful(modelOfResult(ahead)) !== true) {
    const breach = witnessOf(and(ahead, not(own)));
    return says(
      breach && !variesDirection(breach, own) ? { breach, value: false } : undefined,
      operator === '<=' ? 'a < b' : 'b < a',
      true,
    );
  }
  if (!differenceOf(own, or(ahead, resultOfOperator(siblingOf(comparison, '=='), '==', [a, b])))) return undefined;
  return says(differenceOf(own, not(behind)), operator === '<=' ? 'b < a' : 'a < b', false);
}

const faultFinders: Record<string, (comparison: Comparison) => Disagreement | undefined> = {
  '==': faultOfEquality,
  '!=': faultOfInequality,
  '>': faultOfOrder,
  '<=': faultOfOrder,
  '>=': faultOfOrder,
};

export const operatorsDisagree: Rule = {
  id: 'operators-disagree',
  severity: 'warning',
  explanation: {
    summary: 'The comparison operators of one type contradict each other.',
    why: 'Readers and library code take `a != b` for `!(a == b)`, `a > b` for `b < a`, and `==` for reflexive and symmetric. When they differ, the outcome depends on which spelling some caller happens to use. The message says for which values they do.',
    fine: 'The rule is silent for results that are not `bool`, for partial and component-wise orders that agree among themselves, for an `==` that is finer than `<`, and for a null or invalid object that equals nothing.',
    bad: `struct Size {
  int width;
  int height;
  bool operator==(const Size& other) const { return width == other.width && height == other.height; }
  bool operator!=(const Size& other) const { return width != other.width && height != other.height; }
};
`,
    good: `struct Size {
  int width;
  int height;
  bool operator==(const Size& other) const { return width == other.width && height == other.height; }
  bool operator!=(const Size& other) const { return !(*this == other); }
};
`,
    fixes: [deriveTitle('=='), deriveTitle('<')],
  },
  *check({ model, file }) {
    if (rulesOut(() => !file.mentions('operator'))) return;
    for (const fn of functionsIn(model, file)) {
      const comparison = fn.name === 'operator<' ? undefined : asComparison(fn);
      const fault = comparison && faultFinders[comparison.operator]?.(comparison);
      const firstReturn = fault && statementsIn(comparison.callable.body).find(({ kind }) => kind === 'return');
      if (!firstReturn) continue;
      const { base, message } = fault;
      yield {
        place: placeOf(file.path, firstReturn),
        message: `The \`${fn.name}\` of \`${displayName(comparison.type.entity)}\` ${message}.`,
        related: base && [{ place: base.place, message: `\`${base.name}\` is here.` }],
        fixes: base ? [deriveOperator(comparison, base)] : [],
      };
    }
  },
};
