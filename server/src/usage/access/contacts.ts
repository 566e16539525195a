import type { Expression, ExpressionOf } from '../../summary/expressions';
import { placeOf, type Place, type Span } from '../../text/span';
import {
  ancestorsOf,
  bulky,
  cached,
  cachedIn,
  componentsOf,
  constructorsOf,
  fieldsOf,
  freeOperatorsFor,
  isDependent,
  isInstanceMember,
  isOpaque,
  isOrDerivesFrom,
  libraryFamilyOf,
  parameterTypesOf,
  returnTypeOf,
  someComponent,
  typeIn,
  typeOfVariable,
  type Analysis,
  type ClassEntity,
  type Entity,
  type Reference,
  type Type,
} from '../../semantics';
import { rulesOut } from '../mentions';
import { isLvalue } from '../calls/value-category';

/**
 * The first place of each kind at which code meets objects of a class. C++ calls constructors, conversions and operators
 * in too many silent ways to list, so every contact counts except the few that are known to call nothing.
 */
export interface Contacts {
  /** An object is handed on, made or captured, rather than only having a member picked or a reference bound. */
  value?: Place;
  /** One is made by `new`, with a constructor that a reference shows. */
  allocation?: Place;
  /** Like `value`, for one whose type waits for a template argument. */
  dependent?: Place;
  /** Something else could be converted to it: it is a parameter or result, or sits inside one. */
  target?: Place;
  /** It is a base, field or element of something that is made here. */
  subobject?: Place;
  /** A pointer to it is handed on. */
  pointer?: Place;
  /** Any mention at all. */
  any?: Place;
}

function hasOwnConstructors(cls: ClassEntity): boolean {
  return constructorsOf(cls).some(({ declaration }) => !declaration.defaulted && !declaration.deleted);
}

/** The classes whose objects are made, in the context of whoever writes the initialiser, along with an aggregate. */
const elementClassesOf: (cls: ClassEntity) => readonly ClassEntity[] = cached(
  (cls: ClassEntity) => {
    if (hasOwnConstructors(cls)) return [];
    const classesIn = (type: Type): readonly ClassEntity[] => {
      if (type.reference || type.kind === 'pointer') return [];
      const own = type.kind === 'class' ? [type.entity, ...elementClassesOf(type.entity)] : [];
      return [...own, ...componentsOf(type).flatMap(classesIn)];
    };
    const fields = fieldsOf(cls).filter(isInstanceMember);
    return [...new Set(fields.flatMap((field) => classesIn(typeOfVariable(field))))];
  },
  () => [],
);

/** Whether a type is the class or a subclass, holds one by value, or is a function that takes or returns one. */
export function holds(type: Type, cls: ClassEntity): boolean {
  if (type.kind === 'class') {
    if (isOrDerivesFrom(type.entity, cls)) return true;
    for (const element of elementClassesOf(type.entity)) if (isOrDerivesFrom(element, cls)) return true;
  }
  const isIndirect =
    (type.kind === 'pointer' && type.to.kind !== 'function') ||
    (type.kind === 'external' && libraryFamilyOf(type) === 'owner' && !type.name.endsWith('optional'));
  if (type.kind === 'member-pointer') return holds(type.to, cls);
  return !isIndirect && componentsOf(type).some((component) => holds(component, cls));
}

export function involves(type: Type, cls: ClassEntity): boolean {
  return someComponent(type, (part) => part.kind === 'class' && isOrDerivesFrom(part.entity, cls));
}

const isExactly = (type: Type | undefined, cls: ClassEntity): boolean => type?.kind === 'class' && type.entity === cls;

function operandsOf(expression: Expression): readonly Expression[] {
  if (expression.kind === 'call' || expression.kind === 'subscript') return expression.args.items;
  return expression.kind === 'binary' ? [expression.left, expression.right] : [];
}

/** Whether a call or operator surely binds a reference to this operand, and converts no other operand to the class. */
function isPassedByReference(analysis: Analysis, operand: Expression, parent: Expression, cls: ClassEntity): boolean {
  const reference = analysis.expressions.get(parent)?.reference;
  const operands = operandsOf(parent);
  if (!reference?.resolved || reference.targets.length === 0) return false;
  return reference.targets.every((fn) => {
    if (fn.kind !== 'function') return false;
    const given = parent.kind === 'binary' && fn.owner ? operands.slice(1) : operands;
    const parameter = parameterTypesOf(fn)[given.indexOf(operand)];
    return given.includes(operand) ? !!parameter?.reference && isExactly(parameter, cls) : fn.owner === cls;
  });
}

