import type { VariableDeclaration } from '../../../summary/declarations';
import { unparenthesized, type Expression, type Statement, type StatementOf } from '../../../summary/expressions';
import { encloses, type Span } from '../../../text/span';
import { fieldsOf, isDeduced, isInstanceMember, returnTypeOf, type LocalEntity } from '../../../semantics';
import { straysIn } from '../../../usage/doubt';
import { effectOn, onlyReads } from '../../../usage/effects/effects';
import { parametersOf, type Callable } from '../callable';
import { isPlainCode, parentOf, standardCalleeOf, targetOf } from '../code';
import { isModification } from '../state';
import { evaluate, fieldOf } from './expressions';
import { withVariable, type Frame } from './frame';
import { assume, choice, compare, converted, sides, unknown, type Term } from './terms';

/** What the rest of the function returns. */
type Continuation = (frame: Frame) => Term;

const assertion = /^(assert|Expects|(\w+_)?(ASSERT(_MSG|_X)?|D?CHECK))$/;

/** What a function or lambda returns for some arguments. A path that meets anything unmodelled gives `unknown`. */
export function resultOf(callable: Callable, args: readonly Term[], caller: Frame): Term {
  const { analysis, body, function: fn } = callable;
  const { file } = analysis.entity;
  const parameters = parametersOf(callable);
  if (parameters.length !== args.length || !isPlainCode(file, body) || straysIn(file, body).length > 0) return unknown;
  const variables = new Map(caller.variables);
  for (const [position, parameter] of parameters.entries()) {
    variables.set(parameter, converted(args[position] ?? unknown, parameter.type));
  }
  const result = execute(body.statements, { ...caller, analysis, variables, depth: caller.depth + 1 }, () => unknown);
  const lambda = callable.lambda && analysis.expressions.get(callable.lambda)?.type;
  const returns = fn ? returnTypeOf(fn) : lambda?.kind === 'lambda' ? lambda.returns : undefined;
  return returns ? converted(result, returns) : result;
}

function execute(statements: readonly Statement[], frame: Frame, after: Continuation, onBreak?: Continuation): Term {
  const [statement] = statements;
  if (!statement) return after(frame);
  if (--frame.run.stepsLeft < 0) return unknown;
  const rest: Continuation = (next) => execute(statements.slice(1), next, after, onBreak);
  switch (statement.kind) {
    case 'block':
      return execute(statement.statements, frame, rest, onBreak);
    case 'return':
      return statement.value ? evaluate(statement.value, frame) : unknown;
    case 'label':
      return rest(frame);
    case 'jump':
      return statement.keyword === 'break' && onBreak ? onBreak(frame) : unknown;
    case 'expression':
      return perform(unparenthesized(statement.expression), frame, rest);
    case 'declaration': {
      const variables = statement.declarations.filter((declaration) => declaration.kind === 'variable');
      return variables.some((variable) => hasEffects(variable, frame))
        ? unknown
        : rest(variables.reduce(declare, frame));
    }
    case 'if':
      return execute(statement.setup ?? [], frame, (inner) => {
        const branch = (taken?: Statement): Term => execute(taken ? [taken] : [], inner, rest, onBreak);
        return choice(conditionOf(statement, inner), branch(statement.then), branch(statement.else));
      });
    case 'switch':
      return execute(statement.setup ?? [], frame, (inner) => select(statement, inner, rest));
    default:
      return unknown;
  }
}

function conditionOf({ condition, setup }: StatementOf<'if' | 'switch'>, frame: Frame): Term {
  if (condition) return evaluate(condition, frame);
  const last = setup?.at(-1);
  const declaration = last?.kind === 'declaration' ? last.declarations.at(-1) : undefined;
  const variable = frame.analysis.locals.find((local) => local.declaration === declaration);
  return (variable && frame.variables.get(variable)) ?? unknown;
}

function select(statement: StatementOf<'switch'>, frame: Frame, after: Continuation): Term {
  if (statement.body.kind !== 'block') return unknown;
  const { statements } = statement.body;
  const subject = conditionOf(statement, frame);
  const from = (position: number): Term => execute(statements.slice(position), frame, after, after);
  const fallback = statements.findIndex((each) => each.kind === 'label' && !each.value);
  return statements.reduceRight(
    (otherwise, each, position) =>
      each.kind === 'label' && each.value
        ? choice(compare('==', subject, evaluate(each.value, frame)), from(position), otherwise)
        : otherwise,
    // What follows a switch that names every case is there to quiet the compiler.
    fallback < 0 ? unknown : from(fallback),
  );
}

/** Output to a standard stream, as when a comparator is being debugged. */
function isTrace(expression: Expression, frame: Frame): boolean {
  if (expression.kind === 'binary') return expression.operator === '<<' && isTrace(expression.left, frame);
  const target = targetOf(frame.analysis, expression.kind === 'call' ? expression.callee : expression);
  return target?.kind === 'external' && /^(cout|cerr|clog|f?printf|puts)$/.test(target.name);
}

function hasEffects(code: Span, { analysis }: Frame): boolean {
  return [...analysis.expressions.keys()].some((each) => encloses(code, each) && isModification(each));
}

/** Whether a function of the user's gets the chance to change a local. */
function isLentOut(local: LocalEntity, { analysis }: Frame): boolean {
  if (local.type.const || local.type.reference) return false;
  return analysis.references.some(({ targets, expression }) => {
    const parent = targets[0] === local && expression ? parentOf(analysis, expression) : undefined;
    if (!expression || parent?.kind !== 'call' || parent.callee === expression || standardCalleeOf(analysis, parent))
      return false;
    return !onlyReads(effectOn(analysis, expression));
  });
}

function declare(frame: Frame, declaration: VariableDeclaration): Frame {
  const locals = frame.analysis.locals.filter((local) => local.declaration === declaration);
  const [only, second] = declaration.value ? [declaration.value] : (declaration.args?.items ?? []);
  const isKnown = only && !second && !declaration.static && !locals.some((local) => isLentOut(local, frame));
  const value = isKnown ? evaluate(only, frame) : unknown;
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

/** An expression statement: an assertion, an assignment to a local, a trace or a count of calls. */
function perform(expression: Expression, frame: Frame, rest: Continuation): Term {
  const { analysis, variables } = frame;
  if (expression.kind === 'cast' && expression.operand.kind === 'name') return rest(frame);
  if (expression.kind === 'call' && expression.callee.kind === 'name' && assertion.test(expression.callee.name.text)) {
    const [condition] = expression.args.items;
    return condition ? assume(evaluate(condition, frame), rest(frame)) : unknown;
  }
  if (isTrace(expression, frame) && !hasEffects(expression, frame)) return rest(frame);
  if (!isModification(expression)) return unknown;
  const changed = expression.kind === 'binary' ? expression.left : expression.operand;
  const target = changed.kind === 'name' ? targetOf(analysis, changed) : undefined;
  if (!target) return unknown;
  if (expression.kind === 'unary') {
    return evaluate(changed, frame).sides === sides.neither ? rest(withVariable(frame, target, unknown)) : unknown;
  }
  const isOwnCopy = target.kind === 'local' && variables.has(target) && !target.type.reference;
  const isAliased = analysis.locals.some(
    (local) => local.role === 'variable' && local.type.reference && variables.has(local),
  );
  if (expression.operator !== '=' || !isOwnCopy || isAliased) return unknown;
  return rest(withVariable(frame, target, converted(evaluate(expression.right, frame), target.type)));
}
