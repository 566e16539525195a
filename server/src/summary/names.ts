import type { Span } from '../text/span';
import type { Expression } from './expressions';

/**
 * A possibly qualified name. `a::b<int>::c` is `c` with the qualifier `b<int>`, whose qualifier is `a`.
 * The span covers this one part's spelling, without qualifier or template arguments.
 */
export interface Name extends Span {
  /**
   * `size`, `~Widget`, `operator<<`, `operator()`, `operator new[]`, `operator""_km`. A conversion is `operator` and
   * its type with white space collapsed: `operator bool`, `operator const char*`. A `decltype(x)` qualifier is `decltype`.
   */
  text: string;
  qualifier?: Name;
  /** On the leftmost part: `::` stands before it. */
  global?: true;
  /** Present, even if empty, when `<...>` follows. */
  args?: TemplateArgument[];
  /** The offset after the closing `>`. */
  argsEnd?: number;
}

/** The parser cannot tell a lone name's kind: it is a `named` type here even if it denotes a value. */
export type TemplateArgument = TypeSyntax | ({ kind: 'value'; value: Expression } & Span);

interface TypeCommon extends Span {
  /** Qualifies this level only: `const int*` is a plain pointer to a const `int`. */
  const?: true;
  volatile?: true;
  /** Followed by `...`. */
  pack?: true;
}

/**
 * A type as written, with its declarator folded in. The span of a base type covers adjacent cv-qualifiers and
 * `typename` or `struct`. A pointer or reference spans from there through its `*` or `&` and qualifiers. Array and
 * function types, and whatever is built on one, are not contiguous: they keep the span of what they wrap.
 */
export type TypeSyntax = TypeCommon &
  (
    | { kind: 'named'; name: Name; elaborated?: 'class' | 'struct' | 'union' | 'enum' | 'typename' }
    /** Keyword types only, in canonical spelling: `unsigned int`, `long long`, `void`. `size_t` is `named`. */
    | { kind: 'builtin'; text: string }
    /** `auto`, `decltype(auto)` and constrained placeholders. */
    | { kind: 'auto'; decltype?: true }
    | { kind: 'decltype'; operand: Expression }
    | { kind: 'pointer'; to: TypeSyntax }
    | { kind: 'reference'; to: TypeSyntax; rvalue?: true }
    | { kind: 'array'; of: TypeSyntax; size?: Expression }
    | { kind: 'function'; returns: TypeSyntax; parameters: TypeSyntax[] }
    | { kind: 'member-pointer'; owner: Name; to: TypeSyntax }
    /** A class or enum defined in place. Its declaration, starting at `definedAt`, is the sibling before. */
    | { kind: 'defined'; definedAt: number }
    | { kind: 'opaque' }
  );

/** The whole name, from its first qualifier through its template arguments. */
export function extentOf(name: Name): Span {
  let first = name;
  while (first.qualifier) first = first.qualifier;
  return { start: first.global ? first.start - '::'.length : first.start, end: name.argsEnd ?? name.end };
}

/** The parts from left to right. */
export function partsOf(name: Name): Name[] {
  return name.qualifier ? [...partsOf(name.qualifier), name] : [name];
}

/** `a::b::c`, without template arguments. */
export function spell(name: Name): string {
  return name.qualifier ? `${spell(name.qualifier)}::${name.text}` : name.text;
}
