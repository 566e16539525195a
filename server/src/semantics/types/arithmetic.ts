import { cached } from '../cache';
import type { Expression } from '../../summary/expressions';
import type { EnumEntity } from '../entities';
import { integerAliases } from '../library/classes';
import { resolveType } from './type-resolution';
import { builtin, type BuiltinType, type Type } from './types';

/** Those that promotion leaves alone, each signed one before its unsigned twin, in the order in which they prevail. */
const integers = ['int', 'unsigned int', 'long', 'unsigned long', 'long long', 'unsigned long long'];
const floats = ['float', 'double', 'long double'];
const promotions = new Map<string, readonly string[]>([
  ...['bool', 'char', 'signed char', 'unsigned char', 'short', 'unsigned short', 'char8_t', 'char16_t'].map(
    (name) => [name, ['int']] as const,
  ),
  ['wchar_t', ['int', 'unsigned int']],
  ['char32_t', ['unsigned int']],
]);
const anyInteger = [...integers, 'signed char', 'unsigned char', 'short', 'unsigned short'];
const keywordTypes = new Map(
  [...integers, ...floats, ...promotions.keys(), 'void', 'nullptr_t'].map((name) => [name, [name]]),
);

export const isArithmetic = (type: Type): boolean =>
  type.kind === 'builtin' && type.name !== 'void' && type.name !== 'nullptr_t';

/** The keyword types that an arithmetic type is, on one platform or in one configuration or another. */
export function possibilitiesOf({ name, among }: BuiltinType): readonly string[] {
  return among ?? keywordTypes.get(name) ?? integerAliases.get(name) ?? anyInteger;
}

const sets = new Map<string, readonly string[]>();

/** Equal sets are one object, so that `===` compares them. */
function setOf(names: readonly string[]): readonly string[] {
  const sorted = [...new Set(names)].sort();
  const known = sets.get(sorted.join());
  if (!known) sets.set(sorted.join(), sorted);
  return known ?? sorted;
}

/** The type that is one of these. It goes by the name of the first of `named` that has just these possibilities. */
function oneOf(names: readonly string[], ...named: BuiltinType[]): BuiltinType {
  const distinct = setOf(names);
  const isIt = (type: BuiltinType): boolean =>
    possibilitiesOf(type).length === distinct.length && possibilitiesOf(type).every((name) => distinct.includes(name));
  const same = named.find(isIt);
  if (same) return builtin(same.name, same.among);
  const [only = 'int', other] = distinct;
  return other ? builtin(floats.find((name) => distinct.includes(name)) ?? 'intmax_t', distinct) : builtin(only);
}

/** What an alias is when `#if` branches give it both types. It keeps the name of the first. */
export function eitherOf(a: BuiltinType, b: BuiltinType): BuiltinType {
  if (a.name === b.name && a.among === b.among) return a;
  return { ...a, among: setOf([...possibilitiesOf(a), ...possibilitiesOf(b)]) };
}

export const promotionsOf = (name: string): readonly string[] => promotions.get(name) ?? [name];

export function promoted(type: BuiltinType): BuiltinType {
  if (!type.among && keywordTypes.has(type.name) && !promotions.has(type.name)) return builtin(type.name);
  return oneOf(possibilitiesOf(type).flatMap(promotionsOf), type);
}

function prevailing(a: string, b: string): string[] {
  const float = floats.findLast((name) => name === a || name === b);
  if (float) return [float];
  const [low = 0, high = 0] = [a, b].map((name) => integers.indexOf(name)).sort();
  // A signed type turns unsigned where it is no wider than the unsigned one that it meets.
  const mayTurnUnsigned = high % 2 === 0 && low % 2 === 1 && high - low === 1;
  return integers.slice(high, high + (mayTurnUnsigned ? 2 : 1));
}

/** The usual arithmetic conversions. */
export function commonArithmetic(a: BuiltinType, b: BuiltinType): BuiltinType {
  const [left, right] = [promoted(a), promoted(b)];
  if (!right.among && right.name === 'int') return left;
  if (left.name === right.name && left.among === right.among) return left;
  const names = possibilitiesOf(left).flatMap((x) => possibilitiesOf(right).flatMap((y) => prevailing(x, y)));
  return oneOf(names, left, right);
}

export function typeOfInteger(text: string): BuiltinType {
  if (/^(\d{1,9}|0x[\da-f]{1,7})$/i.test(text)) return builtin('int');
  const [, digits = '', suffix = ''] = /^(.*?)([ulz]*)$/.exec(text.toLowerCase().replaceAll("'", '')) ?? [];
  if (suffix.includes('z')) return builtin(suffix.includes('u') ? 'size_t' : 'ptrdiff_t');
  if (!/^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)$/.test(digits)) return oneOf(integers);
  const value = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  const allowed = integers
    .slice(2 * (suffix.split('l').length - 1))
    .filter((name) => (name.startsWith('unsigned') ? /u/.test(suffix) || /^0./.test(digits) : !/u/.test(suffix)));
  const firstFitting = (bitsOfLong: number): string => {
    const bitsOf = (name: string): number => (name.endsWith('int') ? 32 : name.endsWith('long long') ? 64 : bitsOfLong);
    return (
      allowed.find((name) => value < 1n << BigInt(bitsOf(name) - (name.startsWith('u') ? 0 : 1))) ??
      'unsigned long long'
    );
  };
  return oneOf([firstFitting(32), firstFitting(64)]);
}

function fitsInt(value: Expression): boolean {
  switch (value.kind) {
    case 'literal':
      return value.type !== 'integer' || Number(value.text.replace(/[ul']/gi, '')) < 2 ** 31;
    case 'parenthesized':
      return fitsInt(value.inner);
    case 'unary':
      return value.operator === '-' && fitsInt(value.operand);
    case 'binary': {
      const { operator, left, right } = value;
      if (operator === '<<') return right.kind === 'literal' && Number(right.text) < 24 && left.kind === 'literal';
      return /^[|&+]$/.test(operator) && fitsInt(left) && fitsInt(right);
    }
    default:
      return false;
  }
}

/** The integer type that an unscoped enum's values take part in arithmetic as. */
export const integerBehind = cached(
  ({ declaration: { underlying, enumerators = [] }, scope }: EnumEntity): BuiltinType => {
    const fixed = underlying && resolveType(underlying, scope);
    if (fixed) return fixed.kind === 'builtin' ? fixed : oneOf(anyInteger);
    const isOwn = (value: Expression): boolean =>
      value.kind === 'binary' && value.operator === '|'
        ? isOwn(value.left) && isOwn(value.right)
        : value.kind === 'name' && enumerators.some(({ name }) => name.text === value.name.text);
    return enumerators.every(({ value }) => !value || fitsInt(value) || isOwn(value))
      ? builtin('int')
      : oneOf(integers);
  },
  () => oneOf(anyInteger),
);

/** An arithmetic type, or the one behind an unscoped enum. */
export function asNumber(type: Type): BuiltinType | undefined {
  if (type.kind === 'enum') return type.entity.declaration.scoped ? undefined : integerBehind(type.entity);
  return type.kind === 'builtin' && isArithmetic(type) ? type : undefined;
}
