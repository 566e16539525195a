import type { TypeSyntax } from '../../summary/names';
import { cached } from '../cache';
import {
  ancestorsOf,
  constructorsOf,
  isDefinedClass,
  isOrDerivesFrom,
  methodsOf,
  templateParametersOf,
  unreadPartOf,
  unseenBaseOf,
  variantsOf,
} from '../names/classes';
import { membersOf } from '../names/declared';
import { isConversion, isInstanceMember, type ClassEntity, type FunctionEntity } from '../entities';
import { callParametersOf, compareParameters, compareSignatures, parameterTypesOf } from '../names/functions';
import { libraryFamilyOf } from '../library/library';
import { compareTypes } from './type-comparison';
import { bind, resolveType } from './type-resolution';
import { decayed, isDependent, isOpaque, qualified, type Bindings, type Type } from './types';

/** `exact` ignores const and references. `none` is only said when it is certain. */
export type Fit = 'exact' | 'converted' | 'unknown' | 'none';

/** Whether every member and base of the class is known. */
export function isFullyKnown(cls: ClassEntity): boolean {
  if (!isDefinedClass(cls) || unseenBaseOf(cls)) return false;
  return [cls, ...ancestorsOf(cls)].every((each) => !unreadPartOf(each) && variantsOf(each).length === 1);
}

/** Its own conversion operators and those that it inherits. */
export const conversionsOf = cached((cls: ClassEntity) =>
  [cls, ...ancestorsOf(cls)].flatMap(methodsOf).filter(isConversion),
);

export function acceptsArity(fn: FunctionEntity, count: number): boolean {
  const parameters = callParametersOf(fn);
  const isPack = ({ type }: { type: TypeSyntax }): boolean =>
    !!type.pack || ((type.kind === 'reference' || type.kind === 'pointer') && isPack({ type: type.to }));
  const required = parameters.filter((parameter) => !parameter.default && !isPack(parameter)).length;
  return count >= required && (count <= parameters.length || !!fn.declaration.variadic || parameters.some(isPack));
}

const mayConvertFrom = cached(
  (cls: ClassEntity) =>
    !isDefinedClass(cls) ||
    !!unreadPartOf(cls) ||
    variantsOf(cls).length > 1 ||
    membersOf(cls).some((member) => member.kind === 'using') ||
    constructorsOf(cls).some((constructor) => {
      if (constructor.declaration.explicit || !acceptsArity(constructor, 1)) return false;
      const [first] = parameterTypesOf(constructor);
      return first?.kind !== 'class' || first.entity !== cls;
    }),
);

function fitPointers(from: Type, to: Type): Fit {
  if (from.const && !to.const && to.kind !== 'unknown' && !(to.kind === 'builtin' && to.name === 'char')) return 'none';
  const sameness = compareTypes(qualified(from, false, from.reference), qualified(to, false, to.reference));
  if (sameness !== 'different') return sameness === 'same' ? 'exact' : 'unknown';
  if (to.kind === 'builtin' && to.name === 'void') return 'converted';
  if (from.kind === 'pointer' || isDependent(from)) return 'unknown';
  if (from.kind !== 'class' || to.kind !== 'class') return 'none';
  if (isOrDerivesFrom(from.entity, to.entity)) return 'converted';
  return isFullyKnown(from.entity) ? 'none' : 'unknown';
}

/** How an argument fits a parameter. */
export function fitOf(argument: Type, parameter: Type): Fit {
  const [from, to] = [decayed(argument), decayed(parameter)];
  if (from.kind === 'parameter') {
    const isIt = (type: Type): boolean => type.kind === 'parameter' && type.entity === from.entity;
    if (isIt(to)) return 'exact';
    if (to.kind === 'class' && to.args.some(isIt)) return 'converted';
  }
  const needsConstructor = to.kind === 'class' && (from.kind === 'pointer' || from.kind === 'builtin');
  if (isOpaque(from) || (isDependent(to) && !needsConstructor) || to.kind === 'unknown') return 'unknown';
  if (from.kind === 'pointer' && to.kind === 'pointer') return fitPointers(from.to, to.to);
  const sameness = compareTypes(from, to);
  if (sameness === 'same') return 'exact';
  if (from.kind === 'external' && to.kind !== 'class' && to.kind !== 'external') {
    return /^(sequence|set|map|string|pair)$/.test(libraryFamilyOf(from) ?? '') ? 'none' : 'unknown';
  }
  if (to.kind === 'external' && from.kind === 'builtin' && libraryFamilyOf(to) === 'string') {
    return from.name === 'nullptr_t' || from.name === 'int' ? 'converted' : 'none';
  }
  if (to.kind === 'external' && from.kind === 'pointer' && libraryFamilyOf(to) === 'string') return 'converted';
  if (sameness === 'maybe' || (from.kind === 'class' && isDependent(from))) return 'unknown';
  if (from.kind === 'class') {
    if (to.kind === 'class' && isOrDerivesFrom(from.entity, to.entity)) return 'converted';
    if (!isFullyKnown(from.entity) || conversionsOf(from.entity).length > 0) return 'converted';
  }
  if (to.kind === 'class') return mayConvertFrom(to.entity) || from.kind === 'external' ? 'converted' : 'none';
  if (to.kind === 'external' || from.kind === 'lambda') return 'converted';
  if (from.kind === 'class' || to.kind === 'enum') return 'none';
  if (to.kind === 'builtin') return from.kind === 'pointer' && to.name !== 'bool' ? 'none' : 'converted';
  // An integer may be the literal 0, which is a null pointer.
  return from.kind === 'builtin' && !/float|double/.test(from.name) ? 'converted' : 'none';
}

