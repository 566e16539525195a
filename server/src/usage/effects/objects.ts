import type { Expression } from '../../summary/expressions';
import {
  isDeduced,
  isDependent,
  isOpaque,
  libraryFamilyOf,
  overloadsIn,
  referenceIn,
  typeIn,
  type Analysis,
  type Reference,
} from '../../semantics';
import { destinationsOf } from './destinations';

const changingMethod =
  /^((push|pop|emplace)\w*|insert|erase|clear|resize|reserve|assign|append|swap|reset|release|store|(un)?lock)$/;

/** Whether an expression may denote a temporary, an expiring object or a part of one. */
export function mayBeTemporary(analysis: Analysis, expression: Expression): boolean {
  switch (expression.kind) {
    case 'name':
      return false;
    case 'parenthesized':
      return mayBeTemporary(analysis, expression.inner);
    case 'member':
      return !expression.arrow && mayBeTemporary(analysis, expression.object);
    case 'unary':
    case 'subscript':
      return referenceIn(analysis, expression)?.form === 'operator' && typeIn(analysis, expression).reference !== '&';
    default:
      return typeIn(analysis, expression).reference !== '&';
  }
}

function hasConstOverload({ targets }: Reference): boolean {
  return targets.some(
    (fn) =>
      fn.kind !== 'function' ||
      (!!fn.owner && overloadsIn(fn.owner, fn.name).some(({ declaration }) => declaration.const)),
  );
}

/** Whether the code around an expression would not compile if it were const. */
function demandsWritable(analysis: Analysis, expression: Expression): boolean {
  const parent = analysis.expressions.get(expression)?.parent;
  if (parent?.kind === 'unary') return parent.operator === '++' || parent.operator === '--';
  if (parent?.kind === 'binary' && parent.left === expression) return /^([-+*/%&|^]|<<|>>)?=$/.test(parent.operator);
  if (parent?.kind === 'subscript' && parent.object === expression) {
    const family = libraryFamilyOf(typeIn(analysis, expression));
    return family === 'map' || (family === 'sequence' && demandsWritable(analysis, parent));
  }
  if (parent?.kind === 'member' && !parent.arrow) {
    const reference = referenceIn(analysis, parent);
    if (!reference?.call) return demandsWritable(analysis, parent);
    return reference.targets.length > 0 ? !hasConstOverload(reference) : changingMethod.test(reference.name);
  }
  const isDeducedVariable = analysis.locals.some(
    ({ initializer, declaration }) =>
      initializer === expression && 'type' in declaration && isDeduced(declaration.type),
  );
  const destinations = isDeducedVariable ? undefined : destinationsOf(analysis, expression);
  return !!destinations?.every((to) => to.reference === '&' && !to.const && !isDependent(to));
}

/** Whether the constness in an expression's type is spelled out in declarations, rather than worked out. */
function hasDeclaredConstness(analysis: Analysis, expression: Expression): boolean {
  const isSure = (inner: Expression): boolean => hasDeclaredConstness(analysis, inner);
  const reference = referenceIn(analysis, expression);
  if (isOpaque(typeIn(analysis, expression))) return false;
  switch (expression.kind) {
    case 'this':
      return true;
    case 'parenthesized':
      return isSure(expression.inner);
    case 'member':
      return isSure(expression.object);
    case 'subscript':
      return !reference && isSure(expression.object);
    case 'unary':
      return !reference && expression.operator === '*' && isSure(expression.operand);
    case 'call':
      return reference?.targets.length === 1 && reference.resolved && !hasConstOverload(reference);
    case 'name': {
      const [target] = reference?.targets ?? [];
      if (target?.kind !== 'local') return target?.kind === 'variable' && !isDeduced(target.declaration.type);
      if ('type' in target.declaration && !isDeduced(target.declaration.type)) return true;
      const isCopy = !target.type.reference && target.type.kind === 'class' && target.role === 'variable';
      const range = [...analysis.expressions.values()].find(
        ({ statement }) => statement?.kind === 'range-for' && statement.variable === target.declaration,
      )?.statement;
      const source = range?.kind === 'range-for' ? range.range : target.initializer;
      return isCopy || (!!source && isSure(source));
    }
    default:
      return expression.kind === 'cast' || expression.kind === 'new';
  }
}

/** Whether a data member is used on an object that is surely not const. */
export function isOnWritableObject(analysis: Analysis, field: Expression): boolean {
  if (typeIn(analysis, field).const) return false;
  return field.kind !== 'member' || demandsWritable(analysis, field) || hasDeclaredConstness(analysis, field.object);
}
