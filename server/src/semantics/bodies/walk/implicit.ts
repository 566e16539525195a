import type { Arguments, Expression } from '../../../summary/expressions';
import type { Span } from '../../../text/span';
import { referenceIn, typeOfVariable } from '../analysis';
import { ancestorsOf, basesOf, destructorsOf, fieldsOf, isOrDerivesFrom, unreadPartOf } from '../../names/classes';
import { isInstanceMember } from '../../entities';
import { libraryFamilyOf } from '../../library/classes';
import { libraryElementOf } from '../../library/contents';
import { lookupInType } from '../../names/lookup';
import { chooseConstructor, type Initialisation } from '../../types/construction';
import { functionsOf } from '../../types/overloads';
import type { Operand } from '../../types/ranks';
import { callableConstructorsOf, hidesConstructors } from '../../types/user-conversions';
import { operandOf } from '../operands';
import { anyField, type Reference } from '../reference';
import type { Scope } from '../../names/scope';
import { bindingsOf } from '../../types/type-resolution';
import { asConst, isOpaque, unknownFrom, withoutReference, type ClassType, type Type } from '../../types/types';
import { convert, convertEach, convertForUnseen } from './conversions';
import type { Walk } from './walk';

/** The type whose objects a declaration of this type makes; nothing for a reference. */
function objectTypeOf(type: Type): Type | undefined {
  if (type.reference) return undefined;
  return type.kind === 'array' ? objectTypeOf(type.of) : type;
}

/**
 * Records that an object is constructed, and what that does to the `items` that the operands stand for. Without
 * `operands`, any constructor may be the one.
 */
export function construct(
  walk: Walk,
  at: Span,
  scope: Scope,
  type: Type,
  operands: readonly Operand[] | undefined,
  form: Initialisation = 'direct',
  items: readonly Expression[] = [],
  expression?: Expression,
): Reference | undefined {
  const object = objectTypeOf(type);
  if (!object) return undefined;
  if (isOpaque(object))
    return walk.refer(at, scope, { form: 'construct', name: '', targets: [], resolved: false, object, expression });
  if (object.kind !== 'class') return undefined;
  const { choice, element, mayBeOther } = chooseConstructor(object, operands, form, { scope, at });
  const reference = walk.refer(at, scope, {
    form: 'construct',
    name: '',
    targets: functionsOf(choice),
    resolved: !unreadPartOf(object.entity),
    namingClass: object,
    object,
    expression,
  });
  const [only] = operands?.length === 1 ? operands : [];
  const source = items[0] ?? expression;
  // Since C++17, a temporary is not copied but made in place.
  const mayBeElided =
    only?.type.kind === 'class' &&
    only.type.entity === object.entity &&
    only.category !== 'lvalue' &&
    !only.type.reference &&
    (!source || referenceIn(walk.analysis, source)?.targets[0]?.kind !== 'local');
  reference.tentative =
    hidesConstructors(object.entity) || (reference.targets.length > 0 && (mayBeOther || mayBeElided));
  if (element) for (const item of items) convert(walk, item, element, scope);
  else if (operands) convertEach(walk, items, choice, scope);
  return reference;
}

/** Records that an object is destroyed. One of unknown type counts only if it is dependent or destroyed `explicitly`. */
export function destroy(walk: Walk, at: Span, scope: Scope, type: Type, explicitly = false): Reference | undefined {
  const object = objectTypeOf(explicitly ? withoutReference(type) : type);
  if (object?.kind === 'class') {
    const targets = destructorsOf(object.entity);
    const resolved = !unreadPartOf(object.entity);
    if (targets.length > 0 || !resolved)
      return walk.refer(at, scope, { form: 'destroy', name: '', targets, resolved, namingClass: object, object });
  } else if (object && isOpaque(object) && (explicitly || object.kind === 'parameter')) {
    return walk.refer(at, scope, { form: 'destroy', name: '', targets: [], resolved: false, object });
  }
  return undefined;
}

function isAggregate({ entity }: ClassType): boolean {
  return callableConstructorsOf(entity).every(({ declaration }) => declaration.defaulted ?? declaration.deleted);
}

