// The members of the standard classes that people derive from. Newer standards add more, so others are unknown.
import type { Type } from '../types/types';
import { libraryAliases, libraryBasesOf, standardClasses, words } from './classes';

const types = 'value_type size_type reference const_reference';
const container = `${types} difference_type pointer const_pointer iterator const_iterator begin end cbegin cend empty max_size swap`;
const reversible = 'reverse_iterator const_reverse_iterator rbegin rend crbegin crend';
const growing = 'allocator_type get_allocator clear';
const sequence = `${container} ${reversible} ${growing} size assign front back insert emplace erase push_back emplace_back pop_back resize`;
const frontal = 'push_front emplace_front pop_front';
const linked = `${frontal} merge remove remove_if reverse unique sort`;
const keyed = `${container} ${growing} size key_type node_type insert emplace emplace_hint erase extract merge count find contains equal_range`;
const ordered = `${keyed} ${reversible} key_compare value_compare key_comp value_comp lower_bound upper_bound`;
const hashed = `${keyed} hasher key_equal local_iterator const_local_iterator hash_function key_eq bucket bucket_count
  bucket_size max_bucket_count load_factor max_load_factor rehash reserve`;
const mapping = 'mapped_type insert_return_type at try_emplace insert_or_assign';
const adaptor = `${types} container_type empty size push emplace pop swap`;
const text = `${container} ${reversible} ${growing} traits_type npos size length assign at front back data c_str reserve
  capacity shrink_to_fit insert erase push_back pop_back append replace copy resize find rfind find_first_of
  find_first_not_of find_last_of find_last_not_of compare starts_with ends_with substr`;
const lockable = 'native_handle_type native_handle lock try_lock unlock';

const membersByClass: Record<string, string> = {
  vector: `${sequence} at data reserve capacity shrink_to_fit flip`,
  deque: `${sequence} ${frontal} at shrink_to_fit`,
  list: `${sequence} ${linked} splice`,
  forward_list: `${container} ${growing} ${linked} assign front resize before_begin cbefore_begin insert_after
    emplace_after erase_after splice_after`,
  array: `${container} ${reversible} size at front back data fill`,
  set: `${ordered} insert_return_type`,
  multiset: ordered,
  map: `${ordered} ${mapping}`,
  multimap: `${ordered} mapped_type`,
  unordered_set: `${hashed} insert_return_type`,
  unordered_multiset: hashed,
  unordered_map: `${hashed} ${mapping}`,
  unordered_multimap: `${hashed} mapped_type`,
  stack: `${adaptor} top`,
  queue: `${adaptor} front back`,
  priority_queue: `${adaptor} value_compare top`,
  basic_string: text,
  pair: 'first_type second_type first second swap',
  mutex: lockable,
  recursive_mutex: lockable,
  exception: 'what',
};

/** What C++23 adds. */
const newerMembers: Record<string, string> = {
  vector: 'assign_range insert_range append_range',
  deque: 'assign_range insert_range append_range prepend_range',
  list: 'assign_range insert_range append_range prepend_range',
  forward_list: 'assign_range prepend_range insert_range_after',
  basic_string: 'assign_range insert_range append_range replace_with_range resize_and_overwrite contains',
};

function newerMembersOf(name: string): string[] {
  return words(
    newerMembers[name] ?? (/set|map/.test(name) ? 'insert_range' : /stack|queue/.test(name) ? 'push_range' : ''),
  );
}

/** Up to C++20. */
export const listedMembers: ReadonlyMap<string, ReadonlySet<string>> = new Map(
  Object.entries(membersByClass).map(([name, list]) => [`std::${name}`, new Set(words(list))]),
);
const allMembers = new Map(
  [...listedMembers].map(([name, members]) => [
    name,
    new Set([...members, ...newerMembersOf(name.slice('std::'.length))]),
  ]),
);
const staticName = /_type$|_compare$|iterator$|reference$|pointer$|^(hasher|key_equal|npos)$/;

function tabledNameOf(type: Type): string {
  const name = type.kind === 'external' ? type.name.replace('std::pmr::', 'std::') : '';
  return libraryAliases.get(name)?.name ?? name;
}

function membersOf(type: Type): ReadonlySet<string> | undefined {
  const [base] = libraryBasesOf(type);
  return allMembers.get(tabledNameOf(type)) ?? (base && membersOf(base));
}

/** Whether the members that the class has up to C++23 are listed. */
export function knowsMembersOf(type: Type): boolean {
  return !!membersOf(type) && tabledNameOf(type) !== 'std::system_error';
}

/** A container, container adaptor or string. */
export function isStandardContainer(type: Type): boolean {
  return !!listedMembers.get(tabledNameOf(type))?.has('empty');
}

/** What a name is in a standard class: `static` covers nested types. Nothing if that is not known. */
export function libraryMemberKind(type: Type, name: string): 'instance' | 'static' | 'protected' | undefined {
  if (type.kind !== 'external') return undefined;
  if ((name === 'c' || name === 'comp') && /^std::(stack|queue|priority_queue)$/.test(type.name)) return 'protected';
  if (/^operator\W/.test(name)) return 'instance';
  if (!membersOf(type)?.has(name)) return undefined;
  return staticName.test(name) ? 'static' : 'instance';
}

export function libraryMemberNames(type: Type): string[] {
  return [...(membersOf(type) ?? [])];
}

/** Of the listed members, whether this is one that a subclass can override. */
export function isLibraryVirtual(type: Type, name: string): boolean {
  return name === 'what' && !!membersOf(type)?.has(name);
}

/**
 * False only for a standard class and a name that none can have: the standard spells its own in lower case, with no
 * underscore at the end, and implementations keep to the reserved ones.
 */
export function mayBeStandardMember(type: Type, name: string): boolean {
  if (type.kind !== 'external' || !standardClasses.has(type.name)) return true;
  return /^(_|operator\b|~|Init$|\w+NaN$)/.test(name) || !/[A-Z]|_$|^m_/.test(name);
}
