export function setOf(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

export const builtinTypeWords = setOf(`void bool char wchar_t char8_t char16_t char32_t short int long signed unsigned
  float double __int8 __int16 __int32 __int64 __int128 __signed__ _Bool _Complex __complex__`);

/** They may stand anywhere among a declaration's leading words, and are no part of its type. */
export const specifierWords = setOf(`static extern inline constexpr consteval constinit explicit virtual mutable friend
  typedef register thread_local __thread _Thread_local __inline __inline__ __forceinline _Noreturn`);

/** Each takes parentheses. */
export const attributeWords = setOf('__attribute__ __attribute __declspec alignas _Alignas');

/** Compiler extensions that say nothing about design. */
export const noiseWords = setOf(`__extension__ __restrict __restrict__ __cdecl __stdcall __fastcall __thiscall
  __vectorcall __regcall __clrcall __pascal _cdecl _stdcall _fastcall _thiscall __unaligned _Nonnull _Nullable`);

export const decltypeWords = setOf('decltype __decltype __typeof __typeof__');
export const asmWords = setOf('asm __asm __asm__');
export const classKeys = setOf('class struct union');
export const accessWords = setOf('public protected private');
export const castWords = setOf('static_cast dynamic_cast const_cast reinterpret_cast');

export const alternativeOperators: ReadonlyMap<string, string> = new Map(
  Object.entries({
    and: '&&',
    or: '||',
    not: '!',
    not_eq: '!=',
    bitand: '&',
    bitor: '|',
    xor: '^',
    compl: '~',
    and_eq: '&=',
    or_eq: '|=',
    xor_eq: '^=',
  }),
);

/** `final`, `override`, `import`, `module`, `concept` and `requires` can be names too, and count as identifiers. */
export const keywords: ReadonlySet<string> = new Set([
  ...builtinTypeWords,
  ...specifierWords,
  ...attributeWords,
  ...noiseWords,
  ...decltypeWords,
  ...asmWords,
  ...classKeys,
  ...accessWords,
  ...castWords,
  ...alternativeOperators.keys(),
  ...setOf(`alignof __alignof __alignof__ _Alignof auto break case catch co_await co_return co_yield const continue
    default delete do else enum export false for goto if namespace new noexcept nullptr operator return sizeof
    static_assert _Static_assert switch template this throw true try typeid typename using volatile while`),
]);
