// What the library's classes hold: elements, pointees, fields and nested types.
import {
  asConst,
  builtin,
  decayed,
  pointerTo,
  qualified,
  unknownType,
  unseenType,
  type ExternalType,
  type Type,
} from '../types/types';
import { asLibraryTemplate, libraryFamilyOf } from './classes';

export const argumentOf = (type: ExternalType, position: number): Type => type.args[position] ?? unknownType;
export const iteratorOver = (element: Type): Type => unseenType('std::(iterator)', [element]);
export const referenceTo = (type: Type): Type => qualified(type, !!type.const, '&');

/** What iterating over a standard container yields. */
export function libraryElementOf(type: ExternalType): Type | undefined {
  const isConst = !!type.const;
  switch (libraryFamilyOf(type)) {
    case 'sequence':
    case 'adaptor':
      if (type.name === 'std::span') return argumentOf(type, 0);
      return asConst(argumentOf(type, 0), isConst || /initializer_list|priority_queue/.test(type.name));
    case 'set':
      return asConst(argumentOf(type, 0));
    case 'map':
      return asConst(unseenType('std::pair', [asConst(argumentOf(type, 0)), argumentOf(type, 1)]), isConst);
    case 'string':
      return asConst(argumentOf(asLibraryTemplate(type), 0), isConst || type.name.endsWith('view'));
    default:
      return undefined;
  }
}

/** What `*` and `->` yield on a smart pointer, optional or iterator. */
export function libraryPointeeOf(type: ExternalType): Type | undefined {
  const family = libraryFamilyOf(type);
  if (family !== 'owner' && family !== 'iterator') return undefined;
  const pointee = argumentOf(type, 0);
  return asConst(pointee.kind === 'array' ? pointee.of : pointee, !!type.const && type.name.endsWith('optional'));
}

/** The type of a container's sizes. Other libraries have their own. */
export const sizeTypeOf = ({ name }: ExternalType): Type => builtin(name.startsWith('std::') ? 'size_t' : 'intmax_t');

/** `Container::iterator` and the like. */
export function libraryMemberType(type: ExternalType, name: string): Type | undefined {
  const element = libraryElementOf(qualified(type, false, type.reference)) ?? libraryPointeeOf(type);
  if (name === 'size_type') return sizeTypeOf(type);
  const isKeyed = /^(set|map|pair)$/.test(libraryFamilyOf(type) ?? '');
  if (isKeyed && (name === 'key_type' || name === 'first_type')) return argumentOf(type, 0);
  if (isKeyed && (name === 'mapped_type' || name === 'second_type')) return argumentOf(type, 1);
  if (!element) return undefined;
  if (name === 'value_type') return decayed(element);
  if (name === 'element_type') return element;
  const isConst = name.startsWith('const_');
  if (name.endsWith('iterator')) return iteratorOver(asConst(element, isConst));
  // A set and a heap hand out only const elements, but name the types of writable ones.
  const held = asConst(/set$|queue$|view$/.test(type.name) ? qualified(element, false, undefined) : element, isConst);
  if (name.endsWith('reference')) return referenceTo(held);
  return name.endsWith('pointer') ? pointerTo(held) : undefined;
}

/** `first`, `second`, `npos`, and the `fun` that `std::ranges::for_each` hands back. */
export function libraryFieldType(type: ExternalType, name: string): Type | undefined {
  if (name === 'npos' && libraryFamilyOf(type) === 'string') return asConst(builtin('size_t'));
  const fields =
    type.name === 'std::pair' ? ['first', 'second'] : type.name.endsWith('in_fun_result') ? ['in', 'fun'] : [];
  if (!fields.includes(name)) return undefined;
  const field = argumentOf(type, fields.indexOf(name));
  return asConst(field, !!type.const && !field.reference);
}
