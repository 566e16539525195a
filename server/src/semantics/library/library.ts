import {
  asConst,
  builtin,
  decayed,
  pointerTo,
  qualified,
  unknownType,
  unseenType,
  withoutReference,
  type ExternalType,
  type Type,
} from '../types/types';

/** What the model knows about standard types, which no workspace defines. */
type Family = 'sequence' | 'adaptor' | 'set' | 'map' | 'string' | 'owner' | 'pair' | 'iterator' | 'wrapper' | 'plain';

const namesByFamily: Record<Family, string> = {
  sequence: 'vector deque list forward_list array span initializer_list valarray',
  adaptor: 'queue stack priority_queue',
  set: 'set multiset unordered_set unordered_multiset',
  map: 'map multimap unordered_map unordered_multimap',
  string: 'string wstring u8string u16string u32string basic_string string_view wstring_view basic_string_view',
  owner: 'unique_ptr shared_ptr weak_ptr auto_ptr optional',
  pair: 'pair',
  iterator: '(iterator)',
  wrapper: 'reference_wrapper atomic',
  plain: `function tuple variant any bitset complex mutex recursive_mutex shared_mutex lock_guard unique_lock
    scoped_lock shared_lock thread condition_variable exception runtime_error logic_error type_info less greater
    less_equal greater_equal equal_to hash ios ios_base ostream istream iostream wostream wistream basic_ostream
    basic_istream ostringstream istringstream stringstream ofstream ifstream fstream`,
};

const families = new Map<string, Family>(
  Object.entries(namesByFamily).flatMap(([family, names]) =>
    names.split(/\s+/).map((name) => [`std::${name}`, family as Family] as const),
  ),
);
for (const name of ['shared_ptr', 'scoped_ptr', 'weak_ptr', 'intrusive_ptr', 'optional']) {
  families.set(`boost::${name}`, 'owner');
}
for (const name of ['QScopedPointer', 'QSharedPointer', 'QPointer']) families.set(name, 'owner');
for (const name of ['QList', 'QVector']) families.set(name, 'sequence');

const integerAlias = /^(std::)?(s?size_t|ptrdiff_t|u?int(_fast|_least)?(8|16|32|64|max|ptr)_t|nullptr_t)$/;

export function isLibraryName(name: string): boolean {
  return families.has(name);
}

export function isStandardNamespace(path: string): boolean {
  return /^std(::(ranges|views|chrono|filesystem|placeholders|execution|pmr|this_thread|numbers|\w*literals))*$/.test(
    path,
  );
}

export function libraryFamilyOf(type: Type): Family | undefined {
  return type.kind === 'external' ? families.get(type.name) : undefined;
}

export function externalType(name: string, args: readonly Type[] = []): Type {
  return integerAlias.test(name) ? builtin(name.replace('std::', '')) : unseenType(name, args);
}

const argument = (type: ExternalType, position: number): Type => type.args[position] ?? unknownType;
const iteratorOver = (element: Type): Type => externalType('std::(iterator)', [element]);
const referenceTo = (type: Type): Type => ({ ...type, reference: '&' });

/** What iterating over a standard container yields. */
export function libraryElementOf(type: ExternalType): Type | undefined {
  switch (families.get(type.name)) {
    case 'sequence':
    case 'adaptor':
      return asConst(argument(type, 0), !!type.const && type.name !== 'std::span');
    case 'set':
      return asConst(argument(type, 0));
    case 'map':
      return asConst(externalType('std::pair', [asConst(argument(type, 0)), argument(type, 1)]), !!type.const);
    case 'string':
      return asConst(builtin('char'), !!type.const);
    default:
      return undefined;
  }
}

export function isSmartPointer({ name }: ExternalType): boolean {
  return name === 'std::unique_ptr' || name === 'std::shared_ptr';
}

/** What `*` and `->` yield on a smart pointer, optional or iterator. */
export function libraryPointeeOf(type: ExternalType): Type | undefined {
  const family = families.get(type.name);
  if (family !== 'owner' && family !== 'iterator') return undefined;
  const pointee = argument(type, 0);
  return asConst(pointee.kind === 'array' ? pointee.of : pointee, !!type.const && type.name.endsWith('optional'));
}

/** `Container::iterator` and the like. */
export function libraryMemberType(type: ExternalType, name: string): Type | undefined {
  const element = libraryElementOf(qualified(type, false, type.reference)) ?? libraryPointeeOf(type);
  if (name === 'size_type') return builtin('size_t');
  if (name === 'key_type' || name === 'first_type') return argument(type, 0);
  if (name === 'mapped_type' || name === 'second_type') return argument(type, 1);
  if (!element) return undefined;
  const held = asConst(element, name.startsWith('const_'));
  if (name.endsWith('iterator')) return iteratorOver(held);
  if (name.endsWith('reference')) return referenceTo(held);
  if (name.endsWith('pointer')) return pointerTo(held);
  return name === 'value_type' || name === 'element_type' ? decayed(element) : undefined;
}

/** `first` and `second`. */
export function libraryFieldType(type: ExternalType, name: string): Type | undefined {
  const position = ['first', 'second'].indexOf(name);
  return type.name === 'std::pair' && position >= 0 ? asConst(argument(type, position), !!type.const) : undefined;
}

