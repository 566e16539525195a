import {
  analysisOf,
  ancestorsOf,
  basesOf,
  declarationsOf,
  describeType,
  isLibraryVirtual,
  knowsMembersOf,
  libraryMemberKind,
  mayBeStandardMember,
  type Base,
  type ClassEntity,
  type FunctionEntity,
  type Reference,
} from '../../../semantics';
import { Refusal } from '../../../editing/action';

/** Whether a name in the function may come from the base, and would not be reached through the object. */
function mayRelyOn({ type, specifier }: Base, use: Reference, isOpen: boolean): boolean {
  const { form, name, targets, syntax, expression, implicitThis, object } = use;
  if (form !== 'name' || targets.some(({ kind }) => kind !== 'external')) return false;
  const isBare = !syntax?.qualifier && !syntax?.global && expression?.kind !== 'member';
  if (!isBare && object?.kind !== 'class') return false;
  if (!knowsMembersOf(type)) return mayBeStandardMember(type, name);
  const kind = libraryMemberKind(type, name);
  const isPublic = kind === 'instance' && isOpen && specifier.access === 'public';
  const isClassName = type.kind === 'external' && type.name.endsWith(`::${name}`);
  return isClassName || (!!kind && !(isPublic && (!isBare || implicitThis)));
}

/** Refuses a function that may override or need a member of a base which the workspace does not define. */
export function requireKnownBases(fn: FunctionEntity, cls: ClassEntity): void {
  const all = [cls, ...ancestorsOf(cls)].flatMap(basesOf);
  const isOpen = all.every(({ entity, specifier }) => !entity || specifier.access === 'public');
  const uses = declarationsOf(fn).flatMap((each) => analysisOf(each).references);
  for (const base of all.filter(({ entity }) => !entity)) {
    const { type } = base;
    const mayOverride = knowsMembersOf(type) ? isLibraryVirtual(type, fn.name) : mayBeStandardMember(type, fn.name);
    if (mayOverride || uses.some((use) => mayRelyOn(base, use, isOpen)))
      throw new Refusal(
        `\`${fn.name}\` may override or use a member of \`${describeType(type)}\`, which was not found`,
        fn.place,
      );
  }
}
