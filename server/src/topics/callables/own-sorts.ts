// Recognises a project's own sorts, searches and trees by what they do with the answers of a callable.

import { isDependent, typeIn, type Analysis, type Entity } from '../../semantics';
import { unparenthesized, type Expression, type ExpressionOf } from '../../summary/expressions';
import { encloses } from '../../text/span';
import type { Answer } from './checker/model';
import {
  allStatementsOf,
  expressionsOf,
  isBuiltin,
  isDiscarded,
  parentOf,
  syntaxKeyOf,
  targetOf,
  unwrapped,
} from './code';
import type { OrderingPurpose } from './ordering-calls';

type Call = ExpressionOf<'call'>;

/** The way in which a body uses a test of two things. */
export interface OwnUse {
  /** Absent if the test is `<` itself. */
  callee?: Expression;
  purpose: OrderingPurpose;
  answer: Answer;
}

const isElement = (expression: Expression): boolean => {
  const inner = unparenthesized(expression);
  return inner.kind === 'subscript' || (inner.kind === 'unary' && inner.operator === '*');
};

const isComparedWithNumber = (parent: Expression | undefined): boolean =>
  parent?.kind === 'binary' &&
  /^[<>]=?$/.test(parent.operator) &&
  [parent.left, parent.right].some(({ kind }) => kind === 'literal');

function isTested(analysis: Analysis, test: Expression): boolean {
  const parent = parentOf(analysis, test);
  if (!parent) return !isDiscarded(analysis, test);
  if (parent.kind === 'conditional' || isComparedWithNumber(parent)) return true;
  return 'operator' in parent && /^(!|&&|\|\|)$/.test(parent.operator);
}

function purposeOf(analysis: Analysis, tests: readonly Expression[]): OrderingPurpose | undefined {
  const loops = allStatementsOf(analysis).filter(({ kind }) => kind === 'loop' || kind === 'range-for');
  const around = loops.filter((loop) => tests.some((test) => encloses(loop, test)));
  const [outermost] = around;
  if (!outermost) return undefined;
  if (/sort|heap/i.test(analysis.entity.name)) return 'sort';
  const inside = [...analysis.expressions.keys()].filter((each) => encloses(outermost, each));
  const swaps = inside.some(
    (each) => each.kind === 'call' && 'name' in each.callee && /swap/i.test(each.callee.name.text),
  );
  // One pass that copies elements is how duplicates are removed, so it takes two loops to be a sort.
  const shifts =
    around.length > 1 &&
    inside.some(
      (each) =>
        each.kind === 'binary' &&
        each.operator === '=' &&
        isElement(each.left) &&
        isElement(unwrapped(analysis, each.right)),
    );
  if (swaps || shifts) return 'sort';
  const halves = inside.some(
    (each) =>
      each.kind === 'binary' &&
      each.right.kind === 'literal' &&
      ['/2', '>>1'].includes(each.operator + each.right.text),
  );
  return halves ? 'search' : undefined;
}

/** A tree goes left for `less(a, b)` and right for `less(b, a)`. */
function asksBothWays(calls: readonly Call[]): boolean {
  const asked = calls.map(({ args }) => args.items.map(syntaxKeyOf));
  return asked.some(([a, b]) => a !== b && asked.some(([c, d]) => a === d && b === c));
}

/** The variables that a body calls in order to arrange or find elements, and its own `<` on elements of a generic type. */
export function ownUsesIn(analysis: Analysis): OwnUse[] {
  const byCallee = new Map<Entity, Call[]>();
  for (const call of expressionsOf(analysis, 'call')) {
    const inner = unparenthesized(call.callee);
    const named =
      inner.kind === 'unary'
        ? inner.operand
        : inner.kind === 'call' && inner.args.items.length === 0
          ? inner.callee
          : inner;
    const callee = call.args.items.length === 2 ? targetOf(analysis, named) : undefined;
    if (callee && /^(local|variable|template-parameter)$/.test(callee.kind) && isTested(analysis, call))
      byCallee.set(callee, [...(byCallee.get(callee) ?? []), call]);
  }
  const uses = [...byCallee.values()].flatMap((calls): OwnUse[] => {
    const purpose = purposeOf(analysis, calls) ?? (asksBothWays(calls) ? 'compare' : undefined);
    const isSigned = calls.some(
      (call) =>
        isComparedWithNumber(parentOf(analysis, call)) ||
        analysis.locals.some(({ initializer, type }) => initializer === call && !isBuiltin(type, 'bool')),
    );
    return purpose ? [{ callee: calls[0]?.callee, purpose, answer: isSigned ? 'negative' : 'truth' }] : [];
  });
  const direct = expressionsOf(analysis, 'binary').filter(
    ({ operator, left, right }) =>
      operator === '<' &&
      [left, right].some(isElement) &&
      [left, right].every((side) => isDependent(typeIn(analysis, side))),
  );
  return purposeOf(analysis, direct) === 'sort' ? [...uses, { purpose: 'sort', answer: 'truth' }] : uses;
}
