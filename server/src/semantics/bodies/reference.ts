import type { Arguments, Body, Expression, Statement } from '../../summary/expressions';
import type { Name } from '../../summary/names';
import type { Place } from '../../text/span';
import type { ClassEntity, DeclaredEntity, Entity, LocalEntity } from '../entities';
import type { Scope } from '../names/scope';
import type { ClassType, Type } from '../types/types';

/** Stands for every data member in a structured binding of unknown type. */
export const anyField = '(any field)';

/** One use of something, whether the code names it or not. */
export interface Reference {
  /**
   * - `name`: written out, alone, qualified or after `.` or `->`
   * - `construct`, `destroy`: an object of type `object` is made or destroyed
   * - `operator`: an overloaded operator may be meant
   * - `implicit`: a conversion operator, a range-for's `begin` and `end`, a structured binding's fields
   * - `base`: `object` is converted to its base, the target
   */
  form: 'name' | 'construct' | 'destroy' | 'operator' | 'implicit' | 'base';
  /** The member's name: `size`, `operator+`. Empty for `construct`, `destroy` and `base`. */
  name: string;
  /** For a name, just its last part. */
  place: Place;
  /** What it may be, after the overloads that surely lose were dropped. */
  targets: readonly Entity[];
  /** Whether it surely is one of the targets. If not, it may be anything of that name. */
  resolved: boolean;
  /** The targets may go uncalled: a copy may be elided, or the language, the compiler or a library may have a better one. */
  tentative: boolean;
  /** A base or field that a constructor leaves out of its list, or that a destructor destroys. The place is its name. */
  subobject?: 'base' | 'field';
  scope: Scope;
  /** The declaration that holds it. */
  within: DeclaredEntity;
  syntax?: Name;
  /** The `name` or `member` expression, the operator's expression, or what is converted or constructed. */
  expression?: Expression;
  /** Set when it is called. */
  call?: Arguments;
  /** The class in which lookup began, which access is checked against. */
  namingClass?: ClassType;
  /** The type of the object that a member is used on, behind any pointer; or of an opaque qualifier. */
  object?: Type;
  /** A non-static member used without an object. */
  implicitThis?: boolean;
  /** It stands before a `::`. */
  isQualifier?: boolean;
  /** Inside `sizeof`, `decltype`, `noexcept` or `requires`. */
  unevaluated: boolean;
  /** Inside the arguments of a macro. */
  inMacro: boolean;
}

export interface ExpressionFacts {
  type: Type;
  scope: Scope;
  parent?: Expression;
  /** The innermost statement. Absent in initialisers and default arguments outside bodies. */
  statement?: Statement;
  /** For a name, member access, call or operator: what it uses. */
  reference?: Reference;
}

/** All that is known about the code of one declaration. Its parts belong together: do not mix two analyses. */
export interface Analysis {
  entity: DeclaredEntity;
  body?: Body;
  /** Lambdas and local classes included. */
  references: Reference[];
  /** Every expression, each before those inside it. */
  expressions: Map<Expression, ExpressionFacts>;
  /** Parameters first. Those of lambdas are included. */
  locals: LocalEntity[];
  /** The classes defined inside its body. */
  localClasses: ClassEntity[];
  /** What `auto` stands for in a function's return type or a variable's type. */
  deduced?: Type;
}
