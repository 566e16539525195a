import { libraryFamilyOf } from '../library/classes';
import { libraryConversionOf } from '../library/conversions';
import { integerBehind, isArithmetic, possibilitiesOf, promoted, promotionsOf } from './arithmetic';
import { ancestryOf } from './bases';
import {
  between,
  identity,
  impossible,
  perhaps,
  Rank,
  surely,
  undecided,
  type Conversion,
  type Operand,
  type Passing,
} from './ranks';
import { compareTypes } from './type-comparison';
import { decayed, isDependent, isOpaque, qualified, type BuiltinType, type Type } from './types';
import { userConversionsOf } from './user-conversions';

const plainConversion = surely(Rank.conversion);
const [toVoid, toBool] = [1000, 2000];

/** Its name may be an alias of anything that is not the workspace's. */
export const isUnseen = (type: Type): boolean => type.kind === 'external' && !libraryFamilyOf(type);
const unqualified = (type: Type): Type => qualified(type, false, undefined);

function betweenNumbers(from: BuiltinType, to: BuiltinType, isEnum: boolean): Conversion {
  const [sources, targets] = [possibilitiesOf(from), possibilitiesOf(to)];
  const unchanged = isEnum ? Rank.promotion : Rank.exact;
  // Two aliases with the same possibilities may still differ, as `int_fast8_t` and `intmax_t` do.
  if (sources === targets && (from.among ?? from.name === to.name)) return surely(unchanged, isEnum ? 0 : undefined);
  let [best, worst]: [number, number] = [Rank.conversion, Rank.exact];
  for (const source of sources) {
    const wider = source === 'float' ? ['double'] : promotionsOf(source);
    for (const target of targets) {
      const rank = source === target ? unchanged : wider.includes(target) ? Rank.promotion : Rank.conversion;
      best = Math.min(best, rank);
      worst = Math.max(worst, rank === Rank.promotion && wider.length > 1 ? Rank.conversion : rank);
    }
  }
  return between(best, worst, isEnum && worst === Rank.promotion ? 1 : undefined);
}

/** From a class to itself or a base. */
function upcast(from: Type, to: Type, addsConst = 0): Conversion {
  if (from.kind === 'class' && to.kind === 'class' && from.entity === to.entity && from.args === to.args)
    return addsConst ? surely(Rank.exact, addsConst) : identity;
  const { types, open } = ancestryOf(from);
  let result = open && (to.kind === 'external' || types.some(({ type }) => type.kind !== 'external' || isUnseen(type)));
  for (const { type, distance } of types) {
    const sameness = compareTypes(unqualified(type), unqualified(to));
    if (sameness === 'same') return surely(distance === 0 ? Rank.exact : Rank.conversion, 2 * distance + addsConst);
    const mayBeIt = sameness === 'maybe' || (type.kind === to.kind && (isDependent(type) || isDependent(to)));
    if (mayBeIt && distance === 0 && (type.kind === to.kind || isUnseen(type))) return undecided;
    result ||= mayBeIt && type.kind === to.kind;
  }
  return result ? perhaps(Rank.conversion) : impossible;
}

function betweenPointers(from: Type, to: Type): Conversion {
  if (isOpaque(from) || isOpaque(to)) return undecided;
  const addsConst = Number(!from.const && !!to.const);
  // Compilers let a string literal lose its const.
  const mayBeLiteral = from.kind === 'builtin' && /char/.test(from.name) && !!from.const && !to.const;
  if (from.const && !to.const && !mayBeLiteral && !isUnseen(to)) return impossible;
  const sameness = compareTypes(unqualified(from), unqualified(to));
  if (mayBeLiteral) return sameness === 'different' ? impossible : between(Rank.exact, Rank.none, 2);
  if (sameness === 'same') return surely(Rank.exact, addsConst);
  if (to.kind === 'builtin' && to.name === 'void') {
    if (from.kind === 'function') return perhaps(Rank.conversion);
    return isUnseen(from) ? between(Rank.exact, Rank.conversion) : surely(Rank.conversion, toVoid + addsConst);
  }
  if ((from.kind === 'class' || from.kind === 'external') && (to.kind === 'class' || to.kind === 'external'))
    return upcast(from, to, addsConst);
  if (from.kind === 'pointer' && to.kind === 'pointer')
    return betweenPointers(from.to, to.to).best === Rank.exact ? undecided : impossible;
  return sameness === 'maybe' || isDependent(from) || isDependent(to) ? undecided : impossible;
}

