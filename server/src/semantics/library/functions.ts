// The library's functions and variables.
import { asNumber, eitherOf, promoted } from '../types/arithmetic';
import {
  asConst,
  builtin,
  decayed,
  isOpaque,
  pointerTo,
  qualified,
  unknownType,
  unseenType,
  withoutReference,
  type Type,
} from '../types/types';
import { words } from './classes';
import { argumentOf, referenceTo } from './contents';
import { libraryMethodResult } from './methods';

/** From the types of the arguments and the explicit template arguments. */
type Result = (args: readonly Type[], given: readonly Type[], name: string) => Type | undefined;

/** The functions of C and POSIX that are not overloaded, by the type of their result. */
export const plainFunctions: Record<string, string> = {
  int: `printf fprintf sprintf snprintf vprintf vfprintf vsprintf vsnprintf swprintf wprintf scanf sscanf fscanf puts
    fputs putchar fputc putc getchar fgetc getc ungetc fclose fflush fseek ferror feof remove rename setvbuf fileno strcmp
    strncmp strcasecmp strncasecmp strcoll memcmp wcscmp wcsncmp atoi rand system atexit isalnum isalpha isdigit isxdigit
    islower isupper isspace ispunct isprint iscntrl isgraph tolower toupper open close unlink rmdir mkdir chdir access
    stat fstat pipe dup2 isatty setenv unsetenv ftruncate fcntl ioctl kill sigaction sigemptyset sigaddset sigprocmask
    gettimeofday getopt getopt_long`,
  long: 'ftell atol strtol',
  'long long': 'atoll strtoll',
  'unsigned long': 'strtoul',
  'unsigned long long': 'strtoull',
  double: 'atof strtod difftime',
  float: 'strtof',
  size_t: 'strlen strnlen wcslen strspn strcspn fread fwrite strftime mbstowcs wcstombs',
  ssize_t: 'read write',
  void: 'free exit _exit abort perror rewind clearerr srand qsort longjmp',
  'void*': 'malloc calloc realloc memcpy memmove memset',
  'char*': 'strcpy strncpy strcat strncat strdup strerror strtok getenv fgets setlocale getcwd',
  'FILE*': 'fopen freopen fdopen tmpfile',
};

function typeSpelled(spelling: string): Type {
  if (spelling.endsWith('*')) return pointerTo(typeSpelled(spelling.slice(0, -1)));
  return spelling === 'FILE' ? unseenType(spelling) : builtin(spelling);
}

const ofFirst =
  (result: (first: Type, name: string) => Type | undefined): Result =>
  ([first = unknownType], _given, name) =>
    result(first, name);

/** `<math.h>` may have only the `double` version. */
function floating(args: readonly Type[]): Type | undefined {
  const numbers = args.map(asNumber);
  const isDouble = numbers.every((each) => each && !/float|long double/.test([each.name, each.among].join()));
  return isDouble ? builtin('double') : eitherOf(eitherOf(builtin('double'), builtin('float')), builtin('long double'));
}

const cFunctions: [names: string, result: Result][] = [
  ...Object.entries(plainFunctions).map(([spelling, names]): [string, Result] => [names, () => typeSpelled(spelling)]),
  ['strchr strrchr strstr strpbrk', ofFirst((text) => (isOpaque(text) ? undefined : decayed(text)))],
  ['sqrt pow exp log log2 log10 sin cos tan asin acos atan atan2 sinh cosh tanh floor ceil round fabs fmod', floating],
  [
    'abs',
    ofFirst((value) =>
      value.kind === 'builtin' && /^(int|short|char)$/.test(value.name) ? promoted(value) : undefined,
    ),
  ],
];

/** A `std::reference_wrapper` is stored as the reference that it stands for. */
function stored(type: Type): Type {
  const isWrapper = type.kind === 'external' && type.name === 'std::reference_wrapper';
  return isWrapper ? referenceTo(argumentOf(type, 0)) : decayed(type);
}

function partOf([whole]: readonly Type[], [key]: readonly Type[]): Type | undefined {
  if (whole?.kind !== 'external' || !key || !/^std::(pair|tuple|variant|array)$/.test(whole.name)) return undefined;
  const part = key.kind !== 'value' ? key : whole.args[whole.name === 'std::array' ? 0 : Number(key.text)];
  return part && referenceTo(asConst(part, !!whole.const && !part.reference));
}

const made =
  (name: string): Result =>
  (_args, [type = unknownType]) =>
    unseenType(`std::${name}`, [type]);