export interface CallShape {
  /** Nothing when a pack expansion or macro makes their number uncertain. */
  args: readonly Type[] | undefined;
  object?: Type;
  bindings?: Bindings;
}

function preferring<T>(candidates: readonly T[], test: (candidate: T) => boolean): readonly T[] {
  const kept = candidates.filter(test);
  return kept.length > 0 ? kept : candidates;
}

/** Whether the results have the same members, so that choosing the wrong function misleads no later lookup. */
function returnAlike(a: FunctionEntity, b: FunctionEntity): boolean {
  const classOf = (type: Type): ClassEntity | undefined =>
    type.kind === 'pointer' ? classOf(type.to) : type.kind === 'class' ? type.entity : undefined;
  const [left, right] = [a, b].map(
    ({ declaration: { returns }, scope }) => returns && classOf(resolveType(returns, scope)),
  );
  // An iterator and its const twin are as alike as it gets.
  return left === right || (!!left && !!right && /iterator/i.test(left.name));
}

/** Several declarations of one function are one candidate, and default arguments may stand on any of them. */
function withoutRedeclarations(candidates: readonly FunctionEntity[]): readonly FunctionEntity[] {
  const isRepeat = (fn: FunctionEntity, position: number): boolean =>
    !fn.owner &&
    candidates
      .slice(0, position)
      .some(
        (earlier) =>
          !earlier.owner &&
          earlier.scope.innermostNamespace === fn.scope.innermostNamespace &&
          compareSignatures(earlier, fn) === 'same' &&
          returnAlike(earlier, fn),
      );
  return candidates.length > 8 ? candidates : candidates.filter((fn, position) => !isRepeat(fn, position));
}

/** Drops the overloads that surely lose. It never drops them all: code that compiles calls one of them. */
export function narrowOverloads(all: readonly FunctionEntity[], call: CallShape): readonly FunctionEntity[] {
  const { args, object, bindings } = call;
  if (all.length <= 1 || !args) return all;
  let candidates = preferring(all, (fn) => acceptsArity(fn, args.length));
  if (object?.const) {
    candidates = preferring(
      candidates,
      (fn) => !!fn.declaration.const || !isInstanceMember(fn) || !!fn.declaration.parameters[0]?.explicitObject,
    );
  }
  if (candidates.length === 1) return candidates;

  const fits = new Map(
    candidates.map((fn) => {
      const parameters = parameterTypesOf(fn, bindings);
      return [fn, args.map((type, at): Fit => (parameters[at] ? fitOf(type, parameters[at]) : 'unknown'))];
    }),
  );
  candidates = preferring(candidates, (fn) => !fits.get(fn)?.includes('none'));
  const isPerfect = (fn: FunctionEntity): boolean =>
    templateParametersOf(fn).length === 0 &&
    !!fits.get(fn)?.every((fit) => fit === 'exact') &&
    parameterTypesOf(fn, bindings).every((type) => !type.reference || (type.const && type.reference === '&'));
  const winner = candidates.find(isPerfect);
  if (winner) {
    // Arithmetic types are only approximated, so they never rule out a non-public rival of a public function.
    const isCloseCall = (fn: FunctionEntity): boolean =>
      winner.access === 'public' &&
      fn.access !== 'public' &&
      parameterTypesOf(fn, bindings).every(({ kind }, at) => kind === 'builtin' || fits.get(fn)?.[at] !== 'converted');
    candidates = preferring(candidates, (fn) => !fits.get(fn)?.includes('converted') || isCloseCall(fn));
  }
  if (object && !object.const) {
    // Constness is easily lost track of, so twins of different access both stay.
    const losesToTwin = (fn: FunctionEntity): boolean =>
      !!fn.declaration.const &&
      candidates.some(
        (twin) =>
          !twin.declaration.const &&
          !twin.declaration.refQualifier &&
          twin.access === fn.access &&
          returnAlike(twin, fn) &&
          compareParameters(twin, fn) === 'same',
      );
    candidates = preferring(candidates, (fn) => !losesToTwin(fn));
  }
  return withoutRedeclarations(candidates);
}

/** Binds a function template's parameters from its explicit arguments and from parameters like `T`, `T&` and `T*`. */
export function deduce(fn: FunctionEntity, given: readonly Type[], call: CallShape): Bindings | undefined {
  const parameters = templateParametersOf(fn);
  if (parameters.length === 0) return call.bindings;
  const deduced: (Type | undefined)[] = parameters.map((_parameter, position) => given[position]);
  const match = (pattern: Type, actual: Type | undefined): void => {
    if (!actual) return;
    if (pattern.kind === 'parameter' && parameters.includes(pattern.entity)) {
      deduced[pattern.entity.position] ??= qualified(actual, !!actual.const && !pattern.const, undefined);
    } else if (pattern.kind === 'pointer' && actual.kind === 'pointer') {
      match(pattern.to, actual.to);
    } else if ('args' in pattern && 'args' in actual && compareTypes(bare(pattern), bare(actual)) === 'same') {
      pattern.args.forEach((inner, position) => match(inner, actual.args[position]));
    }
  };
  const bare = (type: Type): Type => ({ ...decayed(type), args: [] }) as Type;
  for (const [position, pattern] of parameterTypesOf(fn).entries()) {
    const actual = call.args?.[position];
    match(pattern, actual && (pattern.reference ? actual : decayed(actual)));
  }
  return bind(fn, deduced, call.bindings);
}
