import {
  analysesIn,
  isOpaque,
  isOrDerivesFrom,
  libraryFamilyOf,
  programOf,
  resolveArgument,
  typeIn,
  type Analysis,
  type FunctionEntity,
  type Reference,
  type Type,
} from '../../semantics';
import type { Doubt } from '../doubt';
import { canMeet } from './callers';

const coroutineName =
  /^(await_(ready|suspend|resume|transform)|get_return_object|(initial|final)_suspend|(return|yield)_(value|void)|unhandled_exception)$/;

const libraryName = new RegExp(
  `^(${[
    'c?r?(begin|end)|s?size|max_size|length|capacity|empty|data|c_str|front|back|top|at|swap|clear|reserve|resize',
    '(push|pop|emplace)(_front|_back)?|insert|erase|assign|append|find|count|contains|(lower|upper)_bound|equal_range',
    'get|reset|release|value|value_or|has_value|what|(try_|un)?lock(_shared|_for|_until)?|(de)?allocate|construct|destroy',
  ].join('|')})$`,
);

/** Members that the language, the standard library or generic code expects to find by name. */
export function isProtocolName(name: string): boolean {
  return libraryName.test(name) || coroutineName.test(name);
}

/** Library code that merely holds or passes on what it is given. */
const neutralName =
  /^std::(move|forward|ref|cref|addressof|as_const|declval|swap|make_(unique|shared|pair|tuple)|tuple|function|invoke)$/;

function handsToLibrary(analysis: Analysis, reference: Reference, isOurs: (type: Type) => boolean): boolean {
  const {
    targets: [target],
    syntax,
    call,
    scope,
  } = reference;
  if (target?.kind !== 'external' || !target.path.includes('::') || neutralName.test(target.path)) return false;
  const family = libraryFamilyOf({ kind: 'external', name: target.path, args: [] });
  // A container's first argument is its element, but the later ones are containers and allocators.
  const given = (syntax?.args ?? []).slice(
    family === 'map' || family === 'pair' ? 2 : family && family !== 'plain' ? 1 : 0,
  );
  return (
    given.some((argument) => isOurs(resolveArgument(argument, scope))) ||
    !!call?.items.some((item) => isOurs(typeIn(analysis, item)))
  );
}

/** A place where the language or a library may call a member function by its name, without the code spelling it. */
export function unspelledUseOf(fn: FunctionEntity): Doubt | undefined {
  const { name, owner, model } = fn;
  if (coroutineName.test(name)) return { reason: `coroutines look for \`${name}\` as a member`, place: fn.place };
  if (!owner || !libraryName.test(name)) return undefined;
  const isOurs = (type: Type): boolean => type.kind === 'class' && isOrDerivesFrom(type.entity, owner);
  for (const file of (programOf(owner) ?? model.files()).filter((each) => canMeet(owner, each))) {
    for (const analysis of analysesIn(model, file)) {
      for (const reference of analysis.references) {
        const { form, object, place } = reference;
        if (form === 'implicit' && reference.name === name && object && (isOurs(object) || isOpaque(object)))
          return { reason: `the language may call \`${name}\` here as a member`, place };
        const isDeducedGuard = form === 'construct' && object?.kind === 'external' && /lock/.test(object.name);
        if (
          handsToLibrary(analysis, reference, isOurs) ||
          (isDeducedGuard && reference.call?.items.some((item) => isOurs(typeIn(analysis, item))))
        )
          return { reason: `library code is given a \`${owner.name}\` here and may call \`${name}\``, place };
      }
    }
  }
  return undefined;
}

/** What `using namespace std` brings in besides functions, and a verb or noun of the user's may clash with. */
export const standardTypeName =
  /^(set|map|list|array|queue|stack|string|pair|tuple|function|less|greater|plus|minus|negate|any|optional|variant|byte|span|vector|ignore|thread|future|locale|ratio|complex|is_\w+)$/;

/** Functions of the standard library that can compete with a user's function of one name. */
export const standardFunctionName = new RegExp(
  `^(${[
    'abs|accumulate|advance|(all|any|none)_of|apply|arg|async|bind|c?r?(begin|end)|clamp|copy(_\\w+)?|count(_if)?|data',
    'destroy|distance|empty|endl|ends|equal(_range)?|erase(_if)?|exchange|fill(_n)?|find(_\\w+)?|flush|for_each|format',
    'forward|generate(_n)?|get(line)?|hash|hex|dec|oct|imag|includes|invoke|iota|is_(sorted|heap|permutation|partitioned)\\w*|left|right|fixed|internal|lock',
    '(lower|upper)_bound|make_\\w+|max|min|merge|minmax|mismatch|move|next|norm|partition|pow|prev|print(ln)?|quoted',
    'real|reduce|c?ref|remove(_if)?|replace(_if)?|reverse|rotate|sample|search|set_\\w+|shuffle|s?size|(stable_)?sort',
    'swap|tie|to_\\w+|transform|try_lock|unique|visit|align|sqrt|exp|log|sin|cos|tan|conj',
  ].join('|')})$`,
);