/** Hands the items of an aggregate's braces to its bases and fields, for as long as no inner braces may be left out. */
function initializeAggregate(walk: Walk, type: ClassType, items: readonly Expression[], scope: Scope): void {
  const fields = fieldsOf(type.entity).filter((field) => isInstanceMember(field) && field.name !== '');
  const parts = [
    ...basesOf(type.entity).map((base) => base.type),
    ...fields.map((field) => typeOfVariable(field, bindingsOf(type))),
  ];
  for (const [position, item] of items.entries()) {
    const field = item.kind === 'designated' ? fields.find(({ name }) => name === item.name.text) : undefined;
    const part = field ? typeOfVariable(field, bindingsOf(type)) : parts[position];
    const value = item.kind === 'designated' ? item.value : item;
    if (part && !isOpaque(part)) convert(walk, value, part, scope);
    if (part?.kind === 'array' && value.kind !== 'list' && value.kind !== 'literal') return;
  }
}

/** `T x(args)`, `T{args}`, `new T(args)` or a member initialiser, whose arguments were already walked. */
export function initialize(
  walk: Walk,
  at: Span,
  scope: Scope,
  type: Type,
  args: Arguments | undefined,
  types: readonly Type[] | undefined,
  expression?: Expression,
): Reference | undefined {
  const items = args?.items ?? [];
  const [only] = items.length === 1 ? items : [];
  const element = type.kind === 'array' ? type.of : type.kind === 'external' ? libraryElementOf(type) : undefined;
  if (element && args?.braces) {
    if (!isOpaque(element)) for (const item of items) convert(walk, item, element, scope);
    // Elements that the braces leave out are made here too.
    const isFixed = type.kind === 'array' || (type.kind === 'external' && type.name === 'std::array');
    const rest = isFixed ? construct(walk, at, scope, element, []) : undefined;
    if (rest && items.length > 0) rest.resolved = false;
    return undefined;
  }
  const source = only && types?.[0];
  const copies = source?.kind === 'class' && type.kind === 'class' && isOrDerivesFrom(source.entity, type.entity);
  const fillsAggregate = type.kind === 'class' && !type.reference && !!args?.braces && !copies && isAggregate(type);
  const operands = types && type.kind === 'class' ? items.map((item) => operandOf(walk.analysis, item)) : undefined;
  const form = args?.braces ? 'braces' : 'direct';
  const reference = construct(walk, at, scope, type, operands, form, fillsAggregate ? [] : items, expression);
  if (reference) reference.call = args;
  if (fillsAggregate) initializeAggregate(walk, type, items, scope);
  else if (only && (type.kind !== 'class' || type.reference) && !isOpaque(type))
    convert(walk, only, type, scope, 'direct');
  else if (type.kind === 'external' && type.name === 'std::pair' && items.length === 2) {
    for (const [position, item] of items.entries()) {
      const part = type.args[position];
      if (part && !isOpaque(part) && item.kind === 'list') convert(walk, item, part, scope);
    }
  }
  if (type.kind === 'external' && !type.reference) convertForUnseen(walk, type, items, scope);
  return reference;
}

/** Records the fields that a structured binding reads, and returns their types. */
export function destructure(walk: Walk, at: Span, scope: Scope, type: Type): readonly Type[] {
  if (type.kind === 'external' && libraryFamilyOf(type)) return type.args.map((part) => asConst(part, !!type.const));
  if (type.kind === 'array') return [];
  if (type.kind !== 'class') {
    walk.refer(at, scope, {
      form: 'implicit',
      name: anyField,
      targets: [],
      resolved: false,
      object: unknownFrom(type),
    });
    return [];
  }
  const getters = lookupInType(type, 'get').entities;
  if (getters.length > 0)
    walk.refer(at, scope, {
      form: 'implicit',
      name: 'get',
      targets: getters,
      resolved: false,
      namingClass: type,
      object: type,
    });
  const fields = [type.entity, ...ancestorsOf(type.entity)].flatMap(fieldsOf).filter(isInstanceMember);
  for (const field of fields) {
    walk.refer(at, scope, {
      form: 'implicit',
      name: field.name,
      targets: [field],
      resolved: true,
      namingClass: type,
      object: type,
    });
  }
  return getters.length > 0
    ? []
    : fields.map((field) => asConst(typeOfVariable(field, bindingsOf(type)), !!type.const));
}
