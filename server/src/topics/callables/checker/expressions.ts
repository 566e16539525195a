import type { Declaration } from '../../../summary/declarations';
import { unparenthesized, type Expression, type ExpressionOf } from '../../../summary/expressions';
import { encloses } from '../../../text/span';
import {
  builtin,
  isInstanceMember,
  isKnownMacro,
  libraryFieldType,
  libraryPointeeOf,
  lookupInType,
  pointerTo,
  qualifiedName,
  reachOfMacro,
  referenceIn,
  typeIn,
  typeOfVariable,
  unknownType,
  type EnumEntity,
  type Type,
  type VariableEntity,
} from '../../../semantics';
import { knownOr } from '../callable';
import { isBuiltin, spellingOf, targetOf } from '../code';
import { isModification } from '../state';
import { evaluateCall, evaluateConstruction, evaluateOperator } from './calls';
import type { Frame } from './frame';
import * as terms from './terms';
import { sides, unknown, type Term } from './terms';

export function evaluate(expression: Expression, frame: Frame): Term {
  if (--frame.run.stepsLeft < 0 || isModification(expression)) return unknown;
  const value = valueOf(expression, frame);
  return frame.run.repairs.get(expression) === 'negative'
    ? terms.compare('<', { ...value, type: builtin('int') }, terms.constant(0))
    : value;
}

function valueOf(expression: Expression, frame: Frame): Term {
  const type = typeIn(frame.analysis, expression);
  const of = (inner: Expression): Term => evaluate(inner, frame);
  switch (expression.kind) {
    case 'parenthesized':
      return of(expression.inner);
    case 'literal':
      return literal(expression, type, frame);
    case 'this':
      return terms.apply('&', [frame.self], type);
    case 'name':
      return named(expression, type, frame);
    case 'member': {
      const target = targetOf(frame.analysis, expression);
      const isField = !expression.name.qualifier && (!target || isInstanceMember(target));
      return isField ? fieldOf(objectOf(expression, frame), expression.name.text, type) : unknown;
    }
    case 'subscript':
      return elementOf(of(expression.object), expression.args.items.map(of), type);
    case 'unary':
      return unary(expression, type, frame);
    case 'binary':
      return binary(expression, type, frame);
    case 'conditional': {
      const { condition, whenTrue, whenFalse } = expression;
      return whenTrue ? terms.choice(of(condition), of(whenTrue), of(whenFalse)) : unknown;
    }
    case 'cast': {
      const value = of(expression.operand);
      const spelled = `cast<${spellingOf(frame.analysis.entity.file, expression.type)}>`;
      return type.kind === 'builtin' ? terms.converted(value, type) : terms.apply(spelled, [value], type);
    }
    case 'list':
      return terms.apply('list', expression.args.items.map(of), type);
    case 'construct':
      return evaluateConstruction(type, expression.type, expression.args.items.map(of), frame);
    case 'call':
      return evaluateCall(expression, type, frame);
    case 'unevaluated': {
      const text = spellingOf(frame.analysis.entity.file, expression);
      return expression.keyword === 'sizeof' ? terms.context(text, text, type) : unknown;
    }
    default:
      return unknown;
  }
}

function integerOf(expression: Expression): number | undefined {
  const isDecimal = expression.kind === 'literal' && /^(0|[1-9]\d*)[uUlL]*$/.test(expression.text);
  return isDecimal ? parseInt(expression.text, 10) : undefined;
}

function literal(expression: ExpressionOf<'literal'>, type: Type, { analysis }: Frame): Term {
  if (expression.type === 'bool') return expression.text === 'true' ? terms.yes : terms.no;
  const value = expression.type === 'nullptr' ? 0 : integerOf(expression);
  const text = spellingOf(analysis.entity.file, expression);
  return value === undefined ? terms.context(text, text, type) : terms.constant(value, type);
}

/** The value of each enumerator, if all are plain to see. */
export function valuesOfEnum({ declaration }: EnumEntity): Map<string, number> | undefined {
  const values = new Map<string, number>();
  let next = 0;
  for (const { name, value } of declaration.enumerators ?? []) {
    const given = value ? integerOf(value) : next;
    if (given === undefined) return undefined;
    values.set(name.text, given);
    next = given + 1;
  }
  return values;
}

/** Whether a name that the workspace does not declare could read an operand: as an unseen member, or as a macro. */
export function mayHideOperand(name: string, { analysis, self, variables }: Frame): boolean {
  const { model } = analysis.entity;
  if (!isKnownMacro(model, name)) return self.sides !== sides.neither && /[a-z]/.test(name);
  const { words, pastes } = reachOfMacro(model, name);
  if (self.sides !== sides.neither) return [...words].some((word) => /[a-z]/.test(word));
  return pastes || [...variables.keys()].some((variable) => words.has(variable.name));
}

