import { templateParametersOf } from '../names/classes';
import { qualifiedName, type ClassEntity } from '../entities';
import { libraryFamilyOf } from '../library/library';
import { componentsOf, parameterType, unknownType, type ClassType, type Type } from './types';

export type Sameness = 'same' | 'different' | 'maybe';

export function bothSame(a: Sameness, b: Sameness): Sameness {
  return a === 'same' || b === 'different' ? b : a;
}

export function allSame(results: readonly Sameness[]): Sameness {
  return results.reduce(bothSame, 'same');
}

/** Whether two entities are one class or one template: specialisations and `#if` twins count, namesakes do not. */
export function isSameClass(a: ClassEntity, b: ClassEntity): boolean {
  if (a === b) return true;
  if (a.name !== b.name || a.name === '' || qualifiedName(a) !== qualifiedName(b)) return false;
  if (a.scope.enclosingFunction || b.scope.enclosingFunction) return false;
  const isTemplate = a.declaration.templates !== undefined && b.declaration.templates !== undefined;
  return a.file === b.file || a.file.isHeader || b.file.isHeader || (isTemplate && !a.scope.block.internal);
}

/** Inside a template, its bare name means the template with its own parameters. */
function argumentsOf(type: ClassType): readonly Type[] {
  if (type.args.length > 0 || type.entity.declaration.name?.args) return type.args;
  return templateParametersOf(type.entity).map(parameterType);
}

function compareAll(
  left: readonly Type[],
  right: readonly Type[],
  unequalLength: Sameness,
  depthShift: number,
): Sameness {
  let overall = left.length === right.length ? 'same' : unequalLength;
  for (let at = 0; at < left.length && at < right.length && overall !== 'different'; at++) {
    overall = bothSame(overall, compareTypes(left[at] ?? unknownType, right[at] ?? unknownType, depthShift));
  }
  return overall;
}

const lastPartOf = (name: string): string => name.slice(name.lastIndexOf(':') + 1);
const isIntegerAlias = (name: string): boolean => name.endsWith('_t') && !/^(w?char|nullptr)/.test(name);

/**
 * Compares two types, qualifiers included. Template parameters are compared by position, after adding `depthShift` to
 * the depth of those in `b`, so that the declarations of one template agree whatever they call them.
 */
export function compareTypes(a: Type, b: Type, depthShift = 0): Sameness {
  const sameQualifiers = !a.const === !b.const && a.reference === b.reference;

  if (a.kind === 'unknown' || b.kind === 'unknown') {
    const sameSpelling = a.kind === 'unknown' && b.kind === 'unknown' && a.spelling && a.spelling === b.spelling;
    if (!sameSpelling) return 'maybe';
    return sameQualifiers ? 'same' : 'different';
  }
  if (
    a.kind === 'external' &&
    b.kind === 'external' &&
    (a.name === b.name || lastPartOf(a.name) === lastPartOf(b.name))
  ) {
    return sameQualifiers ? compareAll(a.args, b.args, 'maybe', depthShift) : 'different';
  }
  if (a.kind === 'external' || b.kind === 'external') {
    // An unseen name may be an alias of anything, but a standard one is no class of the user's.
    const excludes = (external: Type, other: Type): boolean => {
      if (external.kind !== 'external' || !external.name.startsWith('std::')) return false;
      const isClass = !/^(iterator|plain)$/.test(libraryFamilyOf(external) ?? 'plain');
      if (other.kind !== 'external') return isClass || other.kind === 'class' || other.kind === 'enum';
      return isClass && (libraryFamilyOf(other) ?? libraryFamilyOf(external)) !== libraryFamilyOf(external);
    };
    return excludes(a, b) || excludes(b, a) ? 'different' : 'maybe';
  }
  if (a.kind === 'value' || b.kind === 'value') {
    if (a.kind !== 'value' || b.kind !== 'value') return 'maybe';
    const areLiterals = [/^(true|false)$/, /^(0|[1-9]\d*)$/].some((form) => form.test(a.text) && form.test(b.text));
    return a.text === b.text ? 'same' : areLiterals ? 'different' : 'maybe';
  }
  if (!sameQualifiers || a.kind !== b.kind) return 'different';
  if (a.kind === 'class' && b.kind === 'class') {
    return isSameClass(a.entity, b.entity)
      ? compareAll(argumentsOf(a), argumentsOf(b), 'maybe', depthShift)
      : 'different';
  }
  if (a.kind === 'enum' && b.kind === 'enum') {
    return qualifiedName(a.entity) === qualifiedName(b.entity) ? 'same' : 'different';
  }
  if (a.kind === 'builtin' && b.kind === 'builtin') {
    if (a.name === b.name) return 'same';
    const isInteger = (name: string): boolean => !/void|bool|float|double|nullptr/.test(name);
    const mayAlias = (isIntegerAlias(a.name) || isIntegerAlias(b.name)) && isInteger(a.name) && isInteger(b.name);
    return mayAlias ? 'maybe' : 'different';
  }
  if (a.kind === 'parameter' && b.kind === 'parameter') {
    const same = a.entity.position === b.entity.position && a.entity.depth === b.entity.depth + depthShift;
    return same ? 'same' : 'different';
  }
  if (a.kind === 'lambda' && b.kind === 'lambda') return a.expression === b.expression ? 'same' : 'different';
  return compareAll(componentsOf(a), componentsOf(b), 'different', depthShift);
}
