import type { Arguments, Expression, ExpressionOf } from '../../../summary/expressions';
import { expressionsOfMacro } from '../../../summary/macro-expressions';
import { visibleDefinitionsOf } from '../../names/macro-values';
import { treatsArgumentsAsNames } from '../../names/macros';
import type { Scope } from '../../names/scope';
import { merged } from '../../types/type-resolution';
import { decayed, isOpaque, unknownType, type Type } from '../../types/types';
import { typeIn } from '../analysis';
import type { ExpressionFacts } from '../reference';
import { walkExpression, walkItems } from './expressions';
import { walkCondition } from './statements';
import { Walk } from './walk';

const mostExpansions = 24;

/** The facts of a macro's body, over those of the code that uses it. */
class Overlay extends Map<Expression, ExpressionFacts> {
  constructor(private readonly below: Map<Expression, ExpressionFacts>) {
    super();
  }

  override get(expression: Expression): ExpressionFacts | undefined {
    return super.get(expression) ?? this.below.get(expression);
  }
}

/** A walk whose records are thrown away. */
function scratchFor({ analysis }: Walk): Walk {
  const scratch = new Walk(analysis.entity);
  scratch.expansion = { budget: mostExpansions, active: [] };
  scratch.analysis.expressions = new Overlay(analysis.expressions);
  return scratch;
}

/** Keeps what a macro's body does to its arguments as a whole. What else it uses has no place in the code. */
function keepConversions(walk: Walk, scratch: Walk, args: readonly Expression[]): void {
  const { references } = walk.analysis;
  const start = references.length;
  for (const reference of scratch.analysis.references) {
    const { form, expression, targets, resolved, unevaluated } = reference;
    if (form === 'name' || form === 'operator' || !resolved || unevaluated || !expression) continue;
    const isRepeat = references
      .slice(start)
      .some((other) => other.expression === expression && other.targets[0] === targets[0]);
    if (isRepeat || !args.includes(expression)) continue;
    references.push(Object.assign(reference, { inMacro: true, unevaluated: walk.unevaluated }));
  }
}

/** The type of a macro's value if its definitions agree on it. */
function expand(
  walk: Walk,
  use: Expression,
  name: string,
  args: readonly Expression[] | undefined,
  scope: Scope,
): Type {
  const definitions = visibleDefinitionsOf(name, scope);
  if (definitions.length === 0) return unknownType;
  const inner = walk.expansion ? walk : scratchFor(walk);
  const { expansion } = inner;
  if (!expansion || expansion.active.includes(name) || --expansion.budget < 0) return unknownType;
  expansion.active.push(name);
  const types = definitions.map((definition) => {
    const { value, statements, conditions } = expressionsOfMacro(definition, args, use);
    for (const statement of statements) walkExpression(inner, statement, scope);
    for (const condition of conditions) walkCondition(inner, condition, scope);
    return value ? walkExpression(inner, value, scope) : unknownType;
  });
  expansion.active.pop();
  if (inner !== walk && args) keepConversions(walk, inner, args);
  const [first = unknownType, ...others] = types;
  const type = others.reduce((all, other) => merged(decayed(all), decayed(other)) ?? unknownType, first);
  return isOpaque(type) ? unknownType : type;
}

export function valueOfMacro(walk: Walk, use: ExpressionOf<'name'>, scope: Scope): Type {
  return expand(walk, use, use.name.text, undefined, scope);
}

export function callMacro(walk: Walk, call: ExpressionOf<'call'>, name: string, scope: Scope): Type {
  const types = walk.inside('inMacro', () => walkItems(walk, call.args, scope));
  if (!walk.expansion && treatsArgumentsAsNames(scope.model, name)) distrustNames(walk, call.args);
  // Most macros are statements that test or print plain values, and reading their bodies would tell nothing.
  const { statement } = walk;
  const isStatement = statement?.kind === 'expression' && statement.expression === call;
  const mayConvert = (item: Expression): boolean => typeIn(walk.analysis, item).kind === 'class';
  if (!types || (isStatement && !call.args.items.some(mayConvert))) return unknownType;
  return expand(walk, call, name, call.args.items, scope);
}

/** A macro may put a bare name after `.` or `::`, where it means something else. */
function distrustNames(walk: Walk, { items }: Arguments): void {
  for (const item of items) {
    const head = item.kind === 'call' ? item.callee : item;
    const reference =
      head.kind === 'name' && !head.name.qualifier ? walk.analysis.expressions.get(head)?.reference : undefined;
    if (reference) reference.resolved = false;
  }
}