function isHarmless(analysis: Analysis, expression: Expression, cls: ClassEntity): boolean {
  const { type, parent, statement } = analysis.expressions.get(expression) ?? {};
  if (!type || !isLvalue(analysis, expression)) return false;
  if (parent?.kind === 'parenthesized') return true;
  if (parent?.kind === 'member')
    return (
      !parent.name.qualifier && (isExactly(type, cls) || isOpaque(type) || !parent.name.text.startsWith('operator'))
    );
  if (!isExactly(type, cls)) return false;
  if (parent)
    return (
      (parent.kind === 'unary' && parent.operator === '&') || isPassedByReference(analysis, expression, parent, cls)
    );
  const { entity, locals } = analysis;
  const isOutsideLambdas = ![...analysis.expressions.keys()].some(({ kind }) => kind === 'lambda');
  const bound =
    statement?.kind === 'return' && entity.kind === 'function' && isOutsideLambdas
      ? returnTypeOf(entity)
      : locals.find(({ initializer }) => initializer === expression)?.type;
  return !!bound?.reference && isExactly(bound, cls);
}

function candidatesOf({ form, resolved, name, scope, targets }: Reference): readonly Entity[] {
  return form === 'operator' && !resolved ? freeOperatorsFor(name, [], scope) : targets;
}

/** Whether a call may convert one of its arguments to the class, or to something that holds it. */
function convertsArgument(analysis: Analysis, reference: Reference, cls: ClassEntity): boolean {
  const { call, form, object, resolved, expression } = reference;
  const items = call?.items ?? (form === 'operator' && expression ? operandsOf(expression) : []);
  if (!call?.items.length && form !== 'operator') return false;
  if (object?.kind === 'external' && holds(object, cls)) return true;
  if (!resolved && items.some(({ kind }) => kind === 'list')) return true;
  if (form === 'construct' && isExactly(object, cls)) return false;
  return candidatesOf(reference).some((fn) => {
    if (fn.kind !== 'function') return false;
    const given = form === 'operator' && fn.owner && expression?.kind === 'binary' ? items.slice(1) : items;
    return parameterTypesOf(fn).some((parameter, at) => {
      const argument = given[at] && typeIn(analysis, given[at]);
      return holds(parameter, cls) && !(parameter.reference && isExactly(parameter, cls) && isExactly(argument, cls));
    });
  });
}

function isPlainNew({ type: written }: ExpressionOf<'new'>, type: Type): boolean {
  return (
    written.kind === 'named' &&
    type.kind === 'pointer' &&
    type.to.kind === 'class' &&
    hasOwnConstructors(type.to.entity)
  );
}

/** The names of the classes that occur in the types of some code, with their bases and elements. */
const classNamesIn = bulky(
  cachedIn((_model, { entity, expressions, references, locals }: Analysis) => {
    const classes = new Set<ClassEntity>();
    const add = (type: Type | undefined): void => {
      if (type?.kind === 'class') classes.add(type.entity);
      if (type) componentsOf(type).forEach(add);
    };
    for (const { type } of [...expressions.values(), ...locals]) add(type);
    for (const reference of references) {
      add(reference.object);
      for (const target of candidatesOf(reference)) {
        if (target.kind === 'class') classes.add(target);
        else if (target.kind === 'variable') add(typeOfVariable(target));
        else if (target.kind === 'function') parameterTypesOf(target).forEach(add);
      }
    }
    if (entity.kind === 'function') add(returnTypeOf(entity));
    const held = [...classes].flatMap((cls) => [cls, ...elementClassesOf(cls)]);
    const names = new Set(held.flatMap((cls) => [cls, ...ancestorsOf(cls)]).map(({ name }) => name));
    return { names, withOthers: undefined as Contacts | undefined };
  }),
);

