import type { Span } from '../text/span';
import type { Arguments, Expression, PackedBody } from './expressions';
import type { Name, TemplateArgument, TypeSyntax } from './names';

export type Access = 'public' | 'protected' | 'private';

/** The span runs from the first token (`template`, attributes and leading macros included) through the `;` or `}`. */
interface DeclarationCommon extends Span {
  /** Members only. */
  access?: Access;
  /** Several heads stand before an out-of-line member template of a class template. */
  templates?: TemplateHead[];
  /** Names of `[[...]]` and `__attribute__` attributes without namespace or underscores: `maybe_unused`, `unused`. */
  attributes?: string[];
  /** Made by expanding a macro. Every span inside is then the span of the macro's use, so nothing can be edited. */
  fromMacro?: true;
  /** Shares its specifiers, and so its span, with others: `int a, b;`, `friend A, B;`. */
  shared?: true;
}

export interface TemplateHead extends Span {
  /** Empty for `template <>`. */
  parameters: TemplateParameter[];
  requires?: Expression;
}

export interface TemplateParameter extends Span {
  kind: 'type' | 'value' | 'template';
  name?: Name;
  /** A value's type. A constrained type parameter, which the parser cannot tell apart, is a value too. */
  type?: TypeSyntax;
  default?: TemplateArgument;
  pack?: true;
}

/** The span includes the default argument. */
export interface Parameter extends Span {
  type: TypeSyntax;
  name?: Name;
  default?: Expression;
  /** `this Self&& self`. */
  explicitObject?: true;
}

/** `namespace a::b {}` is two nested declarations. The contents of `extern "C" {}` belong to the scope around it. */
export interface NamespaceDeclaration extends DeclarationCommon {
  kind: 'namespace';
  name?: Name;
  inline?: true;
  body: Span;
  members: Declaration[];
}

/** The span includes the access specifier and `virtual`. */
export interface BaseSpecifier extends Span {
  type: TypeSyntax;
  /** As written, or the class key's default. */
  access: Access;
  virtual?: true;
}

/** `private:` or `public slots:`, through the colon. */
export interface AccessLabel extends Span {
  access: Access;
  qt?: 'slots' | 'signals';
  /** A macro changed the access, and this is the span of its use. Text may go after it, but it cannot be edited. */
  fromMacro?: true;
}

export interface ClassDeclaration extends DeclarationCommon {
  kind: 'class';
  key: 'class' | 'struct' | 'union';
  keyAt: number;
  /** Qualified when defined out of line; with `args` for a specialisation. */
  name?: Name;
  final?: true;
  bases: BaseSpecifier[];
  /** Includes the braces. Absent from a forward declaration. */
  body?: Span;
  labels: AccessLabel[];
  members: Declaration[];
}

export interface EnumDeclaration extends DeclarationCommon {
  kind: 'enum';
  name?: Name;
  scoped?: true;
  underlying?: TypeSyntax;
  /** Absent from an opaque declaration. */
  enumerators?: { name: Name; value?: Expression }[];
}

export interface FunctionDeclaration extends DeclarationCommon {
  kind: 'function';
  name: Name;
  /** Absent for constructors, destructors and macro-headed bodies. A conversion has its target; `auto f() -> T` has `T`. */
  returns?: TypeSyntax;
  trailingReturn?: true;
  /** `(void)` is empty. */
  parameters: Parameter[];
  /** Includes the parentheses. */
  parameterList: Span;
  /** Ends in a C-style `...`. */
  variadic?: true;
  static?: true;
  extern?: true;
  inline?: true;
  /** Also `consteval`. */
  constexpr?: true;
  explicit?: true;
  virtual?: true;
  override?: true;
  final?: true;
  pure?: true;
  defaulted?: true;
  deleted?: true;
  const?: true;
  volatile?: true;
  refQualifier?: '&' | '&&';
  noexcept?: true;
  /** The operands of `noexcept(...)`, `explicit(...)` and a trailing `requires`. */
  conditions?: Expression[];
  /** A Qt slot, signal or `Q_INVOKABLE`. */
  qt?: 'slot' | 'signal' | 'invokable';
  /** `TEST_F(A, B) {...}`: `name` is the macro, and these are its arguments as written. */
  macroArguments?: string[];
  body?: PackedBody;
}

/** A variable, data member or structured binding. */
export interface VariableDeclaration extends DeclarationCommon {
  kind: 'variable';
  /** Absent for an unnamed bit-field and a structured binding. */
  name?: Name;
  bindings?: Name[];
  type: TypeSyntax;
  /** `= value`. */
  value?: Expression;
  /** `(args)` or `{args}`. */
  args?: Arguments;
  bitWidth?: Expression;
  static?: true;
  extern?: true;
  inline?: true;
  constexpr?: true;
  mutable?: true;
  threadLocal?: true;
  /** Has an `alignas`. */
  aligned?: true;
}

/** `typedef` or `using name = type`. */
export interface AliasDeclaration extends DeclarationCommon {
  kind: 'alias';
  name: Name;
  type: TypeSyntax;
}

/** `using a::b;`, `using namespace a;` or `using enum E;`. */
export interface UsingDeclaration extends DeclarationCommon {
  kind: 'using';
  form: 'declaration' | 'namespace' | 'enum';
  target: Name;
}

export interface NamespaceAliasDeclaration extends DeclarationCommon {
  kind: 'namespace-alias';
  name: Name;
  target: Name;
}

/** Has either `type` or `function`. The function has the same span and template heads as the friend. */
export interface FriendDeclaration extends DeclarationCommon {
  kind: 'friend';
  /** The offset of the `friend` keyword. */
  keywordAt: number;
  type?: TypeSyntax;
  function?: FunctionDeclaration;
}

/** A macro that stands where a declaration would. When `expanded`, what it declares follows it, marked `fromMacro`. */
export interface MacroUse extends DeclarationCommon {
  kind: 'macro';
  name: Name;
  args?: string[];
  expanded?: true;
  /** It, or a macro that it uses, has other definitions than the one that was expanded. */
  varies?: true;
}

/** A `static_assert`, concept, explicit instantiation or deduction guide: it names things but adds no member. */
export interface OtherDeclaration extends DeclarationCommon {
  kind: 'other';
  /** A concept's name. */
  name?: Name;
  staticAssert?: true;
  expressions: Expression[];
  types: TypeSyntax[];
}

export type Declaration =
  | NamespaceDeclaration
  | ClassDeclaration
  | EnumDeclaration
  | FunctionDeclaration
  | VariableDeclaration
  | AliasDeclaration
  | UsingDeclaration
  | NamespaceAliasDeclaration
  | FriendDeclaration
  | MacroUse
  | OtherDeclaration;
