import { partsOf } from '../../summary/names';
import { analysisOf, libraryFamilyOf, lookupName, partsOfClass, type ClassEntity, type Type } from '../../semantics';

/** The members of the standard classes that people derive from. A name that is not listed is no member. */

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
const mapping = 'mapped_type at try_emplace insert_or_assign';
const adaptor = `${types} container_type empty size push emplace pop swap`;
const text = `${container} ${reversible} ${growing} traits_type npos size length assign at front back data c_str reserve
  capacity shrink_to_fit insert erase push_back pop_back append replace copy resize find rfind find_first_of
  find_first_not_of find_last_of find_last_not_of compare starts_with ends_with contains substr`;
const lockable = 'native_handle_type native_handle lock try_lock unlock';

const membersByClass: Record<string, string> = {
  vector: `${sequence} at data reserve capacity shrink_to_fit`,
  deque: `${sequence} ${frontal} at shrink_to_fit`,
  list: `${sequence} ${linked} splice`,
  forward_list: `${container} ${growing} ${linked} assign front resize before_begin cbefore_begin insert_after
    emplace_after erase_after splice_after`,
  array: `${container} ${reversible} size at front back data fill`,
  set: ordered,
  multiset: ordered,
  map: `${ordered} ${mapping}`,
  multimap: `${ordered} mapped_type`,
  unordered_set: hashed,
  unordered_multiset: hashed,
  unordered_map: `${hashed} ${mapping}`,
  unordered_multimap: `${hashed} mapped_type`,
  stack: `${adaptor} top`,
  queue: `${adaptor} front back`,
  priority_queue: `${adaptor} value_compare top`,
  basic_string: text,
  string: text,
  wstring: text,
  u8string: text,
  u16string: text,
  u32string: text,
  pair: 'first_type second_type first second swap',
  mutex: lockable,
  recursive_mutex: lockable,
};

const members = new Map(
  Object.entries(membersByClass).map(([name, list]) => [`std::${name}`, new Set(list.split(/\s+/))]),
);
const staticName = /_type$|_compare$|iterator$|reference$|pointer$|^(hasher|key_equal|npos)$/;

const withoutPmr = (name: string): string => name.replace(/^std::pmr::/, 'std::');

export function knowsMembersOf(type: Type): boolean {
  return type.kind === 'external' && members.has(withoutPmr(type.name));
}

/** A container, container adaptor or string. */
export function isStandardContainer(type: Type): boolean {
  return knowsMembersOf(type) && type.kind === 'external' && !/pair$|mutex$/.test(type.name);
}

/** What a name is in a standard class: `static` covers nested types. */
export function libraryMemberKind(type: Type, name: string): 'instance' | 'static' | 'protected' | undefined {
  if (type.kind !== 'external') return undefined;
  if (libraryFamilyOf(type) === 'adaptor' && (name === 'c' || name === 'comp')) return 'protected';
  if (/^operator\W/.test(name)) return 'instance';
  if (!members.get(withoutPmr(type.name))?.has(name)) return undefined;
  return staticName.test(name) ? 'static' : 'instance';
}

export function libraryMemberNames(type: Type): string[] {
  return type.kind === 'external' ? [...(members.get(withoutPmr(type.name)) ?? [])] : [];
}

/** Whether a subclass of a container adaptor reaches for the container inside it. */
export function usesProtectedMembersOf(cls: ClassEntity, base: Type): boolean {
  return (
    libraryFamilyOf(base) === 'adaptor' &&
    partsOfClass(cls)
      .flatMap((part) => analysisOf(part).references)
      .some(({ name, targets }) => libraryMemberKind(base, name) === 'protected' && targets[0]?.kind !== 'local')
  );
}

/** Resolving the bases of template metaprograms is costly, so those that cannot name a container are ruled out first. */
export function mayDeriveFromContainer({ declaration, scope }: ClassEntity): boolean {
  return declaration.bases.some(({ type }) => {
    if (type.kind !== 'named') return false;
    if (members.has(`std::${type.name.text}`)) return true;
    const isComputed = partsOf(type.name).some((part) => part !== type.name && part.args);
    return !isComputed && lookupName(type.name, scope, 'type').entities[0]?.kind === 'alias';
  });
}
