import { cached } from './cache';
import { isDefinedClass, templateParametersOf, variantsOf } from './classes';
import type { ClassEntity } from './entities';
import { allSame, compareTypes, isSameClass, type Sameness } from './type-comparison';
import { bind, resolveArgument } from './type-resolution';
import { componentsOf, isDependent, isOpaque, unknownType, type Bindings, type ClassType, type Type } from './types';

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

function match(cls: ClassEntity, args: readonly Type[]): Match {
  const parameters = templateParametersOf(cls);
  const deduced: (Type | undefined)[] = parameters.map(() => undefined);
  const isPack = (type: Type | undefined): boolean => type?.kind === 'parameter' && !!type.entity.declaration.pack;

  const matchAll = (patterns: readonly Type[], actual: readonly Type[], unequalLength: Sameness): Sameness => {
    const endsInPack = isPack(patterns.at(-1));
    const fixed = endsInPack ? patterns.slice(0, -1) : patterns;
    const fits = endsInPack ? actual.length >= fixed.length : actual.length === fixed.length;
    const results = fixed.flatMap((pattern, at) => (actual[at] ? matchOne(pattern, actual[at]) : []));
    return allSame([fits ? 'same' : actual.some(isOpaque) ? 'maybe' : unequalLength, ...results]);
  };
  const matchOne = (pattern: Type, actual: Type): Sameness => {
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
      deduced[pattern.entity.position] = { ...actual, reference: undefined, const: actual.const && !pattern.const };
      return 'same';
    }
    const bare = (type: Type): Type => ('args' in type ? { ...type, args: [] } : type);
    if (pattern.kind !== actual.kind || componentsOf(pattern).length === 0) {
      return pattern.kind === 'parameter' ? 'maybe' : compareTypes(pattern, actual);
    }
    if (!pattern.const !== !actual.const || pattern.reference !== actual.reference) return 'different';
    if (pattern.kind === 'class' && actual.kind === 'class' && !isSameClass(pattern.entity, actual.entity))
      return 'different';
    const head = pattern.kind === 'external' ? compareTypes(bare(pattern), bare(actual)) : 'same';
    return head === 'same'
      ? matchAll(componentsOf(pattern), componentsOf(actual), 'args' in pattern ? 'maybe' : 'different')
      : head;
  };
  const sameness = matchAll(patternOf(cls), args, 'maybe');
  // A constraint may still reject it.
  return {
    cls,
    deduced,
    sameness: sameness === 'same' && cls.declaration.templates?.at(-1)?.requires ? 'maybe' : sameness,
  };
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
  if (isHopeless) return { kind: 'class', entity: primary, args, outer, uncertain: true };
  const possible = contenders(primary, args);
  const hasPrimary = isDefinedClass(primary) && !isSpecialisation(primary);
  if (possible.length === 0)
    return { kind: 'class', entity: primary, args, outer, uncertain: isSpecialisation(primary) };
  const [only] = possible.length === 1 ? possible : [];
  const chosen =
    possible.find(({ cls }) => isSpelledAlike(cls)) ??
    (only && (only.sameness === 'same' || !hasPrimary) ? only : undefined);
  if (!chosen) return { kind: 'class', entity: primary, args, outer, uncertain: true };
  const uncertain = possible.length > 1 && templateParametersOf(chosen.cls).length > 0;
  return { kind: 'class', entity: chosen.cls, args, outer: bind(chosen.cls, chosen.deduced, outer), uncertain };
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
