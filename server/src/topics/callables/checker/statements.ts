import { fieldsOf, isDeduced, isInstanceMember, returnTypeOf, unknownType } from '../../../semantics';
import type { VariableDeclaration } from '../../../summary/declarations';
import { unparenthesized, type Expression, type Statement, type StatementOf } from '../../../summary/expressions';
import { straysIn } from '../../../usage/doubt';
import { parametersOf, type Callable } from '../callable';
import { isPlainCode, statementsIn } from '../code';
import { isAssertion, neverReturns, onlyTraces } from './asides';
import { evaluateConstruction } from './calls';
import { converted } from './conversions';
import { perform, unset } from './effects';
import { evaluate, fieldOf } from './expressions';
import { withVariable, type Frame } from './frame';
import { repeat, visit } from './loops';
import { assume, choice, compare, impossible, isOneSided, unknown, yes, type Term } from './terms';

/** What the rest of the function returns. */
export type Continuation = (frame: Frame) => Term;

interface Exits {
  next: Continuation;
  break?: Continuation;
  continue?: Continuation;
}

/** What a function or lambda returns for some arguments. A path that meets anything unmodelled gives `unknown`. */
export function resultOf(callable: Callable, args: readonly Term[], caller: Frame): Term {
  const { analysis, body, function: fn } = callable;
  const { file } = analysis.entity;
  const parameters = parametersOf(callable);
  if (args.length > callable.parameters.length) return unknown;
  if (!isPlainCode(file, body) || straysIn(file, body).length > 0) return { ...unknown, origin: { file, code: body } };
  const variables = new Map(caller.variables);
  const frame = { ...caller, analysis, variables, settled: undefined, running: [...caller.running, callable] };
  for (const parameter of parameters) {
    const position = callable.parameters.findIndex((each) => each === parameter.declaration);
    const fallback = callable.parameters[position]?.default;
    variables.set(
      parameter,
      converted(args[position] ?? (fallback ? evaluate(fallback, frame) : unknown), parameter.type),
    );
  }
  const result = execute(body.statements, frame, { next: () => unknown });
  const lambda = callable.lambda && analysis.expressions.get(callable.lambda)?.type;
  const returns = fn ? returnTypeOf(fn) : lambda?.kind === 'lambda' ? lambda.returns : undefined;
  return returns ? converted(result, returns) : result;
}

export const stoppedAt = (code: Expression | Statement, { analysis }: Frame): Term => ({
  ...unknown,
  origin: { file: analysis.entity.file, code },
});

export function withValue(expression: Expression, frame: Frame, then: (value: Term, frame: Frame) => Term): Term {
  const performed = perform(expression, frame);
  return performed ? then(performed.value, performed.frame) : stoppedAt(expression, frame);
}

/** A branch that cannot be taken is not run, which is what ends a loop over a fixed count. */
export function branch(condition: Term, whenTrue: () => Term, whenFalse: () => Term): Term {
  if (condition.kind === 'constant') return condition.value ? whenTrue() : whenFalse();
  return choice(condition, whenTrue(), whenFalse());
}

export function execute(statements: readonly Statement[], frame: Frame, exits: Exits): Term {
  const [statement] = statements;
  if (!statement) return exits.next(frame);
  if (--frame.run.stepsLeft < 0) return unknown;
  const next: Continuation = (after) => execute(statements.slice(1), after, exits);
  const onward = { ...exits, next };
  if (onlyTraces(statement, frame.analysis)) return next(frame);
  switch (statement.kind) {
    case 'block':
      return execute(statement.statements, frame, onward);
    case 'return':
      return statement.value ? withValue(statement.value, frame, (value) => value) : unknown;
    case 'label':
      return next(frame);
    case 'jump':
      return (statement.keyword !== 'goto' && exits[statement.keyword]?.(frame)) || stoppedAt(statement, frame);
    case 'expression':
      return runExpression(unparenthesized(statement.expression), frame, next);
    case 'declaration':
      return declareAll(
        statement.declarations.filter((each) => each.kind === 'variable'),
        frame,
        next,
      );
    case 'if':
      return withCondition(statement, frame, (condition, inner) => {
        const joined = isOneSided(condition) ? joinBranches(statement, condition, inner) : undefined;
        const run = (taken?: Statement) => (): Term => execute(taken ? [taken] : [], inner, onward);
        return joined ? next(joined) : branch(condition, run(statement.then), run(statement.else));
      });
    case 'switch':
      return withCondition(statement, frame, (subject, inner) =>
        select(statement, subject, inner, { ...onward, break: next }),
      );
    case 'loop':
      return execute(statement.setup ?? [], frame, { next: (inner) => repeat(statement, inner, next) });
    case 'range-for':
      return execute(statement.setup ?? [], frame, { next: (inner) => visit(statement, inner, next) });
    default:
      return stoppedAt(statement, frame);
  }
}

