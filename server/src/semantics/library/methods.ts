// What the members of the library's classes take and return.
import {
  asConst,
  builtin,
  decayed,
  isOpaque,
  pointerTo,
  qualified,
  unseenType,
  type ExternalType,
  type Type,
} from '../types/types';
import { asLibraryTemplate, libraryBasesOf, libraryFamilyOf, words, type Family } from './classes';
import { argumentOf, iteratorOver, libraryElementOf, libraryPointeeOf, referenceTo, sizeTypeOf } from './contents';

/** `held` is the element, the pointee, or else the first template argument. */
type Result = (type: ExternalType, held: Type, args: readonly Type[]) => Type | undefined;

const containers = 'sequence adaptor set map string';
const bool: Result = () => builtin('bool');
const heldItself: Result = (_type, held) => referenceTo(held);
const position: Result = (_type, held) => iteratorOver(held);
const itself: Result = (type) => qualified(type, false, '&');

const inserted: Result = (type, held) =>
  type.name.includes('multi') ? iteratorOver(held) : unseenType('std::pair', [iteratorOver(held), builtin('bool')]);

/** Each row names families, or classes whose subclasses inherit the members. */
const table: [owners: string, methods: string, result: Result][] = [
  [`${containers} bitset`, 'size length count capacity max_size', sizeTypeOf],
  [`${containers} owner any`, 'empty contains has_value starts_with ends_with expired', bool],
  [containers, 'begin end rbegin rend', position],
  [containers, 'cbegin cend crbegin crend', (_type, held) => iteratorOver(asConst(held))],
  ['sequence adaptor string', 'front back top at operator[] emplace_back emplace_front', heldItself],
  ['sequence string owner', 'data', (_type, held) => pointerTo(held)],
  ['sequence', 'insert emplace erase', position],
  ['stack queue', 'emplace', heldItself],
  ['set map', 'find lower_bound upper_bound emplace_hint', position],
  ['set map', 'equal_range', (_type, held) => unseenType('std::pair', [iteratorOver(held), iteratorOver(held)])],
  ['set map', 'emplace', inserted],
  // With a hint first, these return an iterator alone.
  ['set map', 'insert', (type, held, args) => (args.length === 1 ? inserted(type, held, args) : undefined)],
  [
    'map',
    'try_emplace insert_or_assign',
    (type, held, args) => (args[0] && libraryFamilyOf(args[0]) === 'iterator' ? position : inserted)(type, held, args),
  ],
  ['map', 'at operator[]', (type) => referenceTo(asConst(argumentOf(type, 1), !!type.const))],
  ['string', 'c_str', (_type, held) => pointerTo(asConst(held))],
  ['string', 'compare', () => builtin('int')],
  ['string', 'find rfind find_first_of find_first_not_of find_last_of find_last_not_of', sizeTypeOf],
  ['string', 'substr operator+', decayed],
  ['string', 'append assign replace operator+=', itself],
  ['owner', 'get release', (_type, held) => pointerTo(held)],
  ['owner iterator', 'value operator[]', heldItself],
  ['optional', 'emplace', heldItself],
  ['owner', 'value_or', (_type, held) => decayed(held)],
  ['weak_ptr', 'lock', (type) => unseenType('std::shared_ptr', type.args)],
  ['iterator', 'operator+', decayed],
  ['iterator', 'operator+= operator-=', itself],
  [
    'iterator',
    'operator++ operator--',
    (type, held, args) => (args.length > 0 ? decayed(type) : itself(type, held, args)),
  ],
  [
    'iterator',
    'operator-',
    (type, _held, [other]) =>
      other?.kind === 'builtin' ? decayed(type) : other && !isOpaque(other) ? builtin('ptrdiff_t') : undefined,
  ],
  ['reference_wrapper', 'get', heldItself],
  ['atomic', 'load exchange', (_type, held) => held],
  ['atomic', 'operator++ operator-- operator+= operator-=', (_type, held) => held],
  ['function', 'operator()', (_type, held) => (held.kind === 'function' ? held.returns : undefined)],
  ['numeric_limits', 'min max lowest epsilon infinity quiet_NaN', (_type, held) => held],
  ['exception type_info', 'what name', () => pointerTo(asConst(builtin('char')))],
  ['basic_ios', 'good bad fail eof', bool],
  ['basic_ifstream basic_ofstream basic_fstream', 'is_open', bool],
  ['basic_istream', 'gcount', () => builtin('streamsize')],
  ['basic_istream', 'operator>>', (_type, held) => referenceTo(unseenType('std::basic_istream', [held]))],
  [
    'basic_ostream',
    'operator<< flush put write',
    (_type, held) => referenceTo(unseenType('std::basic_ostream', [held])),
  ],
  [
    'basic_stringstream basic_istringstream basic_ostringstream',
    'str',
    (_type, held, args) => (args.length === 0 ? unseenType('std::basic_string', [held]) : undefined),
  ],
];

const results = new Map<string, Map<string, Result>>();
for (const [owners, methods, result] of table) {
  for (const method of words(methods)) {
    const byOwner = results.get(method) ?? new Map<string, Result>();
    for (const owner of words(owners)) byOwner.set(owner, result).set(`std::${owner}`, result);
    results.set(method, byOwner);
  }
}

/** The members whose result is known for one class or another. */
export const typedMethods: readonly string[] = [...results.keys()];

function resultFor(byOwner: Map<string, Result>, type: Type, family?: Family): Result | undefined {
  const own = asLibraryTemplate(type);
  const result = (own.kind === 'external' ? byOwner.get(own.name) : undefined) ?? (family && byOwner.get(family));
  return (
    result ??
    libraryBasesOf(own).reduce<Result | undefined>((found, base) => found ?? resultFor(byOwner, base), undefined)
  );
}

/** What a member function or operator of a standard type returns. */
export function libraryMethodResult(type: ExternalType, method: string, args: readonly Type[]): Type | undefined {
  const byOwner = results.get(method);
  const family = libraryFamilyOf(type);
  const result = byOwner && family && resultFor(byOwner, type, family);
  if (!result) return undefined;
  const held = libraryElementOf(type) ?? libraryPointeeOf(type) ?? argumentOf(asLibraryTemplate(type), 0);
  return result(type, held, args);
}

/** The type that the only argument of a container's member is converted to. */
export function libraryParameterOf(type: ExternalType, method: string): Type | undefined {
  const family = libraryFamilyOf(type);
  const isKeyed = family === 'set' || family === 'map';
  // A comparator or hash of the user's choice may take other types as they are.
  const takesKey =
    isKeyed &&
    type.args.length === (family === 'map' ? 2 : 1) &&
    (/^(find|count|contains|erase|at|operator\[\]|(lower|upper)_bound|equal_range)$/.test(method) ||
      (family === 'set' && method === 'insert'));
  const takesElement = (family === 'sequence' || family === 'adaptor') && /^push(_back|_front)?$/.test(method);
  return takesKey || takesElement ? referenceTo(asConst(argumentOf(type, 0))) : undefined;
}
