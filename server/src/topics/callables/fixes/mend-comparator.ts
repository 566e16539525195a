import { analysisOf, entityAround, isOperator, typeIn, type Analysis } from '../../../semantics';
import { callablesOfType, isSameCallable } from '../callable';
import type { Repair } from '../checker/frame';
import { expressionsOf, parentOf, targetOf } from '../code';
import type { BrokenComparator } from '../comparators';
import type { Ordering } from '../orderings';
import { signRepairsOf, strictRepairsOf, tieKeysOf, type TieKey } from '../repairs';
import type { SourceFile } from '../../../index/source-file';
import { referencesNamed, usagesOf } from '../../../usage/usages';
import { unparenthesized, type Expression } from '../../../summary/expressions';
import { tokensOf } from '../../../syntax/lexer';
import type { Edit } from '../../../text/edit';
import { placeOf } from '../../../text/span';
import { Refusal, type Action } from '../../../editing/action';
import { includeStandard } from '../../../editing/includes';
import { insert, replace } from '../../../editing/insertion';
import { eolAt, indentAt, lineStart, textAt } from '../../../editing/layout';
import { styleOf } from '../../../editing/style';

export const strictTitle = 'Use a strict comparison';
export const signTitle = 'Test the result with < 0';
export const tieTitle = 'Compare with std::tie';

/** Sorting with a broken comparator is undefined, so mending it loses nothing. Other callers may rely on its answers. */
function isOnlyForSorting({ comparator, ordering }: BrokenComparator): boolean {
  if (ordering.purpose === 'search' || ordering.purpose === 'compare') return false;
  const { analysis, function: fn, place } = comparator;
  if (fn && fn.name !== 'operator()') {
    if (isOperator(fn)) return false;
    const { sure, possible, blindSpots } = usagesOf(fn);
    return blindSpots.length === 0 && ![...sure, ...possible].some(({ call }) => call);
  }
  const holder = fn?.owner ?? analysis.entity;
  const isShared = holder.name !== '' && !holder.scope.enclosingFunction && holder.kind !== 'function';
  const users = isShared ? referencesNamed(holder.model, holder.name).map(({ within }) => within) : [];
  const around = entityAround(holder.model, analysis.entity.file, place.start);
  return ![...new Set([...users, ...(around ? [around] : [])])]
    .map(analysisOf)
    .some((user) =>
      expressionsOf(user, 'call').some(({ callee }) =>
        callablesOfType(typeIn(user, callee), user).some((called) => isSameCallable(called, comparator)),
      ),
    );
}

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

function tieEdits({ comparator: { analysis, body } }: BrokenComparator, keys: readonly TieKey[]): Edit[] {
  const { file, model } = analysis.entity;
  const span = { start: body.statements[0]?.start ?? body.start, end: body.statements.at(-1)?.end ?? body.end };
  if (tokensOf(textAt(file, span)).some(({ kind }) => kind === 'comment')) {
    throw new Refusal('the comments in the comparator would be lost', placeOf(file.path, span));
  }
  const maker = tupleMakerFor(analysis, keys);
  const [left, right] = (['lesser', 'greater'] as const).map(
    (side) => `${maker}(${keys.map((key) => textAt(file, key[side])).join(', ')})`,
  );
  const oneLine = `return ${left} < ${right};`;
  const fits = span.start - lineStart(file, span.start) + oneLine.length <= styleOf(model, file).width;
  const wrapped = `return ${left} <${eolAt(file, span.start)}${indentAt(file, span.start)}${' '.repeat('return '.length)}${right};`;
  return [...includeStandard(file, 'tuple', span), replace(file, span, fits ? oneLine : wrapped)];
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
  const safe = fixes.length > 0 && isOnlyForSorting(broken);
  return fixes.map((fix) => ({ ...fix, safe }));
}

/** `std::less_equal` becomes `std::less`, where the name is written in the ordering itself. */
export function useStrictObject(file: SourceFile, { comparatorPlace, purpose }: Ordering): Action[] {
  const match = comparatorPlace && /(?<=\b(less|greater))_equal\b/.exec(textAt(file, comparatorPlace));
  if (!match) return [];
  const start = comparatorPlace.start + match.index;
  const edits = (): Edit[] => [replace(file, { start, end: start + match[0].length }, '')];
  // A container's comparator is part of its type, which other code may spell too.
  return [{ title: strictTitle, safe: purpose === 'sort' || purpose === 'heap', edits }];
}
