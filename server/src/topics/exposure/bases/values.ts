import type { Expression } from '../../../summary/expressions';
import {
  derivesFrom,
  isOpaque,
  ownerOf,
  referenceIn,
  someComponent,
  standardNameOf,
  typeIn,
  type Analysis,
  type Base,
  type ClassEntity,
  type Entity,
  type Type,
} from '../../../semantics';
import { destinationsOf } from '../../../usage/effects/destinations';
import { familyOf, isOfBase, isOfClass } from './shape';

/**
 * How an object of the class, or a pointer to one, stands in for the base.
 * - `conversion`: it initialises or is passed as the base
 * - `operator`: an operator of the base, or its `begin` and `end`, is applied to it
 */
export type ValueRole = 'conversion' | 'operator';
type Verdict = ValueRole | 'unknown' | 'none';

/** The places where a value is used as what it is. Nothing if it is handed on. */
function inPlace(analysis: Analysis, value: Expression, cls: ClassEntity, base: Base): Verdict | undefined {
  const { parent, statement, type } = analysis.expressions.get(value) ?? {};
  const isPointer = type?.kind === 'pointer';
  const unless = (isHandedOn: boolean): Verdict | undefined => (isHandedOn ? undefined : 'none');
  if (!parent) {
    const isTested = isPointer && !!statement && 'condition' in statement && statement.condition === value;
    return unless(statement?.kind !== 'expression' && !isTested);
  }
  switch (parent.kind) {
    case 'unevaluated':
    case 'delete':
    case 'parenthesized':
      return 'none';
    case 'conditional':
      return unless(parent.condition !== value && !isOfClass(typeIn(analysis, parent), cls));
    case 'member':
      return unless(!isPointer && !!parent.arrow);
    case 'unary':
      return unless(!isPointer && parent.operator !== '&');
    case 'subscript':
      return unless(!isPointer);
    case 'call':
      // Inside the standard library, the base is out of reach.
      return unless(
        !/^(move|forward|swap|addressof|c?ref)$/.test(
          standardNameOf(referenceIn(analysis, parent)?.targets ?? []) ?? '',
        ),
      );
    case 'binary': {
      if (parent.operator === '.*' || parent.operator === '->*') return 'unknown';
      if (parent.operator === '=') return unless(!isOfClass(typeIn(analysis, parent.left), cls));
      const other = typeIn(analysis, parent.left === value ? parent.right : parent.left);
      return isPointer && (isOfBase(other, base) || isOpaque(other)) ? 'unknown' : unless(!isPointer);
    }
    default:
      return undefined;
  }
}

function asObjectOfOperator(analysis: Analysis, value: Expression, base: Base): Verdict | undefined {
  const { parent, statement } = analysis.expressions.get(value) ?? {};
  const first =
    parent &&
    ('left' in parent ? parent.left : 'object' in parent ? parent.object : 'callee' in parent && parent.callee);
  if (parent ? first !== value && parent.kind !== 'unary' : statement?.kind !== 'range-for') return undefined;
  const user = parent ?? value;
  const { targets = [] } =
    analysis.references.find(({ form, expression }) => expression === user && /operator|implicit/.test(form)) ?? {};
  if (targets.length === 0) return base.entity || parent?.kind === 'binary' ? 'unknown' : 'operator';
  const family: readonly (Entity | undefined)[] = familyOf(base);
  const inherited = targets.filter((fn) => family.includes(ownerOf(fn)));
  if (inherited.length === 0) return targets.every(ownerOf) ? 'none' : undefined;
  return inherited.length === targets.length && inherited.every((fn) => 'access' in fn && fn.access === 'public')
    ? 'operator'
    : 'unknown';
}

function asArgument(analysis: Analysis, value: Expression, cls: ClassEntity, base: Base): Verdict {
  const destinations = destinationsOf(analysis, value);
  if (destinations?.every((to) => isOfBase(to, base))) return 'conversion';
  const isUnrelated = (to: Type): boolean => {
    const object = to.kind === 'pointer' ? to.to : to;
    const isOtherBase = object.kind === 'class' && derivesFrom(cls, object.entity) && !isOfBase(to, base);
    const isTest = to.kind === 'builtin' && typeIn(analysis, value).kind === 'pointer';
    return isOfClass(to, cls) || isOtherBase || isTest || object.kind === 'parameter';
  };
  return destinations?.every(isUnrelated) ? 'none' : 'unknown';
}

/** Nothing if the expression does not depend on the base; an obstacle if it may in a way that is not understood. */
export function roleOfValue(
  analysis: Analysis,
  value: Expression,
  cls: ClassEntity,
  base: Base,
): ValueRole | { obstacle: string } | undefined {
  const { type, statement } = analysis.expressions.get(value) ?? {};
  const unknown = { obstacle: `\`${cls.name}\` may be converted to its base` };
  if (type && statement?.kind === 'range-for' && statement.range === value) {
    const element = analysis.locals.find(({ declaration }) => declaration === statement.variable);
    if (isOfBase(element?.type, base) && someComponent(type, (each) => isOfClass(each, cls))) return unknown;
  }
  if (!isOfClass(type, cls)) return undefined;
  if (value.kind === 'cast' && !isOfClass(typeIn(analysis, value.operand), cls))
    return { obstacle: `the base may be cast back to \`${cls.name}\`` };
  const verdict =
    inPlace(analysis, value, cls, base) ??
    asObjectOfOperator(analysis, value, base) ??
    asArgument(analysis, value, cls, base);
  return verdict === 'none' ? undefined : verdict === 'unknown' ? unknown : verdict;
}
