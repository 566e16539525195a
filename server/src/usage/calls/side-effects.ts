import type { Expression } from '../../summary/expressions';
import { encloses, type Span } from '../../text/span';
import {
  analysisOf,
  definitionsOf,
  isConstructor,
  isCopyOrMove,
  isStream,
  isVirtual,
  libraryFamilyOf,
  typeIn,
  typeOfVariable,
  unknownType,
  type Analysis,
  type Entity,
  type FunctionEntity,
  type LocalEntity,
  type Reference,
  type Type,
  type VariableEntity,
} from '../../semantics';
import { effectOn, effectThrough, onlyReads } from '../effects/effects';

/** The variables and fields that some code touches, through the functions that it calls too. */
interface Footprint {
  reads: Set<Entity>;
  writes: Set<Entity>;
  /** It calls a library or the system, whose state is one more thing that is read and written. */
  outside: boolean;
  /** It may read, or write, whatever a pointer can lead to: through one, or in code that could not be followed. */
  readsAny: boolean;
  writesAny: boolean;
  /** It calls code that could not be followed. */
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

const isStatic = ({ declaration }: LocalEntity): boolean => 'kind' in declaration && !!declaration.static;

/** The type of what a variable leads to, if it is only a way to something else. */
function referentOf(owner: Analysis, variable: LocalEntity | VariableEntity, use: Expression): Type | undefined {
  const type = variable.kind === 'local' ? variable.type : typeOfVariable(variable);
  const parent = owner.expressions.get(use)?.parent;
  const isFollowed = parent?.kind === 'subscript' || (parent?.kind === 'unary' && parent.operator === '*');
  if (type.kind === 'pointer') return isFollowed ? type.to : undefined;
  return type.reference ? type : undefined;
}

class Tracer {
  readonly footprint: Footprint = {
    reads: new Set(),
    writes: new Set(),
    outside: false,
    readsAny: false,
    writesAny: false,
    unknown: false,
  };
  private readonly visited = new Set<unknown>();

  trace(owner: Analysis, spans: readonly Span[], depth: number): Footprint {
    for (const reference of owner.references) {
      if (spans.some((span) => encloses(span, reference.place))) this.note(owner, reference, depth);
    }
    return this.footprint;
  }

  private enter(fn: FunctionEntity, depth: number): void {
    // Copies may be elided, so no program can rely on their effects.
    if (this.visited.has(fn) || fn.declaration.defaulted || (isConstructor(fn) && isCopyOrMove(fn))) return;
    this.visited.add(fn);
    const definitions = depth > deepestCall ? [] : definitionsOf(fn);
    if (definitions.length === 0 || isVirtual(fn)) this.footprint[fn.declaration.const ? 'readsAny' : 'unknown'] = true;
    for (const definition of definitions) this.trace(analysisOf(definition), [definition.declaration], depth + 1);
  }

  private note(owner: Analysis, reference: Reference, depth: number): void {
    const { targets, expression, unevaluated, call, form } = reference;
    const [target] = targets;
    if (unevaluated || form === 'destroy') return;
    if (target?.kind === 'variable' || target?.kind === 'local') {
      if (expression) this.touch(owner, target, expression, depth);
    } else if (target?.kind === 'function') {
      if (call ?? form !== 'name') for (const fn of targets) if (fn.kind === 'function') this.enter(fn, depth);
    } else if (form === 'name' && (!target || target.kind === 'external')) {
      const isStreamed = !!expression && isStream(typeIn(owner, expression));
      if (call ? !isPureLibraryCall(reference) : isStreamed) this.footprint.outside = true;
    }
  }

  private touch(owner: Analysis, variable: LocalEntity | VariableEntity, use: Expression, depth: number): void {
    const { footprint } = this;
    const { type = unknownType, parent } = owner.expressions.get(use) ?? {};
    if (parent?.kind === 'call' && parent.callee === use && type.kind !== 'class') {
      // A lambda of this very function is followed. Any other callable may do anything.
      if (type.kind !== 'lambda' || type.scope.file !== owner.entity.file) footprint.unknown = true;
      else if (!encloses(owner.entity.declaration, type.expression)) footprint.unknown = true;
      else if (!this.visited.has(type.expression)) {
        this.visited.add(type.expression);
        this.trace(owner, [type.expression], depth);
      }
    }
    const referent = referentOf(owner, variable, use);
    const effect = referent && type.kind === 'pointer' ? effectThrough(owner, use) : effectOn(owner, use);
    const writes = !(referent ?? type).const && !onlyReads(effect);
    // What is done to an object of a class shows in the fields that are touched.
    if (referent && referent.kind !== 'class') footprint[writes ? 'writesAny' : 'readsAny'] = true;
    if (variable.kind === 'variable' || depth === 0 || isStatic(variable))
      footprint[writes ? 'writes' : 'reads'].add(variable);
  }
}

/** Whether code other than its own name may reach a variable. */
function isExposed(analysis: Analysis, variable: Entity): boolean {
  if (variable.kind === 'variable') return !variable.declaration.constexpr && !variable.declaration.type.const;
  if (variable.kind !== 'local' || isStatic(variable) || variable.type.reference) return true;
  const lambdas = [...analysis.expressions.keys()].filter(({ kind }) => kind === 'lambda');
  return analysis.references.some(({ targets, expression, place }) => {
    if (targets[0] !== variable || !expression) return false;
    const isCaptured = lambdas.some((lambda) => encloses(lambda, place) && !encloses(lambda, variable.place));
    return isCaptured || (variable.type.kind === 'builtin' && effectOn(analysis, expression) === 'escape');
  });
}

function disturbs(analysis: Analysis, writer: Footprint, other: Footprint): boolean {
  const touched = [...other.reads, ...other.writes];
  const exposes = (variables: Iterable<Entity>): boolean => [...variables].some((each) => isExposed(analysis, each));
  const reachesAny = other.readsAny || other.writesAny || other.unknown;
  if (touched.some((variable) => writer.writes.has(variable))) return true;
  if ((writer.outside || writer.unknown) && other.outside) return true;
  return writer.unknown || writer.writesAny ? reachesAny || exposes(touched) : reachesAny && exposes(writer.writes);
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
  const [first, second] = [new Tracer().trace(analysis, [object], 0), new Tracer().trace(analysis, args, 0)];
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
  return disturbs(analysis, first, second) || disturbs(analysis, second, first);
}
