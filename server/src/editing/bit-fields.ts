// A narrow `unsigned` bit-field is promoted to `int`, but the `unsigned` that an accessor returns is not.

import { analysisOf, referenceIn, typeIn, typeOfVariable, type Analysis, type VariableEntity } from '../semantics';
import { unparenthesized, type Expression } from '../summary/expressions';
import type { Edit } from '../text/edit';
import { placeOf, type Place } from '../text/span';
import { isScalar } from '../usage/effects/destinations';
import { usagesOf } from '../usage/usages';
import { Refusal } from './action';
import { insert } from './insertion';

const promotesAnyway = /^(bool|(un)?signed char|char|(unsigned )?short|(signed )?int|(std::)?(u?int(8|16)|int32)_t)$/;

/** Whether it may matter to a use that its operand is `int` and not `unsigned` or `long`. */
function isArithmetic(analysis: Analysis, expression: Expression): boolean {
  const parent = analysis.expressions.get(expression)?.parent;
  switch (parent?.kind) {
    case 'parenthesized':
      return isArithmetic(analysis, parent);
    case 'unary':
      return /^[-+~]$/.test(parent.operator);
    case 'conditional':
      return parent.condition !== expression;
    case 'binary': {
      const other = unparenthesized(parent.left === expression ? parent.right : parent.left);
      if (/^([=!<>]=|[<>])$/.test(parent.operator) && other.kind === 'literal') return false;
      const isOverloaded = referenceIn(analysis, parent)?.form === 'operator';
      const isStreamed = parent.operator === '<<' && parent.right === expression && !isScalar(typeIn(analysis, other));
      return !isOverloaded && !isStreamed && !/^(=|,|&&|\|\|)$/.test(parent.operator);
    }
    case 'call': {
      // What goes through `...` is promoted, and a macro may compare its arguments.
      const [callee] = referenceIn(analysis, parent)?.targets ?? [];
      if (callee?.kind === 'function') return !!callee.declaration.variadic;
      const isBesideLiterals = parent.args.items.every((item) => item === expression || item.kind === 'literal');
      return !!referenceIn(analysis, expression)?.inMacro && !isBesideLiterals;
    }
    default:
      return false;
  }
}

/** The cast that keeps the value of a bit-field promoted once an accessor hands it out. Its halves go around the use's edits. */
export function promotionOf(field: VariableEntity, analysis: Analysis, use: Expression): [Edit[], Edit[]] {
  const { bitWidth } = field.declaration;
  const type = typeOfVariable(field);
  const isPromoted = bitWidth && type.kind !== 'enum' && !(type.kind === 'builtin' && promotesAnyway.test(type.name));
  if (!isPromoted || !isArithmetic(analysis, use)) return [[], []];
  const width = bitWidth.kind === 'literal' ? Number(bitWidth.text) : NaN;
  const { file } = analysis.entity;
  if (width === 32 && type.kind === 'builtin' && /^(unsigned int|(std::)?uint32_t)$/.test(type.name)) return [[], []];
  if (!(width < 32))
    throw new Refusal(`it is not known to which type the bit-field \`${field.name}\` is promoted`, field.place);
  return [[insert(file, use.start, 'static_cast<int>(')], [insert(file, use.end, ')')]];
}

/** The whole expressions in which `promotionOf` may change a type, for an action's intent. */
export function promotedPlaces(field: VariableEntity): Place[] {
  return (field.declaration.bitWidth ? usagesOf(field).sure : []).flatMap(({ within, expression }) => {
    const analysis = analysisOf(within);
    if (!expression || !isArithmetic(analysis, expression)) return [];
    let whole = expression;
    for (let outer: Expression | undefined = whole; outer; outer = analysis.expressions.get(outer)?.parent)
      whole = outer;
    return placeOf(within.file.path, whole);
  });
}