const convertsPrivately = cached((cls: ClassEntity): boolean =>
  constructorsOf(cls).some(
    ({ access, declaration }) => access !== 'public' && !declaration.explicit && declaration.parameters.length > 0,
  ),
);

/** A friend that a macro gives to every class meets few of them, and has the same contacts with all the others. */
export function contactsIn(analysis: Analysis, cls: ClassEntity): Contacts {
  const known = classNamesIn(cls.model, analysis);
  if (!rulesOut(() => !known.names.has(cls.name) && !convertsPrivately(cls))) return findContacts(analysis, cls);
  return (known.withOthers ??= findContacts(analysis, cls));
}

function findContacts(analysis: Analysis, cls: ClassEntity): Contacts {
  const { entity, expressions, references, locals } = analysis;
  const contacts: Contacts = {};
  const note = (kind: keyof Contacts, span: Span): void => {
    contacts[kind] ??= placeOf(entity.file.path, span);
    if (kind !== 'dependent') contacts.any ??= contacts[kind];
  };
  const copiesCaptures = [...expressions.keys()].some(
    (expression) =>
      expression.kind === 'lambda' && expression.captures.some((capture) => !capture.byReference && !capture.this),
  );
  for (const [expression, { type, parent, scope }] of expressions) {
    const isCallee = parent?.kind === 'call' && parent.callee === expression;
    if (holds(type, cls)) {
      const kind = isExactly(type, cls) ? 'value' : 'target';
      note(!copiesCaptures && isHarmless(analysis, expression, cls) ? 'any' : kind, expression);
      if (kind === 'target' && parent?.kind !== 'member' && !isCallee) note('value', expression);
    } else if (involves(type, cls)) {
      note(parent?.kind === 'member' && !parent.name.qualifier ? 'any' : 'pointer', expression);
      if (expression.kind === 'new') note(isPlainNew(expression, type) ? 'allocation' : 'value', expression);
    } else if (isOpaque(type) && isDependent(type) && parent?.kind !== 'member' && !isCallee) {
      note('dependent', expression);
    }
    const isStreaming = expression.kind === 'binary' && (expression.operator === '<<' || expression.operator === '>>');
    const mayConvertOperand =
      isStreaming &&
      !isExactly(typeIn(analysis, expression.right), cls) &&
      convertsPrivately(cls) &&
      freeOperatorsFor(`operator${expression.operator}`, [], scope).some((fn) =>
        parameterTypesOf(fn).some((parameter) => holds(parameter, cls)),
      );
    if (mayConvertOperand) note('target', expression);
  }
  for (const reference of references) {
    const { form, object, targets, place } = reference;
    // A class with constructors of its own makes its parts itself.
    const isWhole = isExactly(object, cls) || (object?.kind === 'class' && hasOwnConstructors(object.entity));
    const isPart = form === 'construct' && object && holds(object, cls) && (entity.kind !== 'function' || !isWhole);
    if (isPart) note('subobject', place);
    if ((form === 'construct' || form === 'destroy') && object && isOpaque(object) && isDependent(object))
      note('dependent', place);
    if (convertsArgument(analysis, reference, cls)) note('target', place);
    if (targets.some((target) => target.kind === 'class' && isOrDerivesFrom(target, cls))) note('any', place);
    // A capture or a template argument uses a variable without being an expression.
    const [variable] = form === 'name' && !reference.expression ? targets : [];
    const type =
      variable?.kind === 'variable' ? typeOfVariable(variable) : variable?.kind === 'local' ? variable.type : undefined;
    if (type && holds(type, cls) && !reference.implicitThis) note('value', place);
  }
  const ownParameters: readonly unknown[] = entity.kind === 'function' ? entity.declaration.parameters : [];
  for (const { type, declaration, role, place } of locals) {
    if (!holds(type, cls) || ownParameters.includes(declaration)) continue;
    // A lambda's parameter, a caught exception, or a variable whose type the walk may not see through.
    if (role === 'parameter') note('target', place);
    if (!type.reference) note(isExactly(type, cls) ? 'value' : 'subobject', place);
  }
  const result = entity.kind === 'function' && analysis.body ? returnTypeOf(entity) : undefined;
  if (result && holds(result, cls) && !isExactly(result, cls)) note('target', entity.place);
  return contacts;
}
