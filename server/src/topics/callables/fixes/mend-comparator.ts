import type { Action } from '../../../editing/action';
import { includeStandard } from '../../../editing/includes';
import { insert, replace } from '../../../editing/insertion';
import { textAt } from '../../../editing/layout';
import type { SourceFile } from '../../../index/source-file';
import { typeIn, type Analysis } from '../../../semantics';
import { unparenthesized, type Expression } from '../../../summary/expressions';
import type { Edit } from '../../../text/edit';
import { placeOf } from '../../../text/span';
import type { Repair } from '../checker/frame';
import { parentOf, targetOf } from '../code';
import type { BrokenComparator } from '../comparators';
import type { Ordering } from '../orderings';
import { signRepairsOf, strictRepairsOf, tieKeysOf, type TieKey } from '../repairs';
import { replaceBody } from './derive-operator';
import { retyping } from './mend-container';

export const strictTitle = 'Use a strict comparison';
export const signTitle = 'Test the result with < 0';
export const tieTitle = 'Compare with std::tie';

function editsFor(analysis: Analysis, expression: Expression, repair: Repair): Edit[] {
  const { file } = analysis.entity;
  if (expression.kind === 'binary') {
    const { operatorAt, operator } = expression;
    // A difference can overflow, and an unsigned one is never negative.
    const text = repair === 'strict' ? operator.charAt(0) : '<';
    return [replace(file, { start: operatorAt, end: operatorAt + operator.length }, text)];
  }
  const inner = expression.kind === 'unary' ? unparenthesized(expression.operand) : undefined;
  if (inner?.kind !== 'binary') return [insert(file, expression.end, ' < 0')];
  const swapped = `${textAt(file, inner.right)} ${inner.operator} ${textAt(file, inner.left)}`;
  const parent = parentOf(analysis, expression);
  const standsAlone =
    !parent || parent.kind === 'conditional' || (parent.kind === 'binary' && /^(&&|\|\|)$/.test(parent.operator));
  return [replace(file, expression, standsAlone ? swapped : `(${swapped})`)];
}

/** `std::tie` takes only lvalues, and no reference binds to a bit-field. */
function tupleMakerFor(analysis: Analysis, keys: readonly TieKey[]): string {
  const isLvalue = (expression: Expression): boolean => {
    const inner = unparenthesized(expression);
    if (inner.kind === 'member') return !!inner.arrow || isLvalue(inner.object);
    return (
      inner.kind === 'name' ||
      (inner.kind === 'unary' && inner.operator === '*') ||
      typeIn(analysis, inner).reference === '&'
    );
  };
  const isBitField = ({ lesser }: TieKey): boolean => {
    const field = targetOf(analysis, lesser);
    return field?.kind === 'variable' && !!field.declaration.bitWidth;
  };
  const areScalars = keys.every(({ lesser }) => /^(builtin|enum|pointer)$/.test(typeIn(analysis, lesser).kind));
  if (keys.every(({ lesser }) => isLvalue(lesser)) && !keys.some(isBitField)) return 'std::tie';
  return areScalars || keys.some(isBitField) ? 'std::make_tuple' : 'std::forward_as_tuple';
}

function tieEdits({ comparator }: BrokenComparator, keys: readonly TieKey[]): Edit[] {
  const { analysis, body } = comparator;
  const { file } = analysis.entity;
  const maker = tupleMakerFor(analysis, keys);
  const [left, right] = (['lesser', 'greater'] as const).map(
    (side) => `${maker}(${keys.map((key) => textAt(file, key[side])).join(', ')})`,
  );
  return [...includeStandard(file, 'tuple', body), replaceBody(comparator, `return ${left} < ${right};`)];
}

/** The fixes after which the checker finds the comparator sound, the smallest first. */
export function mendComparator(broken: BrokenComparator): Action[] {
  const { analysis } = broken.comparator;
  const repairing = (title: string, repairs: Map<Expression, Repair> | undefined) =>
    repairs
      ? [{ title, edits: () => [...repairs].flatMap(([expression, repair]) => editsFor(analysis, expression, repair)) }]
      : [];
  const keys = tieKeysOf(broken);
  const fixes = [
    ...repairing(strictTitle, strictRepairsOf(broken)),
    ...repairing(signTitle, signRepairsOf(broken)),
    ...(keys ? [{ title: tieTitle, edits: () => tieEdits(broken, keys) }] : []),
  ];
  const intent = { rewrites: [placeOf(analysis.entity.file.path, broken.comparator.body)] };
  return fixes.map((fix, at) => ({ ...fix, safe: false, preferred: at === 0, intent }));
}

/** `std::less_equal` becomes `std::less`, where the name is written in the ordering itself. */
export function useStrictObject(file: SourceFile, { comparatorPlace }: Ordering): Action[] {
  const match = comparatorPlace && /(?<=\b(less|greater))_equal\b/.exec(textAt(file, comparatorPlace));
  if (!match) return [];
  const start = comparatorPlace.start + match.index;
  const edits = (): Edit[] => [replace(file, { start, end: start + match[0].length }, '')];
  return [{ title: strictTitle, safe: false, preferred: true, intent: retyping(file), edits }];
}
