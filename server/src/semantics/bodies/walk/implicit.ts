import type { Arguments, Expression } from '../../../summary/expressions';
import type { Span } from '../../../text/span';
import { typeIn, typeOfVariable } from '../analysis';
import { ancestorsOf, constructorsOf, derivesFrom, destructorsOf, fieldsOf, unreadPartOf } from '../../names/classes';
import { isInstanceMember, type FunctionEntity } from '../../entities';
import { parameterTypesOf, takesInitializerList } from '../../names/functions';
import { libraryElementOf, libraryFamilyOf } from '../../library/library';
import { lookupInType } from '../../names/lookup';
import { acceptsArity, conversionsOf, fitOf, narrowOverloads } from '../../types/overloads';
import { anyField, type Reference } from '../reference';
import type { Scope } from '../../names/scope';
import { isSameClass } from '../../types/type-comparison';
import { bindingsOf } from '../../types/type-resolution';
import { asConst, isOpaque, unknownFrom, withoutReference, type ClassType, type Type } from '../../types/types';
import type { Walk } from './walk';

/** The type whose objects a declaration of this type makes; nothing for a reference. */
function objectTypeOf(type: Type): Type | undefined {
  if (type.reference) return undefined;
  return type.kind === 'array' ? objectTypeOf(type.of) : type;
}

/** Records that an object is constructed. Without `args`, any constructor may be the one. */
export function construct(
  walk: Walk,
  at: Span,
  scope: Scope,
  type: Type,
  args: readonly Type[] | undefined,
  form: 'direct' | 'braces' | 'conversion' = 'direct',
): Reference | undefined {
  const object = objectTypeOf(type);
  if (!object) return undefined;
  if (isOpaque(object))
    return walk.refer(at, scope, { form: 'construct', name: '', targets: [], resolved: false, object });
  if (object.kind !== 'class') return undefined;
  const declared = constructorsOf(object.entity).filter((fn) => form !== 'conversion' || !fn.declaration.explicit);
  const bindings = bindingsOf(object);
  const [only] = args?.length === 1 ? args : [];
  const copies =
    only?.kind === 'class' && (isSameClass(only.entity, object.entity) || derivesFrom(only.entity, object.entity));
  // The copy constructor that the compiler writes is no entity, so a copy may have no target.
  const takesObject = (fn: FunctionEntity): boolean => {
    const [first = object] = parameterTypesOf(fn, bindings);
    return acceptsArity(fn, 1) && [object, only ?? object].some((source) => /exact|unknown/.test(fitOf(source, first)));
  };
  const takesList = (fn: FunctionEntity): boolean =>
    form === 'braces' && args?.length !== 0 && takesInitializerList(fn);
  const narrowed = narrowOverloads(copies ? declared.filter(takesObject) : declared, { args, bindings });
  const targets = [...new Set([...declared.filter(takesList), ...narrowed])];
  const resolved = !unreadPartOf(object.entity);
  return walk.refer(at, scope, { form: 'construct', name: '', targets, resolved, namingClass: object, object });
}

