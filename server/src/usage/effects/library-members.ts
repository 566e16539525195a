import { partsOf } from '../../summary/names';
import {
  analysisOf,
  isStandardContainer,
  libraryFamilyOf,
  libraryMemberKind,
  lookupName,
  partsOfClass,
  type ClassEntity,
  type Type,
} from '../../semantics';

/** Whether a subclass of a container adaptor reaches for the container inside it. */
export function usesProtectedMembersOf(cls: ClassEntity, base: Type): boolean {
  return (
    libraryFamilyOf(base) === 'adaptor' &&
    partsOfClass(cls)
      .flatMap((part) => analysisOf(part).references)
      .some(({ name, targets }) => libraryMemberKind(base, name) === 'protected' && targets[0]?.kind !== 'local')
  );
}

/** Resolving the bases of template metaprograms is costly, so those that cannot name a container are ruled out first. */
export function mayDeriveFromContainer({ declaration, scope }: ClassEntity): boolean {
  return declaration.bases.some(({ type }) => {
    if (type.kind !== 'named') return false;
    if (isStandardContainer({ kind: 'external', name: `std::${type.name.text}`, args: [] })) return true;
    const isComputed = partsOf(type.name).some((part) => part !== type.name && part.args);
    return !isComputed && lookupName(type.name, scope, 'type').entities[0]?.kind === 'alias';
  });
}
