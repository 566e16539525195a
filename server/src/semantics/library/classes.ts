// Which classes the standard library has. test/semantics/library.test.ts checks this folder's facts against the compiler.
import { builtin, unseenType, type ExternalType, type Type } from '../types/types';

export type Family =
  'sequence' | 'adaptor' | 'set' | 'map' | 'string' | 'owner' | 'pair' | 'iterator' | 'wrapper' | 'plain';

export const words = (list: string): string[] => list.match(/\S+/g) ?? [];

/** The direct base of each class that has one of interest. */
const derivedByBase: Record<string, string> = {
  exception: 'runtime_error logic_error bad_alloc bad_cast',
  runtime_error: 'range_error overflow_error underflow_error system_error',
  logic_error: 'invalid_argument domain_error length_error out_of_range',
  ios_base: 'basic_ios',
  basic_ios: 'basic_istream basic_ostream',
  basic_istream: 'basic_iostream basic_istringstream basic_ifstream',
  basic_ostream: 'basic_iostream basic_ostringstream basic_ofstream',
  basic_iostream: 'basic_stringstream basic_fstream',
  basic_streambuf: 'basic_stringbuf basic_filebuf',
};

const streams = words(`ios istream ostream iostream istringstream ostringstream stringstream ifstream ofstream fstream
  streambuf stringbuf filebuf`);
const characters = { '': 'char', w: 'wchar_t', u8: 'char8_t', u16: 'char16_t', u32: 'char32_t' };

/** `std::wstring` is `std::basic_string<wchar_t>`, and so on. */
export const libraryAliases: ReadonlyMap<string, ExternalType> = new Map(
  Object.entries(characters).flatMap(([prefix, character]) =>
    ['string', 'string_view', ...(prefix.startsWith('u') ? [] : streams)].map((name) => [
      `std::${prefix}${name}`,
      unseenType(`std::basic_${name}`, [builtin(character)]),
    ]),
  ),
);

const namesByFamily: Record<Family, string> = {
  sequence: 'vector deque list forward_list array span initializer_list valarray',
  adaptor: 'queue stack priority_queue',
  set: 'set multiset unordered_set unordered_multiset',
  map: 'map multimap unordered_map unordered_multimap',
  string: 'basic_string basic_string_view',
  owner: 'unique_ptr shared_ptr weak_ptr auto_ptr optional',
  pair: 'pair',
  iterator: '(iterator)',
  wrapper: 'reference_wrapper atomic',
  plain: `function tuple variant any bitset complex mutex recursive_mutex shared_mutex lock_guard unique_lock
    scoped_lock shared_lock thread condition_variable type_info less greater less_equal greater_equal equal_to hash
    numeric_limits locale ${Object.entries(derivedByBase).flat().join(' ')}`,
};

const families = new Map<string, Family>(
  Object.entries(namesByFamily).flatMap(([family, names]) =>
    words(names).map((name) => [`std::${name}`, family as Family] as const),
  ),
);
for (const [alias, { name }] of libraryAliases) families.set(alias, families.get(name) ?? 'plain');
for (const name of ['FILE', 'std::FILE']) families.set(name, 'plain');

/** The names of the standard's classes, before those of other libraries join them. */
export const standardClasses: ReadonlySet<string> = new Set(families.keys());

for (const name of words('shared_ptr scoped_ptr weak_ptr intrusive_ptr optional'))
  families.set(`boost::${name}`, 'owner');
for (const name of ['QScopedPointer', 'QSharedPointer', 'QPointer']) families.set(name, 'owner');
for (const name of ['QList', 'QVector']) families.set(name, 'sequence');

const signedAliases: [names: string, possibilities: string[]][] = [
  ['int8_t', ['signed char']],
  ['int16_t', ['short']],
  ['int32_t', ['int']],
  ['int64_t', ['long', 'long long']],
  ['intptr_t ptrdiff_t ssize_t streamsize', ['int', 'long', 'long long']],
];

/** What each integer alias is on one common platform or another. */
export const integerAliases: ReadonlyMap<string, readonly string[]> = new Map(
  signedAliases.flatMap(([names, signed]) =>
    words(names).flatMap((name): [string, string[]][] => {
      const twin = name === 'ssize_t' ? 'size_t' : name.startsWith('int') ? `u${name}` : undefined;
      const unsigned = signed.map((each) => `unsigned ${each.replace('signed ', '')}`);
      return twin
        ? [
            [name, [...signed]],
            [twin, unsigned],
          ]
        : [[name, [...signed]]];
    }),
  ),
);

const builtinAlias =
  /^(std::)?(s?size_t|ptrdiff_t|u?int(_fast|_least)?(8|16|32|64|max|ptr)_t|nullptr_t)$|^std::streamsize$/;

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
  return builtinAlias.test(name) ? builtin(name.replace('std::', '')) : unseenType(name, args);
}

/** The template and arguments behind an alias such as `std::string`; any other type as it is. */
export function asLibraryTemplate<T extends Type>(type: T): T | ExternalType {
  return (type.kind === 'external' && libraryAliases.get(type.name)) || type;
}

const basesByClass = new Map<string, string[]>();
for (const [base, derived] of Object.entries(derivedByBase)) {
  for (const name of words(derived))
    basesByClass.set(`std::${name}`, [...(basesByClass.get(`std::${name}`) ?? []), base]);
}

/** The direct bases of a stream or an exception. */
export function libraryBasesOf(type: Type): Type[] {
  const own = asLibraryTemplate(type);
  if (own.kind !== 'external') return [];
  const bases = basesByClass.get(own.name) ?? [];
  return bases.map((base) => unseenType(`std::${base}`, base.startsWith('basic_') ? own.args.slice(0, 2) : []));
}

export function isSmartPointer({ name }: ExternalType): boolean {
  return name === 'std::unique_ptr' || name === 'std::shared_ptr';
}

/** Going by its name, since libraries have streams of their own. */
export function isStream(type: Type): boolean {
  const name = type.kind === 'class' ? type.entity.name : type.kind === 'external' ? type.name : '';
  return /stream$|^QDebug$/i.test(name) && type.reference !== '&&';
}
