import {
  builtin,
  isInstanceMember,
  libraryFamilyOf,
  libraryFieldType,
  lookupInType,
  pointerTo,
  referenceIn,
  typeIn,
  typeOfVariable,
  unknownType,
  type Type,
  type VariableEntity,
} from '../../../semantics';
import type { Declaration } from '../../../summary/declarations';
import { unparenthesized, type Expression, type ExpressionOf } from '../../../summary/expressions';
import { encloses } from '../../../text/span';
import { knownOr } from '../callable';
import { spellingOf, syntaxKeyOf, targetOf } from '../code';
import { elementIn } from '../elements';
import { isModification } from '../state';
import { evaluateCall, evaluateConstruction, evaluateOperator } from './calls';
import { folded } from './constants';
import { cast, dereferenced } from './conversions';
import type { Frame } from './frame';
import { positionIn } from './library';
import { literal, named } from './names';
import { sides, unknown, type Alternatives, type Term } from './terms';
import * as terms from './terms';

export function evaluate(expression: Expression, frame: Frame): Term {
  const isOpen = --frame.run.stepsLeft >= 0 && !isModification(expression);
  const value = frame.settled?.get(expression) ?? (isOpen ? valueOf(expression, frame) : unknown);
  if (frame.run.repairs.get(expression) === 'negative')
    return terms.compare('<', { ...value, type: builtin('int') }, terms.constant(0));
  return value.sides === sides.both && !value.origin
    ? { ...value, origin: { file: frame.analysis.entity.file, code: expression } }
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
    case 'cast':
      return cast(of(expression.operand), type, expression.style === 'dynamic');
    case 'list':
      return terms.apply('list', expression.args.items.map(of), type);
    case 'construct':
      return evaluateConstruction(type, expression.args.items.map(of));
    case 'call':
      return evaluateCall(expression, type, frame);
    case 'unevaluated': {
      const text = spellingOf(frame.analysis.entity.file, expression);
      return expression.keyword === 'sizeof' ? terms.context(text, syntaxKeyOf(expression), type) : unknown;
    }
    default:
      return unknown;
  }
}

export function objectOf(member: ExpressionOf<'member'>, frame: Frame): Term {
  const object = evaluate(member.object, frame);
  return member.arrow ? dereferenced(object, referenceIn(frame.analysis, member)?.object ?? unknownType) : object;
}

/** For each union around a field, the member of it that holds the field. */
export function alternativesOf({ owner, declaration: field }: VariableEntity): Alternatives {
  const inside = (cls: Declaration): [number, number][] => {
    const holder = cls.kind === 'class' ? cls.members.find((member) => encloses(member, field)) : undefined;
    if (cls.kind !== 'class' || !holder) return [];
    const isField = holder.kind !== 'class';
    return [
      ...(cls.key === 'union'
        ? [[cls.start, isField ? (field.name ?? field).start : holder.start] as [number, number]]
        : []),
      ...inside(holder),
    ];
  };
  return new Map(owner ? inside(owner.declaration) : []);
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
  const traits = { alternatives: alternativesOf(field), bitField: !!field.declaration.bitWidth };
  return terms.step(object, name, knownOr(type, typeOfVariable(field, found.bindings)), traits);
}

export function elementOf(object: Term, indices: Term[], written: Type): Term {
  const [index] = indices;
  const isSequence = object.type.kind === 'array' || libraryFamilyOf(object.type) === 'sequence';
  const type = knownOr(written, isSequence ? elementIn(object.type) : undefined);
  if (index?.kind === 'constant' && indices.length === 1) return terms.step(object, `[${index.value}]`, type);
  return terms.apply('[]', [object, ...indices], type, object.sides === sides.neither ? 'table' : 'known');
}

export function arithmetic(operator: string, left: Term, right: Term, type: Type): Term {
  const [sequence, index] = terms.hasNature(left, 'position') ? left.parts : [];
  if (sequence && index && right.kind === 'constant')
    return positionIn(sequence, arithmetic(operator, index, right, index.type));
  const value =
    left.kind === 'constant' && right.kind === 'constant' ? folded(operator, left.value, right.value) : undefined;
  if (value !== undefined) return terms.constant(value, type);
  // The model widens mixed arithmetic, and a difference's signedness matters here.
  return terms.apply(operator, [left, right], operator === '-' ? left.type : type);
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
    case '+':
      return value;
    default:
      return operator === '~' ? terms.apply(operator, [value], type) : unknown;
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
  return operator === ',' ? right : arithmetic(operator, left, right, type);
}
