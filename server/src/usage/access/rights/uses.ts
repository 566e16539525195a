import type { Expression } from '../../../summary/expressions';
import { encloses } from '../../../text/span';
import {
  acceptsArity,
  analysisOf,
  bindingsOf,
  constructorsOf,
  conversionsOf,
  describeType,
  fitOf,
  freeOperatorsFor,
  isConversion,
  isCopyOrMove,
  isFullyKnown,
  isInstanceMember,
  isOpaque,
  isOrDerivesFrom,
  libraryFamilyOf,
  lookupInType,
  membersOf,
  ownerOf,
  parameterTypesOf,
  referenceIn,
  typeIn,
  unseenBaseOf,
  type Analysis,
  type ClassType,
  type FunctionEntity,
  type MemberEntity,
  type Reference,
  type Type,
} from '../../../semantics';
import type { Subject } from './accessibility';
import { hasViableRival } from './rivals';

/** A reference that surely uses one of some members. The model records many that merely may. */
export interface SureUse {
  subjects: Subject[];
  naming: ClassType;
  /** The class that a protected member would be reached through. */
  object?: ClassType;
  formsPointer?: boolean;
}

/** The arguments of a call, construction or operator, without the object of a member operator. */
export function argumentsOf({ call, form, expression }: Reference): readonly Expression[] {
  if (call) return call.items;
  if (form === 'construct') return expression && expression.kind !== 'new' ? [expression] : [];
  if (expression?.kind === 'binary') return [expression.right];
  return expression?.kind === 'call' || expression?.kind === 'subscript' ? expression.args.items : [];
}

/** Whether the type that a value is converted to is beyond doubt, unlike in aggregates, C casts and operators. */
function hasSureTarget(analysis: Analysis, expression: Expression): boolean {
  const parent = analysis.expressions.get(expression)?.parent;
  if (!parent) return !initialisesAggregate(analysis, expression);
  if (parent.kind === 'cast') return parent.style === 'static';
  if (parent.kind === 'binary') return parent.operator === '=' && typeIn(analysis, parent.left).kind === 'pointer';
  const callee = parent.kind === 'call' ? referenceIn(analysis, parent) : undefined;
  return !!callee?.resolved && callee.targets.length === 1 && callee.targets[0]?.kind === 'function';
}

function initialisesAggregate({ references }: Analysis, item: Expression): boolean {
  return references.some(({ call, targets }) => call?.braces && targets.length === 0 && call.items.includes(item));
}

/** A variable that is defined, as opposed to a data member, whose class's constructors decide how it is made. */
function definesVariable({ within, place }: Reference, analysis: Analysis): boolean {
  if (within.kind === 'variable' && within.place.start === place.start) return within.access === undefined;
  const local = analysis.locals.find((each) => each.place.start === place.start && each.role === 'variable');
  const isLoopVariable = [...analysis.expressions.values()].some(
    ({ statement }) => statement?.kind === 'range-for' && statement.variable === local?.declaration,
  );
  return !!local && !isLoopVariable;
}

function isSurelyConstructed(reference: Reference, type: ClassType, analysis: Analysis): boolean {
  const { call, expression, targets } = reference;
  const declared = constructorsOf(type.entity);
  const inherits = membersOf(type.entity).some(
    ({ declaration }) => declaration.kind === 'using' && declaration.target.qualifier?.text === declaration.target.text,
  );
  const mayBeAggregate = call?.braces && declared.every(({ declaration: each }) => each.defaulted ?? each.deleted);
  if (inherits || mayBeAggregate || !isFullyKnown(type.entity)) return false;
  const isConverted = expression && (expression.kind === 'list' || (!call && expression.kind !== 'new'));
  if (
    isConverted ? !hasSureTarget(analysis, expression) : !expression && !call && !definesVariable(reference, analysis)
  )
    return false;

  const items = argumentsOf(reference);
  const types = items.map((item) => typeIn(analysis, item));
  // `T x(U);` with an unseen `U` declares a function.
  if (items.some((item, at) => item.kind === 'opaque' || (isOpaque(types[at] ?? type) && items.length === 1)))
    return false;
  if (items.length > 0 && items.every((item) => referenceIn(analysis, item)?.targets[0]?.kind === 'external'))
    return false;
  const functions = targets.filter((target) => target.kind === 'function');
  if (!functions.every((fn) => acceptsArity(fn, items.length))) return false;
  // Braces prefer a list constructor, whatever the number of items.
  const takesList = (fn: FunctionEntity): boolean =>
    describeType(parameterTypesOf(fn)[0] ?? type).includes('initializer_list');
  if (call?.braces && declared.some(takesList)) return false;
  const [only, item] = items.length === 1 ? [types[0], items[0]] : [];
  if (!only || !item) return true;
  if (only.kind === 'class' && isOrDerivesFrom(only.entity, type.entity)) {
    // The copy of a temporary is elided, and the compiler may write a public copy constructor.
    const isLvalue = only.reference === '&' || item.kind === 'name';
    return isLvalue && declared.some(isCopyOrMove) && functions.every(isCopyOrMove);
  }
  const mayConvert =
    only.kind === 'class'
      ? !isFullyKnown(only.entity) || conversionsOf(only.entity).length > 0
      : only.kind === 'external' && !libraryFamilyOf(only);
  // A public converting constructor and the implicit copy may do instead.
  return (
    !mayConvert && functions.every((fn) => !isCopyOrMove(fn) && fitOf(only, parameterTypesOf(fn)[0] ?? only) !== 'none')
  );
}

