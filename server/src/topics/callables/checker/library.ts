// What the checker knows of functions without reading them.

import { builtin, libraryFamilyOf, pointerTo, unknownType, type Type } from '../../../semantics';
import { elementIn } from '../elements';
import { dereferenced } from './conversions';
import { elementOf, fieldOf } from './expressions';
import {
  apply,
  choice,
  compare,
  constant,
  hasNature,
  memberLabel,
  sides,
  truthOf,
  tuple,
  unknown,
  type Nature,
  type Term,
} from './terms';

const int = builtin('int');
const cComparison = /^_?(str|wcs|w?mem)n?(case|i)?(cmp|coll)$/;
const absolute = /^(f?abs[fl]?|l+abs|qAbs|ABS)$/;
const extreme = /^(min|max|qMin|qMax|MIN|MAX)$/;

/** Whether a function of this name only reads its arguments, whoever declares it. */
export function isCommonFunction(name: string): boolean {
  return [cComparison, absolute, extreme].some((pattern) => pattern.test(name));
}

export function commonFunction(name: string, args: Term[], isExternal: boolean): Term | undefined {
  const [first, second] = args;
  if (isExternal && cComparison.test(name)) return apply(name, args, int, 'three-way');
  if (first && args.length === 1 && absolute.test(name)) return apply('abs', args, first.type);
  if (!first || !second || args.length > 2 || !extreme.test(name)) return undefined;
  const picked = choice(compare(/min/i.test(name) ? '<' : '>', second, first), second, first);
  return picked.sides === sides.both ? picked : apply(name, args, first.type);
}

export type Meaning = 'less' | 'greater' | 'equal' | 'near' | 'three-way';

/** What the name of a function of two like things promises. It is only trusted where the body cannot be followed. */
export function meaningOf(qualified: string): Meaning | undefined {
  const name = qualified.replace(/<.*>/, '').replace(/^.*(::|\.|->)/, '');
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/);
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  if (has(/^(not|no|or)$/) && !has(/^case$/)) return undefined;
  const isEqual = has(/^(eq|equals?|same)$/);
  if (has(/^(approx(imately)?|fuzzy|almost|nearly)$/)) return isEqual || name === 'qFuzzyCompare' ? 'near' : undefined;
  const order = has(/^less(than)?$/) ? 'less' : has(/^greater(than)?$/) ? 'greater' : undefined;
  if (order) return isEqual ? undefined : order;
  if (isEqual) return 'equal';
  return /compare|cmp/i.test(name) ? 'three-way' : undefined;
}

export function method(object: Term, name: string, args: Term[], type: Type, nature: Nature): Term {
  const label = `${memberLabel(object, name)}(${args.map((arg) => arg.label).join(', ')})`;
  return { ...apply(name, [object, ...args], type, nature), label };
}

export const sizeOf = (container: Term): Term => method(container, 'size', [], builtin('size_t'), 'size');

export const positionIn = (sequence: Term, index: Term): Term =>
  apply('position', [sequence, index], unknownType, 'position');

/** Its elements are free to have any values, unlike those of a set. */
export function isSequence({ type }: Term): boolean {
  return libraryFamilyOf(type) === 'sequence' || libraryFamilyOf(type) === 'string';
}

export function libraryMethod(object: Term, name: string, args: Term[], type: Type): Term {
  const family = libraryFamilyOf(object.type);
  const [argument] = args;
  if (/^(size|length|count)$/.test(name) && !argument) return sizeOf(object);
  // The empty string is the least of all, so it is one value of the string's own key.
  if (/^(empty|isEmpty)$/.test(name)) return compare('==', family === 'string' ? object : sizeOf(object), constant(0));
  if (name === 'has_value') return truthOf(object);
  if (family === 'owner' && /^value(_or)?$/.test(name)) return dereferenced(object, type, argument);
  if (family === 'owner' && name === 'get') return object;
  if (name === 'at') return elementOf(object, args, type);
  // What `find` gives is read as a pointer, and the end as null.
  if (family === 'map' && object.sides === sides.neither) {
    if (name === 'find') return method(object, name, args, pointerTo(elementIn(object.type)), 'table');
    if (/^c?end$/.test(name)) return constant(0);
  }
  if (isSequence(object) && !argument) {
    if (name === 'front') return elementOf(object, [constant(0)], type);
    if (/^c?(begin|end)$/.test(name)) return positionIn(object, name.endsWith('end') ? sizeOf(object) : constant(0));
  }
  if (name === 'compare' && args.length === 1) return apply('<=>', [object, ...args], int, 'three-way');
  return method(object, name, args, type, name === 'compare' ? 'three-way' : 'known');
}

/** `std::lexicographical_compare` of two like ranges orders by the range. */
function lexicographic([from, to, otherFrom, otherTo]: Term[]): Term | undefined {
  if (!from || !to || !otherFrom || !otherTo) return undefined;
  const rangeOf = (first: Term, last: Term): Term => ({
    ...apply('range', [first, last], unknownType),
    label: (hasNature(last, 'position') ? last.parts[0] : first)?.label ?? '',
  });
  return compare('<', rangeOf(from, to), rangeOf(otherFrom, otherTo));
}

export function callStandard(name: string, text: string, args: Term[], type: Type): Term {
  const [first = unknown] = args;
  if (/^(tie|make_tuple|forward_as_tuple|make_pair|tuple|pair)$/.test(name)) return tuple(args);
  if (/^(move|forward|as_const|c?ref)$/.test(name) && args.length === 1) return first;
  if (/^(size|empty|c?begin|c?end)$/.test(name)) return libraryMethod(first, name, [], type);
  if (name === 'addressof') return apply('&', args, type);
  const order = name === 'lexicographical_compare' && args.length === 4 ? lexicographic(args) : undefined;
  if (order) return order;
  const index = name === 'get' ? /<(\d+)>$/.exec(text)?.[1] : undefined;
  if (index === undefined) return apply(text, args, type);
  const element = fieldOf(first, ['first', 'second'][Number(index)] ?? index, type);
  return { ...element, label: `std::get<${index}>(${first.label})` };
}
