import { cached } from '../cache';
import { isDefinedClass, templateParametersOf, variantsOf } from '../names/classes';
import type { ClassEntity, TemplateParameterEntity } from '../entities';
import { bothSame, compareTypes, isSameClass, type Sameness } from './type-comparison';
import { bind, resolveArgument } from './type-resolution';
import {
  classType,
  componentsOf,
  isDependent,
  isOpaque,
  qualified,
  unknownType,
  unseenType,
  type Bindings,
  type ClassType,
  type Type,
} from './types';

export function isSpecialisation(cls: ClassEntity): boolean {
  return cls.declaration.name?.args !== undefined;
}

const specialisationsOf = cached((cls: ClassEntity) => variantsOf(cls).filter(isSpecialisation));

const patternOf = cached(
  (cls: ClassEntity) => (cls.declaration.name?.args ?? []).map((argument) => resolveArgument(argument, cls.scope)),
  () => [unknownType],
);

interface Match {
  cls: ClassEntity;
  sameness: Sameness;
  deduced: (Type | undefined)[];
}

/** What matching a specialisation's arguments has found out so far. */
interface Deduction {
  parameters: readonly TemplateParameterEntity[];
  deduced: (Type | undefined)[];
}

function matchAll(
  state: Deduction,
  patterns: readonly Type[],
  actual: readonly Type[],
  unequalLength: Sameness,
): Sameness {
  const last = patterns.at(-1);
  const endsInPack = last?.kind === 'parameter' && !!last.entity.declaration.pack;
  const fixed = endsInPack ? patterns.length - 1 : patterns.length;
  const fits = endsInPack ? actual.length >= fixed : actual.length === fixed;
  let overall = fits ? 'same' : actual.some(isOpaque) ? 'maybe' : unequalLength;
  for (let at = 0; at < fixed && at < actual.length && overall !== 'different'; at++) {
    overall = bothSame(overall, matchOne(state, patterns[at] ?? unknownType, actual[at] ?? unknownType));
  }
  return overall;
}

function matchOne(state: Deduction, pattern: Type, actual: Type): Sameness {
  const { parameters, deduced } = state;
  const isOwn = pattern.kind === 'parameter' && parameters.includes(pattern.entity);
  if (isOwn && !pattern.const && !pattern.reference) {
    const earlier = deduced[pattern.entity.position];
    deduced[pattern.entity.position] = actual;
    return !earlier ? 'same' : isOpaque(earlier) || isOpaque(actual) ? 'maybe' : compareTypes(earlier, actual);
  }
  if (isOpaque(actual) || pattern.kind === 'unknown') return 'maybe';
  if (isOwn) {
    if (pattern.reference !== actual.reference || (pattern.const && !actual.const)) {
      return actual.kind === 'external' || actual.kind === 'array' ? 'maybe' : 'different';
    }
    deduced[pattern.entity.position] = qualified(actual, !!actual.const && !pattern.const, undefined);
    return 'same';
  }
  if (pattern.kind !== actual.kind || componentsOf(pattern).length === 0) {
    return pattern.kind === 'parameter' ? 'maybe' : compareTypes(pattern, actual);
  }
  if (!pattern.const !== !actual.const || pattern.reference !== actual.reference) return 'different';
  if (pattern.kind === 'class' && actual.kind === 'class' && !isSameClass(pattern.entity, actual.entity))
    return 'different';
  const head =
    pattern.kind === 'external' && actual.kind === 'external'
      ? compareTypes(unseenType(pattern.name), unseenType(actual.name))
      : 'same';
  return head === 'same'
    ? matchAll(state, componentsOf(pattern), componentsOf(actual), 'args' in pattern ? 'maybe' : 'different')
    : head;
}

function match(cls: ClassEntity, args: readonly Type[]): Match {
  const parameters = templateParametersOf(cls);
  const deduced = new Array<Type | undefined>(parameters.length).fill(undefined);
  const sameness = matchAll({ parameters, deduced }, patternOf(cls), args, 'maybe');
  // A constraint may still reject it.
  const isConstrained = sameness === 'same' && cls.declaration.templates?.at(-1)?.requires;
  return { cls, deduced, sameness: isConstrained ? 'maybe' : sameness };
}