function isSureOperator(reference: Reference, type: ClassType, analysis: Analysis): boolean {
  const { name, expression, targets, scope } = reference;
  if (!expression || (name !== 'operator->' && referenceIn(analysis, expression) !== reference)) return false;
  if (expression.kind === 'binary' && name !== `operator${expression.operator}`) return false;
  if (!isFullyKnown(type.entity) || conversionsOf(type.entity).length > 0) return false;
  const types = argumentsOf(reference).map((item) => typeIn(analysis, item));
  if (/<<|>>/.test(name) && freeOperatorsFor(name, [type, ...types], scope).length > 0) return false;
  // Anything less than an exact match may lose to an unseen, reversed or implicit operator.
  const isExact = (parameter: Type, at: number): boolean => !types[at] || fitOf(types[at], parameter) === 'exact';
  return targets.every((fn) => fn.kind === 'function' && parameterTypesOf(fn, bindingsOf(type)).every(isExact));
}

function isSurelyImplied({ name, expression, targets }: Reference, type: ClassType, analysis: Analysis): boolean {
  if (targets.some(isConversion))
    return (
      !!expression &&
      hasSureTarget(analysis, expression) &&
      conversionsOf(type.entity).length === 1 &&
      isFullyKnown(type.entity) &&
      name === `operator bool`
    );
  if (expression) return name === 'begin' && lookupInType(type, 'end').entities.length > 0;
  // A structured binding, unless the class may be tuple-like.
  return type.entity.model.filesMentioning('tuple_size').length === 0;
}

function isSureUpcast({ expression, targets: [base] }: Reference, type: ClassType, analysis: Analysis): boolean {
  if (!expression || base?.kind !== 'class' || !hasSureTarget(analysis, expression) || unseenBaseOf(type.entity))
    return false;
  const mayConvert = constructorsOf(base).some(
    (fn) => acceptsArity(fn, 1) && !isCopyOrMove(fn) && !fn.declaration.explicit,
  );
  return typeIn(analysis, expression).kind === 'pointer' || !mayConvert;
}

/** `decltype(auto)` may deduce a reference, which makes and destroys nothing. */
function mayBindReference({ place }: Reference, { entity, locals }: Analysis): boolean {
  return [entity, ...locals].some(({ declaration }) => {
    if (!('kind' in declaration) || declaration.kind !== 'variable' || !encloses(declaration, place)) return false;
    return declaration.type.kind === 'auto' && declaration.type.decltype;
  });
}

function isSure(reference: Reference, type: ClassType, analysis: Analysis): boolean {
  if (reference.form !== 'name' && mayBindReference(reference, analysis)) return false;
  switch (reference.form) {
    case 'name':
      // A class's name, injected into its subclasses, is not the member that its enclosing class declares.
      return !reference.targets.some((target) => target.kind === 'class' && isOrDerivesFrom(type.entity, target));
    case 'construct':
      return isSurelyConstructed(reference, type, analysis);
    case 'destroy':
      return (
        definesVariable(reference, analysis) ||
        [...analysis.expressions.keys()].some(({ kind, start }) => kind === 'delete' && start === reference.place.start)
      );
    case 'operator':
      return isSureOperator(reference, type, analysis);
    case 'implicit':
      return isSurelyImplied(reference, type, analysis);
    case 'base':
      return isSureUpcast(reference, type, analysis);
  }
}

/** What a reference uses, if all that it may use are members and it is cheap to tell. Ask `isSureUse` before blaming it. */
export function useOf(reference: Reference): SureUse | undefined {
  const { form, targets, resolved, object, expression, within, syntax, place } = reference;
  const naming = form === 'base' && object?.kind === 'class' ? object : reference.namingClass;
  if (!resolved || !naming || targets.length === 0) return undefined;
  const members = targets as readonly MemberEntity[];
  if (form === 'base') return { subjects: members.map((entity) => ({ entity, isBase: true })), naming };
  const isCallable = (member: MemberEntity): boolean => member.kind !== 'function' || !member.declaration.deleted;
  if (!targets.every(ownerOf) || !members.every(isCallable)) return undefined;
  const subjects = members.map((entity) => ({ entity }));
  if (!members.every(isInstanceMember)) return { subjects, naming };

  const analysis = analysisOf(within);
  const parent = expression && analysis.expressions.get(expression)?.parent;
  if (syntax?.qualifier && expression?.kind === 'name' && parent?.kind === 'unary' && parent.operator === '&')
    return { subjects, naming, object: naming, formsPointer: true };
  const isWritten = form !== 'construct' || expression || definesVariable(reference, analysis);
  const isBaseInitializer = !isWritten || analysis.body?.initializers.some(({ name }) => name.start === place.start);
  return { subjects, naming, object: object?.kind === 'class' && !isBaseInitializer ? object : undefined };
}

export function isSureUse(reference: Reference, { naming }: SureUse): boolean {
  const analysis = analysisOf(reference.within);
  return isSure(reference, naming, analysis) && !hasViableRival(reference, naming, argumentsOf(reference), analysis);
}
