import type { Expression } from '../../../summary/expressions';
import { encloses } from '../../../text/span';
import {
  acceptsArity,
  analysisOf,
  constructorsOf,
  isConversion,
  isCopyOrMove,
  isFullyKnown,
  isInstanceMember,
  isOpaque,
  isOrDerivesFrom,
  lookupInType,
  ownerOf,
  referenceIn,
  typeIn,
  unseenBaseOf,
  type Analysis,
  type ClassType,
  type MemberEntity,
  type Reference,
} from '../../../semantics';
import type { Subject } from './accessibility';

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
  const { call, expression, targets, subobject } = reference;
  const mayBeAggregate =
    call?.braces &&
    constructorsOf(type.entity).every(({ declaration }) => declaration.defaulted ?? declaration.deleted);
  if (mayBeAggregate || !isFullyKnown(type.entity)) return false;
  const isConverted = expression && (expression.kind === 'list' || (!call && expression.kind !== 'new'));
  const isMade = isConverted
    ? hasSureTarget(analysis, expression)
    : !!(expression ?? call ?? subobject) || definesVariable(reference, analysis);
  const items = argumentsOf(reference);
  // `T x(U);` with an unseen `U` declares a function.
  const mayBeType = (item: Expression): boolean =>
    item.kind === 'opaque' || referenceIn(analysis, item)?.targets[0]?.kind === 'external';
  if (
    !isMade ||
    items.some(mayBeType) ||
    (items.length === 1 && items.every((item) => isOpaque(typeIn(analysis, item))))
  )
    return false;
  return targets.every((fn) => fn.kind === 'function' && acceptsArity(fn, items.length));
}

function isSureOperator(reference: Reference, type: ClassType, analysis: Analysis): boolean {
  const { name, expression } = reference;
  if (!expression || (name !== 'operator->' && referenceIn(analysis, expression) !== reference)) return false;
  if (expression.kind === 'binary' && name !== `operator${expression.operator}`) return false;
  return isFullyKnown(type.entity) && argumentsOf(reference).every((item) => !isOpaque(typeIn(analysis, item)));
}

function isSurelyImplied({ name, expression, targets }: Reference, type: ClassType, analysis: Analysis): boolean {
  if (targets.some(isConversion))
    return !!expression && hasSureTarget(analysis, expression) && isFullyKnown(type.entity);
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
        !!reference.subobject ||
        definesVariable(reference, analysis) ||
        [...analysis.expressions].some(
          ([{ kind, start }, { parent, statement }]) =>
            start === reference.place.start &&
            (kind === 'delete' || (kind === 'call' && !parent && statement?.kind === 'expression')),
        )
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
export function useOf(reference: Reference, analysis = analysisOf(reference.within)): SureUse | undefined {
  const { form, targets, resolved, object, expression, syntax, place } = reference;
  const naming = form === 'base' && object?.kind === 'class' ? object : reference.namingClass;
  if (!resolved || !naming || targets.length === 0) return undefined;
  const members = targets as readonly MemberEntity[];
  if (form === 'base') return { subjects: members.map((entity) => ({ entity, isBase: true })), naming };
  const isCallable = (member: MemberEntity): boolean => member.kind !== 'function' || !member.declaration.deleted;
  if (!targets.every(ownerOf) || !members.every(isCallable)) return undefined;
  const subjects = members.map((entity) => ({ entity }));
  if (!members.every(isInstanceMember)) return { subjects, naming };

  const parent = expression && analysis.expressions.get(expression)?.parent;
  if (syntax?.qualifier && expression?.kind === 'name' && parent?.kind === 'unary' && parent.operator === '&')
    return { subjects, naming, object: naming, formsPointer: true };
  const isWritten = form !== 'construct' || expression || definesVariable(reference, analysis);
  const isBaseInitializer = reference.subobject
    ? reference.subobject === 'base'
    : !isWritten || analysis.body?.initializers.some(({ name }) => name.start === place.start);
  return { subjects, naming, object: object?.kind === 'class' && !isBaseInitializer ? object : undefined };
}

export function isSureUse(reference: Reference, { naming }: SureUse): boolean {
  const analysis = analysisOf(reference.within);
  return !reference.tentative && isSure(reference, naming, analysis);
}
