import {
  describeType,
  isInstanceMember,
  isKnownMacro,
  qualifiedName,
  reachOfMacro,
  referenceIn,
  resolveArgument,
  type Entity,
  type Type,
} from '../../../semantics';
import type { Expression, ExpressionOf } from '../../../summary/expressions';
import { partsOf, spell, type Name, type TemplateArgument } from '../../../summary/names';
import { isBuiltin, spellingOf, syntaxKeyOf, targetOf } from '../code';
import { constantIn, numberIn, valuesOfEnum } from './constants';
import { emptyOptional } from './conversions';
import { fieldOf } from './expressions';
import type { Frame } from './frame';
import { constant, context, no, sides, unknown, yes, type Term } from './terms';

const orderingResults: Record<string, number> = { less: -1, equal: 0, equivalent: 0, greater: 1 };

export function literal(expression: ExpressionOf<'literal'>, type: Type, { analysis }: Frame): Term {
  if (expression.type === 'bool') return expression.text === 'true' ? yes : no;
  const value = expression.type === 'nullptr' ? 0 : numberIn(expression);
  return value === undefined
    ? context(spellingOf(analysis.entity.file, expression), syntaxKeyOf(expression), type)
    : constant(value, type);
}

/** A name with its qualifiers and template arguments, which is the same wherever it means the same. */
export function textOf(name: Name, { analysis }: Frame): string {
  const argumentText = (argument: TemplateArgument): string =>
    argument.kind === 'named' ? spell(argument.name) : describeType(resolveArgument(argument, analysis.entity.scope));
  return partsOf(name)
    .map(({ text, args }) => (args ? `${text}<${args.map(argumentText).join(', ')}>` : text))
    .join('::');
}

/** Whether a name that the workspace does not declare could read an operand: as an unseen member, or as a macro. */
export function mayHideOperand(name: string, { analysis, self, variables }: Frame): boolean {
  const { model } = analysis.entity;
  if (!isKnownMacro(model, name)) return self.sides !== sides.neither && /[a-z]/.test(name);
  const { words, pastes } = reachOfMacro(model, name);
  if (self.sides !== sides.neither) return [...words].some((word) => /[a-z]/.test(word));
  return pastes || [...variables.keys()].some((variable) => words.has(variable.name));
}

/** A variable that is declared `extern` and then defined is found twice. */
function redeclaredVariable(expression: Expression, { analysis }: Frame): Entity | undefined {
  const targets = referenceIn(analysis, expression)?.targets ?? [];
  const isOne = targets.every(({ kind }) => kind === 'variable') && new Set(targets.map(qualifiedName)).size === 1;
  return isOne ? targets[0] : undefined;
}

export function named(expression: ExpressionOf<'name'>, type: Type, frame: Frame): Term {
  const { name } = expression;
  const target = targetOf(frame.analysis, expression) ?? redeclaredVariable(expression, frame);
  const bound = target && frame.variables.get(target);
  if (bound) return bound;
  if (isBuiltin(type, 'nullptr_t')) return constant(0, type);
  if (name.text === 'nullopt' || spell(name) === 'boost::none') return emptyOptional;
  if (/^(strong|weak|partial)_ordering$/.test(name.qualifier?.text ?? '')) {
    const result = orderingResults[name.text];
    return result === undefined ? unknown : constant(result);
  }
  const text = textOf(name, frame);
  const labelled = (value: number | undefined): Term | undefined =>
    value === undefined ? undefined : { ...constant(value, type), label: text };
  switch (target?.kind) {
    case 'enumerator':
      return labelled(valuesOfEnum(target.enum)?.get(target.name)) ?? context(text, qualifiedName(target), type);
    case 'local':
      // An init-capture may hold an operand of the comparator around its lambda.
      if (target.role === 'capture' && frame.running.length > 1) return unknown;
      return (
        labelled(
          type.const && type.kind === 'builtin' && target.initializer ? constantIn(target.initializer) : undefined,
        ) ??
        context(
          text,
          `${text}@${target.place.start}`,
          type,
          target.role === 'parameter' || !type.const || !!type.reference,
        )
      );
    case 'variable': {
      if (isInstanceMember(target)) return fieldOf(frame.self, target.name, type);
      const { value, constexpr } = target.declaration;
      const isFixed = !!type.const || !!constexpr;
      return (
        labelled(isFixed && value && type.kind === 'builtin' ? constantIn(value) : undefined) ??
        context(text, qualifiedName(target), type, !isFixed)
      );
    }
    case 'template-parameter':
      return context(text, text, type);
    case 'external':
      return !name.qualifier && mayHideOperand(text, frame) ? unknown : context(text, text, type);
    default:
      return unknown;
  }
}
