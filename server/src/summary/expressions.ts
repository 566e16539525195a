import type { Span } from '../text/span';
import type { Declaration, Parameter, TemplateHead, VariableDeclaration } from './declarations';
import type { Name, TypeSyntax } from './names';

/** An argument list. The span includes the brackets. */
export interface Arguments extends Span {
  items: Expression[];
  braces?: true;
}

export interface Capture extends Span {
  /** Absent for `=`, `&`, `this` and `*this`. */
  name?: Name;
  this?: true;
  byReference?: true;
  value?: Expression;
}

/** Operators are canonical: `and` is `&&`, `not` is `!`. */
export type Expression = Span &
  (
    | { kind: 'name'; name: Name }
    | { kind: 'this' }
    /** A string's `text` is cut short; a `user` literal has a suffix of the user's own. */
    | { kind: 'literal'; type: 'integer' | 'floating' | 'bool' | 'char' | 'string' | 'nullptr' | 'user'; text: string }
    | { kind: 'member'; object: Expression; arrow?: true; name: Name }
    /** Also `T(a)` and macro calls, which only lookup can tell from a call. */
    | { kind: 'call'; callee: Expression; args: Arguments }
    /** `T{a}`, and `int(a)`. */
    | { kind: 'construct'; type: TypeSyntax; args: Arguments }
    /** A bare `{a, b}`. */
    | { kind: 'list'; args: Arguments }
    /** `.field = value` in a list. */
    | { kind: 'designated'; name: Name; value: Expression }
    | { kind: 'subscript'; object: Expression; args: Arguments }
    /** Includes `*`, `&`, `++`, `throw`, `co_await`, `co_yield` and the pack expansion `...`. */
    | { kind: 'unary'; operator: string; operand: Expression; postfix?: true }
    /** Includes assignments, `,`, `.*` and `->*`. */
    | { kind: 'binary'; operator: string; operatorAt: number; left: Expression; right: Expression }
    | { kind: 'conditional'; condition: Expression; whenTrue?: Expression; whenFalse: Expression }
    | { kind: 'parenthesized'; inner: Expression }
    | {
        kind: 'cast';
        style: 'c' | 'static' | 'dynamic' | 'const' | 'reinterpret';
        type: TypeSyntax;
        operand: Expression;
      }
    | { kind: 'new'; type: TypeSyntax; args?: Arguments; placement?: Arguments }
    | { kind: 'delete'; operand: Expression }
    /** `sizeof`, `alignof`, `noexcept`, `typeid`, `offsetof`, `requires`. */
    | { kind: 'unevaluated'; keyword: string; operands: Expression[]; type?: TypeSyntax; parameters?: Parameter[] }
    | {
        kind: 'lambda';
        captures: Capture[];
        template?: TemplateHead;
        parameters: Parameter[];
        returns?: TypeSyntax;
        mutable?: true;
        body: Block;
      }
    /** Anything else, such as a fold or a damaged expression, with what could be read inside it. */
    | { kind: 'opaque'; parts: Expression[] }
  );

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export function unparenthesized(expression: Expression): Expression {
  return expression.kind === 'parenthesized' ? unparenthesized(expression.inner) : expression;
}

export interface Block extends Span {
  kind: 'block';
  statements: Statement[];
}

/** A condition that declares a variable has it last in `setup`, and no `condition`. */
export type Statement =
  | Block
  | (Span &
      (
        | { kind: 'expression'; expression: Expression }
        | { kind: 'declaration'; declarations: Declaration[] }
        | { kind: 'return'; value?: Expression }
        | {
            kind: 'if';
            setup?: Statement[];
            condition?: Expression;
            then: Statement;
            else?: Statement;
            constexpr?: true;
          }
        | { kind: 'switch'; setup?: Statement[]; condition?: Expression; body: Statement }
        | { kind: 'loop'; setup?: Statement[]; condition?: Expression; step?: Expression; body: Statement }
        | { kind: 'range-for'; setup?: Statement[]; variable: VariableDeclaration; range: Expression; body: Statement }
        | { kind: 'try'; body: Block; handlers: { parameter?: Parameter; body: Block }[] }
        /** A `case`, `default` or label. The statements that follow are its siblings. */
        | { kind: 'label'; value?: Expression }
        | { kind: 'jump'; keyword: 'break' | 'continue' | 'goto' }
        /** Anything else, with what could be read inside it. It opens no scope. */
        | { kind: 'opaque'; parts: Statement[] }
      ));

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

/** `name(args)` or `name{args}` in a constructor's initialiser list. */
export interface MemberInitializer extends Span {
  name: Name;
  args: Arguments;
}

export interface Body {
  /** See `selectionsIn`. It comes first, so that it can be read alone. */
  selected: string;
  /** Its `Cue`s, joined by `;`. */
  cues: string;
  initializers: MemberInitializer[];
  /** A function-try-block is a block with one `try`. */
  block: Block;
}

/**
 * A body kept as one string, since most are never looked at and a string is cheap to hold, cache and send between
 * threads. The span runs from the `:`, `try` or `{` through the last `}`.
 */
export interface PackedBody extends Span {
  /** Its offsets are relative to the start. Read it with the functions of `bodies.ts`. */
  packed: string;
}
