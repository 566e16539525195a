import { templateParametersOf } from '../names/classes';
import { qualifiedName, type ClassEntity } from '../entities';
import { asLibraryTemplate, libraryFamilyOf, standardClasses } from '../library/classes';
import { possibilitiesOf } from './arithmetic';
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
  if (a.kind === 'external' && b.kind === 'external') {
    const isSpelledAlike = a.name === b.name || lastPartOf(a.name) === lastPartOf(b.name);
    const [left, right] = isSpelledAlike ? [a, b] : [asLibraryTemplate(a), asLibraryTemplate(b)];
    if (isSpelledAlike || left.name === right.name)
      return sameQualifiers ? compareAll(left.args, right.args, 'maybe', depthShift) : 'different';
  }
  if (a.kind === 'external' || b.kind === 'external') {
    // An unseen name may be an alias of anything, but a standard one is no class of the user's.
    const excludes = (external: Type, other: Type): boolean => {
      if (external.kind !== 'external') return false;
      const isClass = standardClasses.has(external.name) && libraryFamilyOf(external) !== 'iterator';
      if (other.kind === 'external') return isClass && !!libraryFamilyOf(other);
      return isClass || (external.name.startsWith('std::') && (other.kind === 'class' || other.kind === 'enum'));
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
    // Two names that vary between the same types, such as a character type and its literals, are taken to vary together.
    if (a.name === b.name || (a.among && a.among === b.among)) return 'same';
    return possibilitiesOf(a).some((name) => possibilitiesOf(b).includes(name)) ? 'maybe' : 'different';
  }
  if (a.kind === 'parameter' && b.kind === 'parameter') {
    const same = a.entity.position === b.entity.position && a.entity.depth === b.entity.depth + depthShift;
    return same ? 'same' : 'different';
  }
  if (a.kind === 'lambda' && b.kind === 'lambda') return a.expression === b.expression ? 'same' : 'different';
  return compareAll(componentsOf(a), componentsOf(b), 'different', depthShift);
}