function fromScalar({ isZero }: Operand, from: Type, to: Type): Conversion {
  const isAddress = (type: Type): boolean => type.kind === 'pointer' || type.kind === 'member-pointer';
  if (from.kind === 'pointer' && to.kind === 'pointer') return betweenPointers(from.to, to.to);
  if (from.kind === 'member-pointer' && to.kind === 'member-pointer') return undecided;
  if (isAddress(from))
    return to.kind === 'builtin' && to.name === 'bool' ? surely(Rank.conversion, toBool) : impossible;
  if (from.kind === 'enum') {
    if (to.kind === 'enum') return compareTypes(from, to) === 'same' ? identity : impossible;
    if (to.kind !== 'builtin' || !isArithmetic(to) || from.entity.declaration.scoped) return impossible;
    const integer = integerBehind(from.entity);
    return betweenNumbers(from.entity.declaration.underlying ? integer : promoted(integer), to, true);
  }
  if (from.kind !== 'builtin' || from.name === 'void') return impossible;
  const takesNull = isAddress(to) || (to.kind === 'builtin' && to.name === 'nullptr_t');
  if (from.name === 'nullptr_t') {
    if (takesNull) return isAddress(to) || isZero ? plainConversion : identity;
    // `NULL` is some integer.
    if (isZero === false || !isArithmetic(to)) return impossible;
    return isZero ? between(Rank.exact, Rank.conversion) : undecided;
  }
  if (takesNull) {
    if (isZero) return plainConversion;
    return isZero === undefined && !/float|double/.test(from.name) ? perhaps(Rank.conversion) : impossible;
  }
  return to.kind === 'builtin' && isArithmetic(to) ? betweenNumbers(from, to, false) : impossible;
}

function standardConversionOf(operand: Operand, from: Type, to: Type): Conversion {
  if (isOpaque(from) || isOpaque(to)) return compareTypes(from, to) === 'same' ? identity : undecided;
  const isObject = (type: Type): boolean => type.kind === 'class' || type.kind === 'external';
  if (isObject(from) && isObject(to)) return upcast(from, to);
  if (isUnseen(from)) return to.kind === 'enum' ? impossible : undecided;
  if (isUnseen(to)) return undecided;
  // An iterator may be a pointer.
  if ([from, to].some((type) => libraryFamilyOf(type) === 'iterator'))
    return from.kind === 'pointer' || to.kind === 'pointer' ? undecided : impossible;
  return isObject(from) || isObject(to) ? impossible : fromScalar(operand, from, to);
}

function fromList(items: readonly Operand[], to: Type): Conversion {
  const element = to.kind === 'external' && to.name === 'std::initializer_list' ? to.args[0] : undefined;
  if (element) {
    const each = items.map((item) => conversionOf(item, element));
    return between(Math.max(0, ...each.map(({ best }) => best)), Math.max(0, ...each.map(({ worst }) => worst)));
  }
  const [only, second] = items;
  if (isOpaque(to) || isUnseen(to)) return undecided;
  if (to.kind === 'class' || to.kind === 'external')
    return perhaps(only && !second ? Math.min(conversionOf(only, to).best, Rank.user) : Rank.user);
  return second ? impossible : only ? conversionOf(only, to) : identity;
}

/** Whether a reference of this kind may bind to the operand itself, given that their types are related. */
function bindingOf({ type, category }: Operand, parameter: Type): 'yes' | 'no' | 'maybe' {
  if (!parameter.reference) return 'yes';
  if (type.const && !parameter.const && type.kind !== 'array') return 'no';
  if (parameter.reference === '&' && parameter.const) return 'yes';
  return !category ? 'maybe' : (category === 'lvalue') === (parameter.reference === '&') ? 'yes' : 'no';
}