const cppFunctions: [names: string, result: Result][] = [
  ['make_unique', made('unique_ptr')],
  ['make_shared static_pointer_cast dynamic_pointer_cast const_pointer_cast', made('shared_ptr')],
  [
    'make_pair make_tuple',
    (args, given, name) =>
      unseenType(
        `std::${name.slice('make_'.length)}`,
        args.map((type, at) => stored(given[at] ?? type)),
      ),
  ],
  [
    'ref cref',
    ofFirst((first, name) => {
      const isWrapped = first.kind === 'external' && first.name === 'std::reference_wrapper';
      const target = withoutReference(isWrapped ? argumentOf(first, 0) : first);
      return unseenType('std::reference_wrapper', [asConst(target, name === 'cref')]);
    }),
  ],
  ['declval', (_args, [type]) => type],
  ['to_string', () => unseenType('std::string')],
  ['stoi', () => builtin('int')],
  ['stod', () => builtin('double')],
  ['distance count count_if', () => builtin('ptrdiff_t')],
  ['all_of any_of none_of equal binary_search', () => builtin('bool')],
  ['addressof', ofFirst((first) => pointerTo(withoutReference(first)))],
  ['as_const', ofFirst((first) => referenceTo(asConst(first)))],
  ['move', ([first, second]) => (first && !second ? qualified(first, !!first.const, '&&') : undefined)],
  [
    'forward',
    ([first], [type]) => (type && !isOpaque(type) ? qualified(type, !!type.const, type.reference ?? '&&') : first),
  ],
  [
    'min max clamp',
    (args, [type]) => {
      const value = type ?? args.slice(0, 2).find((each) => !isOpaque(each)) ?? args[0];
      // Of a braced list, the second argument is a comparator.
      const isOfList = !type && (args.length < 2 || (value !== args[0] && value?.kind !== 'builtin'));
      return value && !isOfList ? referenceTo(asConst(decayed(value))) : undefined;
    },
  ],
  [
    'exchange next prev find find_if find_if_not lower_bound upper_bound min_element max_element remove_if unique',
    // An execution policy may come first.
    ofFirst((first) => (first.kind === 'external' && first.name.includes('execution') ? undefined : decayed(first))),
  ],
  ['for_each', (args) => (args.length === 3 && args[2] ? decayed(args[2]) : undefined)],
  [
    'ranges::for_each ranges::for_each_n',
    (args, _given, name) => {
      // Three arguments may also be a range, a callable and a projection.
      const callable = name.endsWith('_n') ? args[2] : args.length === 2 ? args[1] : undefined;
      return callable && unseenType('std::ranges::in_fun_result', [unknownType, decayed(callable)]);
    },
  ],
  [
    'begin end cbegin cend rbegin rend',
    ofFirst((first, name) => {
      if (first.kind === 'array') return /^(begin|end)$/.test(name) ? decayed(first) : undefined;
      return first.kind === 'external' ? libraryMethodResult(first, name, []) : undefined;
    }),
  ],
  ['get', partOf],
];

const results = new Map<string, [name: string, result: Result]>();
for (const [table, prefixes] of [
  [cFunctions, ['', 'std::']],
  [cppFunctions, ['std::']],
] as const) {
  for (const [names, result] of table) {
    for (const name of words(names)) for (const prefix of prefixes) results.set(prefix + name, [name, result]);
  }
}

/** The functions whose result is known, with `std::` where they need it. */
export const typedFunctions: readonly string[] = [...results.keys()];

export function isLibraryFunction(path: string): boolean {
  return results.has(path);
}

/** What a library function returns, given its explicit template arguments and the types of its arguments. */
export function libraryFunctionResult(path: string, given: readonly Type[], args: readonly Type[]): Type | undefined {
  const [name = '', result] = results.get(path) ?? [];
  // `<algorithm>` and `<locale>` have namesakes that take more.
  const isOtherOverload = args.length > 1 && /^(remove|is[a-z]+|to(lower|upper))$/.test(name);
  return isOtherOverload ? undefined : result?.(args, given, name);
}

/** `std::cout` and the like. */
export function libraryVariableType(path: string): Type | undefined {
  const [, wide = '', stream] = /^std::(w?)c(out|err|log|in)$/.exec(path) ?? [];
  if (stream) return unseenType(`std::${wide}${stream === 'in' ? 'i' : 'o'}stream`);
  const name = path.replace(/^std::/, '');
  if (name === 'NULL') return builtin('nullptr_t');
  if (name === '__FILE__' || name === '__func__') return { kind: 'array', of: asConst(builtin('char')) };
  if (/^std(in|out|err)$/.test(name)) return typeSpelled('FILE*');
  return /^(errno|EOF|INT_M(IN|AX)|__LINE__)$/.test(name) ? builtin('int') : undefined;
}
