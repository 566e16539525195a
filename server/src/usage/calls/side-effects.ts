import type { Expression } from '../../summary/expressions';
import { encloses, type Span } from '../../text/span';
import {
  analysisOf,
  definitionsOf,
  isConstructor,
  isCopyOrMove,
  isVirtual,
  libraryFamilyOf,
  typeIn,
  type Analysis,
  type Entity,
  type FunctionEntity,
  type Reference,
} from '../../semantics';
import { effectOn, onlyReads } from '../effects/effects';

/** The variables and fields that some code touches, through the functions that it calls too. */
interface Footprint {
  reads: Set<Entity>;
  writes: Set<Entity>;
  /** It calls a library or the system, whose state is one more thing that is read and written. */
  outside: boolean;
  /** It calls code that could not be followed, which may touch anything but locals. */
  unknown: boolean;
}

const deepestCall = 4;
const pureLibraryFunction = /^(std::)?(move|forward|min|max|abs|get|to_string|strlen|c?begin|c?end|make_\w+|string)$/;

function isPureLibraryCall({ targets, object }: Reference): boolean {
  const [target] = targets;
  if (target) return target.kind === 'external' && pureLibraryFunction.test(target.path);
  // What a container's member does to the container is counted as a use of the container.
  return !!object && !!libraryFamilyOf(object);
}

function footprintOf(analysis: Analysis, spans: readonly Span[]): Footprint {
  const footprint: Footprint = { reads: new Set(), writes: new Set(), outside: false, unknown: false };
  const visited = new Set<FunctionEntity>();
  const enter = (fn: FunctionEntity, depth: number): void => {
    // Copies may be elided, so no program can rely on their effects.
    if (visited.has(fn) || fn.declaration.defaulted || (isConstructor(fn) && isCopyOrMove(fn))) return;
    visited.add(fn);
    const definitions = isVirtual(fn) || depth > deepestCall ? [] : definitionsOf(fn);
    if (definitions.length === 0 && !fn.declaration.const) footprint.unknown = true;
    for (const definition of definitions) {
      const inner = analysisOf(definition);
      for (const reference of inner.references) note(inner, reference, depth + 1);
    }
  };
  const note = (owner: Analysis, reference: Reference, depth: number): void => {
    const { targets, expression, unevaluated, call, form } = reference;
    if (unevaluated || form === 'destroy') return;
    const [target] = targets;
    if (target?.kind === 'variable' || (target?.kind === 'local' && depth === 0)) {
      if (!expression) return;
      const writes = !typeIn(owner, expression).const && !onlyReads(effectOn(owner, expression));
      footprint[writes ? 'writes' : 'reads'].add(target);
    } else if (target?.kind === 'function') {
      if (call ?? form !== 'name') for (const fn of targets) if (fn.kind === 'function') enter(fn, depth);
    } else if (call && form === 'name' && (!target || target.kind === 'external') && !isPureLibraryCall(reference)) {
      footprint.outside = true;
    }
  };
  for (const reference of analysis.references) {
    if (spans.some((span) => encloses(span, reference.place))) note(analysis, reference, 0);
  }
  return footprint;
}

function disturbs(writer: Footprint, other: Footprint): boolean {
  const touched = [...other.reads, ...other.writes];
  if (touched.some((variable) => writer.writes.has(variable))) return true;
  if (writer.outside && other.outside) return true;
  return writer.unknown && (other.unknown || other.outside || touched.some(({ kind }) => kind !== 'local'));
}

/** Whether finding an object reads nothing: it is named, or is a field of one that is. */
function hasFixedAddress(expression: Expression): boolean {
  if (expression.kind === 'parenthesized') return hasFixedAddress(expression.inner);
  if (expression.kind === 'unary') return expression.operator === '*' && expression.operand.kind === 'this';
  if (expression.kind !== 'member') return expression.kind === 'name';
  return expression.arrow ? expression.object.kind === 'this' : hasFixedAddress(expression.object);
}

/** Whether it may matter that the object of a call, or the pointer to it, is evaluated before the arguments. */
export function orderMatters(
  analysis: Analysis,
  object: Expression,
  arrow: boolean,
  args: readonly Expression[],
): boolean {
  if (args.length === 0 || object.kind === 'this' || (!arrow && hasFixedAddress(object))) return false;
  const [first, second] = [footprintOf(analysis, [object]), footprintOf(analysis, args)];
  // The call itself is the write that a named pointer or container is marked with, and it comes last either way.
  for (const reference of analysis.references) {
    const {
      expression,
      targets: [target],
    } = reference;
    const parent = expression && analysis.expressions.get(expression)?.parent;
    const isReachedInto = parent?.kind === 'member' ? parent.object === object : parent?.kind === 'subscript';
    if (target && isReachedInto && encloses(object, reference.place) && first.writes.delete(target))
      first.reads.add(target);
  }
  return disturbs(first, second) || disturbs(second, first);
}
