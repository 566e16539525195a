import type { Expression } from '../../summary/expressions';
import { placeOf, type Place } from '../../text/span';
import {
  analysisOf,
  cached,
  definitionsOf,
  libraryFamilyOf,
  referenceIn,
  returnTypeOf,
  standardNameOf,
  typeIn,
  typeOfVariable,
  type Analysis,
  type FunctionEntity,
  type Type,
  type VariableEntity,
} from '../../semantics';
import { lambdaAround } from './destinations';
import { effectOn } from './effects';

/** A data member that a function's result lets its callers change. */
export interface Handle {
  field: VariableEntity;
  /** It leads to one element of the field, which is an array or container. */
  isElement: boolean;
  /** The returned expression. */
  place: Place;
}

type Part = Omit<Handle, 'place'>;

const asElements = (parts: Part[]): Part[] => parts.map(({ field }) => ({ field, isElement: true }));

function ownsElements(type: Type): boolean {
  const isContainer = /^(sequence|adaptor|map|string)$/.test(libraryFamilyOf(type) ?? '');
  return type.kind === 'array' || (isContainer && type.kind === 'external' && !/span|view/.test(type.name));
}

function partsOfCall(analysis: Analysis, call: Expression & { kind: 'call' }, isPointer: boolean): Part[] {
  const { callee, args } = call;
  const reference = referenceIn(analysis, call);
  const [argument] = args.items;
  if (!reference) return [];
  if (argument && isPointer && standardNameOf(reference.targets) === 'addressof')
    return partsOf(analysis, argument, false);
  const object = callee.kind === 'member' ? partsOf(analysis, callee.object, !!callee.arrow) : [];
  if (reference.object && ownsElements(reference.object)) {
    if (isPointer) return reference.name === 'data' ? object : [];
    return /^(at|front|back|top)$/.test(reference.name) ? asElements(object) : [];
  }
  const [fn, rival] = reference.targets;
  if (fn?.kind !== 'function' || rival || !reference.resolved) return [];
  const inner = !returnTypeOf(fn).reference === isPointer ? handlesReturnedBy(fn) : [];
  const isElement = inner.some((handle) => handle.isElement);
  const isOwnData = inner.some(({ field }) => field.owner === fn.owner && !field.declaration.static);
  return [...(isOwnData ? (isElement ? asElements(object) : object) : []), ...inner];
}

/** The data members that hold the object which an expression denotes or, if `isPointer`, points to. Outermost first. */
function partsOf(analysis: Analysis, expression: Expression, isPointer: boolean): Part[] {
  const of = (inner: Expression, pointer = isPointer): Part[] => partsOf(analysis, inner, pointer);
  if (isPointer && typeIn(analysis, expression).kind === 'array') return of(expression, false);
  switch (expression.kind) {
    case 'parenthesized':
      return of(expression.inner);
    case 'cast':
      return of(expression.operand, isPointer);
    case 'conditional':
      return [...(expression.whenTrue ? of(expression.whenTrue) : []), ...of(expression.whenFalse)];
    case 'unary': {
      const { operator, operand } = expression;
      if (operator === '*') return isPointer ? [] : of(operand, true);
      if (operator !== '&' || !isPointer) return [];
      const isWhole = operand.kind === 'subscript' && operand.args.items[0]?.kind === 'literal';
      return isWhole && ownsElements(typeIn(analysis, operand.object)) ? of(operand.object, false) : of(operand, false);
    }
    case 'binary':
      return isPointer && expression.operator === '+' ? asElements(of(expression.left)) : [];
    case 'subscript':
      return !isPointer && ownsElements(typeIn(analysis, expression.object)) ? asElements(of(expression.object)) : [];
    case 'call':
      return partsOfCall(analysis, expression, isPointer);
    case 'name':
    case 'member': {
      const reference = referenceIn(analysis, expression);
      const [target] = reference?.resolved ? reference.targets : [];
      if (target?.kind === 'local' && target.initializer) {
        const isAlias = isPointer ? target.type.kind === 'pointer' : !!target.type.reference;
        const isMoved = (): boolean =>
          analysis.references.some(
            (use) => use.targets[0] === target && use.expression && effectOn(analysis, use.expression) === 'write',
          );
        return isAlias && !(isPointer && isMoved()) ? of(target.initializer) : [];
      }
      if (isPointer || target?.kind !== 'variable' || !target.owner || typeOfVariable(target).reference) return [];
      const outer = expression.kind === 'member' ? of(expression.object, !!expression.arrow) : [];
      return [...outer, { field: target, isElement: false }];
    }
    default:
      return [];
  }
}

/** Whether a result of this type lets the caller change what it refers or points to. */
function isWritableHandle(type: Type): boolean {
  if (type.reference) return type.reference === '&' && !type.const && !(type.kind === 'array' && type.of.const);
  return type.kind === 'pointer' && !type.to.const && type.to.kind !== 'function';
}

/**
 * The data members, of any class and access, on which a function returns a writable reference or pointer. What a
 * pointer or reference member leads to is not part of it. For `a.b`, both `a` and `b` count.
 */
export const handlesReturnedBy: (fn: FunctionEntity) => Handle[] = cached(
  (fn: FunctionEntity) => {
    const written = fn.declaration.returns?.kind;
    const returned = written && written !== 'builtin' ? returnTypeOf(fn) : undefined;
    if (!returned || !isWritableHandle(returned)) return [];
    return definitionsOf(fn).flatMap((definition) => {
      const analysis = analysisOf(definition);
      return [...analysis.expressions].flatMap(([expression, { statement, scope }]) => {
        if (statement?.kind !== 'return' || statement.value !== expression) return [];
        if (scope.enclosingFunction !== definition || lambdaAround(analysis, expression)) return [];
        const place = placeOf(definition.file.path, expression);
        return partsOf(analysis, expression, !returned.reference).map((part) => ({ ...part, place }));
      });
    });
  },
  () => [],
);