/** An `if` that only assigns picks a key of one operand, which stays one key instead of doubling all that follows. */
function joinBranches(statement: StatementOf<'if'>, condition: Term, frame: Frame): Frame | undefined {
  if (!statementsIn(statement).every(({ kind }) => /^(if|block|expression|declaration)$/.test(kind))) return undefined;
  const [whenTrue, whenFalse] = [statement.then, statement.else].map((taken) => {
    const ends: Frame[] = [];
    const result = execute(taken ? [taken] : [], frame, {
      next: (end) => {
        ends.push(end);
        return yes;
      },
    });
    return result === yes && ends.length === 1 ? ends[0]?.variables : undefined;
  });
  if (!whenTrue || !whenFalse) return undefined;
  const variables = new Map([...whenTrue, ...whenFalse]);
  for (const [variable, other] of whenFalse) {
    const value = whenTrue.get(variable) ?? other;
    if (value !== other) variables.set(variable, choice(condition, value, other));
  }
  return { ...frame, variables };
}

function withCondition(
  { condition, setup = [] }: StatementOf<'if' | 'switch'>,
  outer: Frame,
  then: (value: Term, frame: Frame) => Term,
): Term {
  const next: Continuation = (frame) => {
    if (condition) return withValue(condition, frame, then);
    const last = setup.at(-1);
    const declaration = last?.kind === 'declaration' ? last.declarations.at(-1) : undefined;
    const variable = frame.analysis.locals.find((local) => local.declaration === declaration);
    return then((variable && frame.variables.get(variable)) ?? unknown, frame);
  };
  return execute(setup, outer, { next });
}

function select(statement: StatementOf<'switch'>, subject: Term, frame: Frame, exits: Exits): Term {
  if (statement.body.kind !== 'block') return stoppedAt(statement, frame);
  const { statements } = statement.body;
  const from = (position: number): Term => execute(statements.slice(position), frame, exits);
  const fallback = statements.findIndex((each) => each.kind === 'label' && !each.value);
  return statements.reduceRight(
    (otherwise, each, position) =>
      each.kind === 'label' && each.value
        ? choice(compare('==', subject, evaluate(each.value, frame)), from(position), otherwise)
        : otherwise,
    // What follows a switch that names every case is there to quiet the compiler.
    fallback < 0 ? impossible : from(fallback),
  );
}

function declareAll([declaration, ...others]: readonly VariableDeclaration[], frame: Frame, next: Continuation): Term {
  if (!declaration) return next(frame);
  const rest = (after: Frame): Term => declareAll(others, after, next);
  if (declaration.static) return rest(frame);
  const items = declaration.value ? [declaration.value] : (declaration.args?.items ?? []);
  const [only, second] = items;
  if (only && !second) return withValue(only, frame, (value, after) => rest(bind(after, declaration, value)));
  const changing = items.find((item) => perform(item, frame)?.isUnderstood ?? true);
  if (changing) return stoppedAt(changing, frame);
  const type = frame.analysis.locals.find((local) => local.declaration === declaration)?.type ?? unknownType;
  return rest(
    bind(
      frame,
      declaration,
      only
        ? evaluateConstruction(
            type,
            items.map((item) => evaluate(item, frame)),
          )
        : unset,
    ),
  );
}

export function bind(frame: Frame, declaration: VariableDeclaration, value: Term): Frame {
  const locals = frame.analysis.locals.filter((local) => local.declaration === declaration);
  const { type } = value;
  const fields =
    type.kind === 'class'
      ? fieldsOf(type.entity)
          .filter(isInstanceMember)
          .map(({ name }) => name)
      : [];
  const names = type.kind === 'external' ? ['first', 'second'] : fields.length === locals.length ? fields : [];
  return locals.reduce((before, local, position) => {
    if (!declaration.bindings) {
      return withVariable(before, local, isDeduced(declaration.type) ? value : converted(value, local.type));
    }
    const name = names[position];
    return withVariable(before, local, name ? fieldOf(value, name, local.type) : unknown);
  }, frame);
}

function runExpression(expression: Expression, frame: Frame, next: Continuation): Term {
  if (neverReturns(expression)) return impossible;
  if (expression.kind === 'call' && isAssertion(expression)) {
    const [condition] = expression.args.items;
    return condition ? assume(evaluate(condition, frame), next(frame)) : unknown;
  }
  const performed = perform(expression, frame);
  return performed?.isUnderstood ? next(performed.frame) : stoppedAt(expression, frame);
}