/** Records that an object is destroyed. One of unknown type counts only if it is dependent or destroyed `explicitly`. */
export function destroy(walk: Walk, at: Span, scope: Scope, type: Type, explicitly = false): void {
  const object = objectTypeOf(explicitly ? withoutReference(type) : type);
  if (object?.kind === 'class') {
    const targets = destructorsOf(object.entity);
    const resolved = !unreadPartOf(object.entity);
    if (targets.length > 0 || !resolved)
      walk.refer(at, scope, { form: 'destroy', name: '', targets, resolved, namingClass: object, object });
  } else if (object && isOpaque(object) && (explicitly || object.kind === 'parameter')) {
    walk.refer(at, scope, { form: 'destroy', name: '', targets: [], resolved: false, object });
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
  const convertItems = (targetAt: (position: number) => Type | undefined): void => {
    for (const [position, item] of items.entries()) {
      const target = targetAt(position);
      if (target && !isOpaque(target)) convert(walk, item, typeIn(walk.analysis, item), target, scope);
    }
  };
  const element = type.kind === 'array' ? type.of : type.kind === 'external' ? libraryElementOf(type) : undefined;
  if (element && args?.braces) {
    convertItems(() => element);
    // Elements that the braces leave out are made here too.
    const isFixed = type.kind === 'array' || (type.kind === 'external' && type.name === 'std::array');
    const rest = isFixed ? construct(walk, at, scope, element, []) : undefined;
    if (rest && items.length > 0) rest.resolved = false;
    return undefined;
  }
  const reference = construct(walk, at, scope, type, types, args?.braces ? 'braces' : 'direct');
  if (reference) Object.assign(reference, { call: args, expression });
  const [chosen, rival] = reference?.targets ?? [];
  if (type.kind !== 'class' || type.reference) {
    if (items.length === 1) convertItems(() => type);
  } else if (chosen?.kind === 'function' && !rival && types) {
    const parameters = parameterTypesOf(chosen, bindingsOf(type));
    convertItems((position) =>
      items.length === 1 && isOwnType(parameters[0], type) ? undefined : parameters[position],
    );
  } else if (args?.braces && constructorsOf(type.entity).length === 0) {
    const fields = fieldsOf(type.entity).filter(isInstanceMember);
    convertItems((position) => fields[position] && typeOfVariable(fields[position], bindingsOf(type)));
  }
  return reference;
}

function isOwnType(parameter: Type | undefined, type: ClassType): boolean {
  return parameter?.kind === 'class' && parameter.entity === type.entity;
}

/** Records what turning a value into another type uses: a constructor, a conversion operator or a base. */
export function convert(walk: Walk, expression: Expression, from: Type, to: Type, scope: Scope, isCast = false): void {
  if (expression.kind === 'list') {
    const { args } = expression;
    const target = withoutReference(to);
    initialize(
      walk,
      expression,
      scope,
      target,
      args,
      args.items.map((item) => typeIn(walk.analysis, item)),
      expression,
    );
    destroy(walk, expression, scope, target);
    return;
  }
  const [source, target] = from.kind === 'pointer' && to.kind === 'pointer' ? [from.to, to.to] : [from, to];
  if (source.kind === 'class' && target.kind === 'class') {
    const [derived, base] = derivesFrom(target.entity, source.entity) ? [target, source] : [source, target];
    const isRelated = derivesFrom(derived.entity, base.entity);
    if (isRelated)
      walk.refer(expression, scope, {
        form: 'base',
        name: '',
        expression,
        targets: [base.entity],
        resolved: true,
        object: derived,
      });
    if (isRelated || isSameClass(source.entity, target.entity)) {
      const copy = source === from ? construct(walk, expression, scope, to, [from]) : undefined;
      if (copy) copy.expression = expression;
      return;
    }
  }
  if (source !== from) return;
  const conversions = from.kind === 'class' && !isOpaque(to) ? conversionsOf(from.entity) : [];
  const [first] = conversions;
  if (first && from.kind === 'class') {
    const named = to.kind === 'builtin' ? conversions.filter(({ name }) => name === `operator ${to.name}`) : [];
    const targets = named.length > 0 ? named : conversions;
    walk.refer(expression, scope, {
      form: 'implicit',
      name: first.name,
      expression,
      targets,
      resolved: true,
      namingClass: from,
      object: from,
    });
  }
  const bindsTemporary = !to.reference || to.const || to.reference === '&&';
  if (to.kind === 'class' && bindsTemporary) {
    const made = construct(walk, expression, scope, withoutReference(to), [from], isCast ? 'direct' : 'conversion');
    // A value of unknown type may already be of this one.
    if (made) Object.assign(made, { expression, resolved: made.resolved && !isOpaque(from) && !first });
  } else if (to.kind === 'parameter' && from.kind !== 'parameter') {
    construct(walk, expression, scope, to, [from]);
  }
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