function containerResult(type: ExternalType, element: Type, method: string, arity: number): Type | undefined {
  const family = families.get(type.name);
  if (/^c?r?(begin|end)$/.test(method)) return iteratorOver(asConst(element, method.startsWith('c')));
  if (/^(front|back|top|at|operator\[\]|emplace_back|emplace_front)$/.test(method)) {
    return referenceTo(family === 'map' ? asConst(argument(type, 1), !!type.const) : element);
  }
  if (method === 'data') return pointerTo(element);
  if (family === 'string') {
    if (method === 'c_str') return pointerTo(asConst(element));
    if (method === 'compare') return builtin('int');
    if (method.includes('find')) return builtin('size_t');
    return /^(substr|append|assign|replace|operator\+=?)$/.test(method) ? decayed(type) : undefined;
  }
  if (/^(find|lower_bound|upper_bound)$/.test(method)) return iteratorOver(element);
  if (method === 'equal_range') return externalType('std::pair', [iteratorOver(element), iteratorOver(element)]);
  if (!/^(insert|emplace|try_emplace|insert_or_assign)$/.test(method)) return undefined;
  if (family === 'sequence' || type.name.includes('multi')) return iteratorOver(element);
  const isHinted = method === 'insert' && arity > 1;
  return isHinted ? undefined : externalType('std::pair', [iteratorOver(element), builtin('bool')]);
}

/** What a member function or operator of a standard type returns. */
export function libraryMethodResult(type: ExternalType, method: string, arity: number): Type | undefined {
  const family = families.get(type.name);
  if (!family) return undefined;
  if (/^(size|length|count|capacity)$/.test(method)) return builtin('size_t');
  if (/^(empty|contains|has_value)$/.test(method)) return builtin('bool');
  const element = libraryElementOf(type);
  if (element) return containerResult(type, element, method, arity);
  const pointee = libraryPointeeOf(type);
  if (pointee) {
    if (/^(get|release|data)$/.test(method)) return pointerTo(pointee);
    if (/^(value|operator\[\])$/.test(method)) return referenceTo(pointee);
    if (method === 'value_or') return decayed(pointee);
    if (method === 'lock') return externalType('std::shared_ptr', type.args);
    return family === 'iterator' && /^operator[-+]/.test(method) ? decayed(type) : undefined;
  }
  if (family === 'wrapper') return method === 'get' || method === 'load' ? argument(type, 0) : undefined;
  const signature = type.args[0];
  if (method === 'operator()' && type.name === 'std::function' && signature?.kind === 'function')
    return signature.returns;
  if (method === 'str' && type.name.endsWith('stringstream')) return externalType('std::string');
  return /^operator(<<|>>)$/.test(method) && type.name.endsWith('stream') ? referenceTo(type) : undefined;
}

/** `std::cout` and the like. */
export function libraryVariableType(path: string): Type | undefined {
  if (/^std::w?(cout|cerr|clog)$/.test(path)) return externalType('std::ostream');
  if (/^std::w?cin$/.test(path)) return externalType('std::istream');
  return /^(std::)?NULL$/.test(path) ? builtin('nullptr_t') : undefined;
}

/** What a standard function returns, given its explicit template arguments and the types of its arguments. */
export function libraryFunctionResult(name: string, given: readonly Type[], args: readonly Type[]): Type | undefined {
  const [first = unknownType] = args;
  const [explicit = unknownType] = given;
  if (name === 'make_unique' || name === 'make_shared') return externalType(`std::${name.slice(5)}_ptr`, [explicit]);
  if (name.endsWith('_pointer_cast')) return externalType('std::shared_ptr', [explicit]);
  if (name === 'make_pair' || name === 'make_tuple') return externalType(`std::${name.slice(5)}`, args.map(decayed));
  if (name === 'ref' || name === 'cref')
    return externalType('std::reference_wrapper', [asConst(first, name === 'cref')]);
  if (name === 'declval') return explicit;
  if (name === 'to_string') return externalType('std::string');
  if (name === 'addressof') return pointerTo(withoutReference(first));
  if (name === 'as_const') return asConst(first);
  if (name === 'move' && args.length === 1) return { ...first, reference: '&&' };
  if (name === 'forward') return first;
  if (/^(min|max|clamp)$/.test(name)) return args.length > 1 ? first : undefined;
  if (/^(exchange|next|prev|find(_if(_not)?)?|(lower|upper)_bound|(min|max)_element)$/.test(name))
    return decayed(first);
  if (/^c?r?(begin|end)$/.test(name)) {
    if (first.kind === 'array') return decayed(first);
    return first.kind === 'external' ? libraryMethodResult(first, name, 0) : undefined;
  }
  if (name !== 'get' || first.kind !== 'external') return undefined;
  return explicit.kind === 'value' ? first.args[Number(explicit.text)] : explicit;
}

/** Going by its name, since libraries have streams of their own. */
export function isStream(type: Type): boolean {
  const name = type.kind === 'class' ? type.entity.name : type.kind === 'external' ? type.name : '';
  return /stream$|^QDebug$/i.test(name) && type.reference !== '&&';
}