/** Traits have hundreds of specialisations, and most differ from the arguments in a type that needs no deduction. */
const fixedPartsOf = cached((cls: ClassEntity) => patternOf(cls).map((type) => (isDependent(type) ? undefined : type)));

function contenders(primary: ClassEntity, args: readonly Type[]): Match[] {
  const clashes = (fixed: Type | undefined, at: number): boolean => {
    const actual = args[at];
    return !!fixed && !!actual && !isDependent(actual) && compareTypes(fixed, actual) === 'different';
  };
  return specialisationsOf(primary)
    .filter((cls) => !fixedPartsOf(cls).some(clashes))
    .map((cls) => match(cls, args))
    .filter(({ sameness }) => sameness !== 'different');
}

/** With more specialisations than this, arguments that are not all known will not single one out. */
const manySpecialisations = 12;

export function hasManySpecialisations(cls: ClassEntity): boolean {
  return specialisationsOf(cls).length > manySpecialisations;
}

function primaryTemplateOf(cls: ClassEntity): ClassEntity {
  return isSpecialisation(cls) ? (variantsOf(cls).find((variant) => !isSpecialisation(variant)) ?? cls) : cls;
}

/** The class that a template-id denotes: a specialisation if the arguments surely select one, or else the primary. */
export function instantiate(template: ClassEntity, args: readonly Type[], outer: Bindings | undefined): ClassType {
  const primary = primaryTemplateOf(template);
  if (specialisationsOf(primary).length === 0) return classType(primary, args, outer);
  // This is how `template <class T> void A<T*>::f()` finds its class, and how an explicit specialisation wins.
  const isSpelledAlike = (cls: ClassEntity): boolean => {
    const pattern = patternOf(cls);
    return (
      pattern.length === args.length &&
      pattern.every((type, at) => compareTypes(type, args[at] ?? unknownType) === 'same')
    );
  };
  const isHopeless =
    hasManySpecialisations(primary) && args.some(isOpaque) && !specialisationsOf(primary).some(isSpelledAlike);
  if (isHopeless) return classType(primary, args, outer, true);
  const possible = contenders(primary, args);
  const hasPrimary = isDefinedClass(primary) && !isSpecialisation(primary);
  if (possible.length === 0) return classType(primary, args, outer, isSpecialisation(primary));
  const [only] = possible.length === 1 ? possible : [];
  const chosen =
    possible.find(({ cls }) => isSpelledAlike(cls)) ??
    (only && (only.sameness === 'same' || !hasPrimary) ? only : undefined);
  if (!chosen) return classType(primary, args, outer, true);
  const uncertain = possible.length > 1 && templateParametersOf(chosen.cls).length > 0;
  return classType(chosen.cls, args, bind(chosen.cls, chosen.deduced, outer), uncertain);
}

/** Whether the type's members are surely those of its entity, not of a specialisation or of another `#if` branch's twin. */
export function isExact(type: ClassType): boolean {
  if (type.uncertain) return false;
  const variants = variantsOf(type.entity);
  return (
    variants.length === 1 ||
    isSpecialisation(type.entity) ||
    variants.length - specialisationsOf(type.entity).length === 1
  );
}

/** The definitions that a class type may stand for. A template's bare name stands for all of them. */
export function possibleDefinitionsOf(type: ClassType): ClassEntity[] {
  const variants = variantsOf(type.entity).filter(isDefinedClass);
  if (type.args.length === 0) return variants;
  const possible = contenders(primaryTemplateOf(type.entity), type.args).map(({ cls }) => cls);
  const isSettled = isSpecialisation(type.entity) && !type.uncertain;
  return variants.filter((variant) => (isSpecialisation(variant) ? possible.includes(variant) : !isSettled));
}