/** How an argument converts to a parameter. Within a user-defined conversion, no second one is allowed. */
export function conversionOf(operand: Operand, parameter: Type, allowsUser = true): Conversion {
  const [from, to] = [decayed(operand.type), decayed(parameter)];
  const isWritable = parameter.reference === '&' && !parameter.const && !isOpaque(to) && !isUnseen(to);
  if (parameter.reference && parameter.kind === 'array')
    return operand.items || isOpaque(from) || operand.type.kind === 'array' ? undecided : impossible;
  if (operand.items) return isWritable ? impossible : fromList(operand.items, to);

  let standard = standardConversionOf(operand, from, to);
  const isRelated =
    from.kind === 'class' || from.kind === 'external' || (standard.best === Rank.exact && !standard.detour);
  if (standard.best < Rank.none && parameter.kind !== 'function') {
    const isTemporary = !isRelated || operand.type.kind === 'array' || operand.type.kind === 'function';
    const binding = isTemporary ? (isWritable ? 'no' : 'yes') : bindingOf(operand, parameter);
    if (binding === 'no' && (isWritable || standard.worst === Rank.exact || standard.worst === standard.best))
      return isOpaque(from) || isOpaque(to) ? undecided : impossible;
    if (binding !== 'yes' || (isWritable && standard.best !== standard.worst))
      standard = between(standard.best, Rank.none, standard.detour);
  }
  if (standard.worst < Rank.none || !allowsUser || standard.best < Rank.none) return standard;

  if (from.kind === 'class' || to.kind === 'class') {
    const { sure, open, constructors, operators } = userConversionsOf(operand, parameter);
    if (sure) return surely(Rank.user);
    if (open || constructors.length + operators.length > 0) return perhaps(Rank.user);
    if (to.kind !== 'external') return impossible;
  }
  if (isWritable && libraryFamilyOf(from) !== 'wrapper') return impossible;
  const known = libraryConversionOf(from, to, operand.isZero);
  return known === 'yes' ? surely(Rank.user) : known === 'no' ? impossible : perhaps(Rank.user);
}

/** What `a` is to `b`, if `b` can be called: 2 for surely better, 1 for surely no worse, and 0 otherwise. */
export function comparePassings(operand: Operand, a: Passing, b: Passing): 0 | 1 | 2 {
  const [left, right] = [a.parameter, b.parameter];
  if (left && right && compareTypes(unqualified(left), unqualified(right)) === 'same' && !differInSome(left, right)) {
    const takesAll = (type: Type): boolean => !type.reference || (type.reference === '&' && !!type.const);
    if (!left.reference || !right.reference) return takesAll(left) || a.worst < Rank.none ? 1 : 0;
    if (left.reference === right.reference && !left.const === !right.const) return 1;
    const isTemporary = operand.category === 'rvalue' || a.best === Rank.user;
    if (left.reference === '&&') return a.worst < Rank.none || (isTemporary && !operand.type.const) ? 2 : 0;
    return right.reference === '&' && !left.const && a.worst < Rank.none ? 2 : 0;
  }
  if (a.worst === Rank.none || a.worst > b.best) return 0;
  if (a.worst < b.best) return 2;
  if (a.detour !== undefined && b.detour !== undefined) return a.detour < b.detour ? 2 : a.detour === b.detour ? 1 : 0;
  // Only numbers have no finer order, and different user-defined conversions are never ordered.
  const isNumber = (type: Type | undefined): boolean => !!type && isArithmetic(type) && type.reference !== '&&';
  const isOtherUser = a.worst === Rank.user && !!left && !!right;
  if (isOtherUser) return operand.type.kind === 'class' && !(left.kind === 'class' && right.kind === 'class') ? 0 : 1;
  return (a.detour === undefined || a.detour === 0) && (isNumber(right) || right?.kind === 'pointer') && !operand.items
    ? 1
    : 0;
}

/** `#if` branches may give an alias another type than the one whose name it bears. */
function differInSome(a: Type, b: Type): boolean {
  if (a.kind === 'pointer' && b.kind === 'pointer') return differInSome(a.to, b.to);
  return a.kind === 'builtin' && b.kind === 'builtin' && a.among !== b.among;
}

/** `exact` ignores const and references. `none` is only said when it is certain. */
export type Fit = 'exact' | 'converted' | 'unknown' | 'none';

/** How a value of some type fits a parameter. */
export function fitOf(argument: Type, parameter: Type): Fit {
  const { best, worst, detour } = conversionOf({ type: decayed(argument) }, decayed(parameter));
  if (best === Rank.none) return 'none';
  if (best > Rank.exact) return 'converted';
  return worst === Rank.exact || detour !== undefined ? 'exact' : 'unknown';
}