function named(expression: ExpressionOf<'name'>, type: Type, frame: Frame): Term {
  const { analysis } = frame;
  const text = spellingOf(analysis.entity.file, expression);
  const target = targetOf(analysis, expression);
  const bound = target && frame.variables.get(target);
  if (bound) return bound;
  if (isBuiltin(type, 'nullptr_t')) return terms.constant(0, type);
  switch (target?.kind) {
    case 'enumerator': {
      const value = valuesOfEnum(target.enum)?.get(target.name);
      return value === undefined ? terms.context(text, text, type) : { ...terms.constant(value, type), label: text };
    }
    case 'local':
      // An init-capture may hold an operand of the comparator around its lambda.
      if (target.role === 'capture' && frame.depth > 1) return unknown;
      return terms.context(text, `${text}@${target.place.start}`, type, target.role === 'parameter' || !type.const);
    case 'variable':
      if (isInstanceMember(target)) return fieldOf(frame.self, target.name, type);
      return terms.context(text, qualifiedName(target), type, !type.const);
    case 'template-parameter':
      return terms.context(text, text, type);
    case 'external':
      return !expression.name.qualifier && mayHideOperand(text, frame) ? unknown : terms.context(text, text, type);
    default:
      return unknown;
  }
}

function dereferenced(pointer: Term, type: Type): Term {
  const from = pointer.type;
  const pointee = from.kind === 'pointer' ? from.to : from.kind === 'external' ? libraryPointeeOf(from) : undefined;
  return terms.step(pointer, '*', knownOr(type, pointee));
}

export function objectOf(member: ExpressionOf<'member'>, frame: Frame): Term {
  const object = evaluate(member.object, frame);
  return member.arrow ? dereferenced(object, referenceIn(frame.analysis, member)?.object ?? unknownType) : object;
}

function sharesStorage(field: VariableEntity): boolean {
  const inUnion = (declaration: Declaration): boolean =>
    declaration.kind === 'class' &&
    encloses(declaration, field.declaration) &&
    (declaration.key === 'union' || declaration.members.some(inUnion));
  return !!field.owner && inUnion(field.owner.declaration);
}

/** The object's type is asked as well, since a generic lambda's own analysis knows no members. */
export function fieldOf(object: Term, name: string, type: Type): Term {
  const owner = object.type;
  const found = lookupInType(owner, name);
  const [field] = found.entities;
  if (field?.kind !== 'variable') {
    return terms.step(
      object,
      name,
      knownOr(type, owner.kind === 'external' ? libraryFieldType(owner, name) : undefined),
    );
  }
  const traits = { overlaid: sharesStorage(field), bitField: !!field.declaration.bitWidth };
  return terms.step(object, name, knownOr(type, typeOfVariable(field, found.bindings)), traits);
}

export function elementOf(object: Term, indices: Term[], type: Type): Term {
  const [index] = indices;
  if (index?.kind === 'constant' && indices.length === 1) return terms.step(object, `[${index.value}]`, type);
  return terms.apply('[]', [object, ...indices], type, object.sides === sides.neither ? 'table' : 'known');
}

function unary(expression: ExpressionOf<'unary'>, type: Type, frame: Frame): Term {
  const { operator } = expression;
  const inner = unparenthesized(expression.operand);
  if (frame.run.repairs.get(expression) === 'swap' && inner.kind === 'binary') {
    return terms.compare(inner.operator, evaluate(inner.right, frame), evaluate(inner.left, frame));
  }
  const value = evaluate(expression.operand, frame);
  switch (operator) {
    case '!':
      return terms.not(value);
    case '*':
      return dereferenced(value, type);
    case '&':
      return value.kind === 'step' && value.name === '*'
        ? value.parts[0]
        : terms.apply('&', [value], pointerTo(value.type));
    case '-':
      return value.kind === 'constant' ? terms.constant(-value.value, type) : terms.apply('-', [value], type);
    default:
      return /^[+~]$/.test(operator) ? terms.apply(operator, [value], type) : unknown;
  }
}

function binary(expression: ExpressionOf<'binary'>, type: Type, frame: Frame): Term {
  const [left, right] = [evaluate(expression.left, frame), evaluate(expression.right, frame)];
  const isMadeStrict = frame.run.repairs.get(expression) === 'strict';
  const operator = isMadeStrict ? expression.operator.charAt(0) : expression.operator;
  if (/^([<>]=?|[=!]=)$/.test(operator)) {
    const own = isMadeStrict ? undefined : evaluateOperator(expression, left, right, frame);
    return own ?? terms.compare(operator, left, right);
  }
  const onBools = terms.isBool(left) && terms.isBool(right);
  if (operator === '&&' || (onBools && operator === '&')) return terms.and(left, right);
  if (operator === '||' || (onBools && operator === '|')) return terms.or(left, right);
  if (onBools && operator === '^') return terms.compare('!=', left, right);
  if (onBools && operator === '-') {
    const number = (value: number): Term => terms.constant(value);
    return terms.choice(left, terms.choice(right, number(0), number(1)), terms.choice(right, number(-1), number(0)));
  }
  if (operator === '<=>') return terms.apply(operator, [left, right], builtin('int'), 'three-way');
  // The model widens mixed arithmetic, and a difference's signedness matters here.
  return operator === ',' ? unknown : terms.apply(operator, [left, right], operator === '-' ? left.type : type);
}
