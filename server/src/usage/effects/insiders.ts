import { definedClasses, targetOfFriend } from '../access/friend-targets';
import {
  cached,
  displayName,
  filesMentioningNear,
  friendsOf,
  twinsOf,
  type ClassEntity,
  type DeclaredEntity,
} from '../../semantics';
import { damageIn, type Doubt } from '../doubt';
import type { SourceFile } from '../../index/source-file';

/** All the code that may use a class's private members: its own and that of its friends. */
export interface Insiders {
  parts: readonly DeclaredEntity[];
  /** Why there may be more of it. */
  doubt?: Doubt;
}

function damageAmong(parts: readonly DeclaredEntity[]): Doubt | undefined {
  for (const { file, declaration } of parts) {
    const place = damageIn(file, declaration);
    if (place) return { reason: 'part of the code with access could not be parsed', place };
  }
  return undefined;
}

export const insidersOf = cached((cls: ClassEntity): Insiders => {
  const groups = [definedClasses([cls]), ...friendsOf(cls).map(targetOfFriend)];
  const parts = [...new Set(groups.flatMap((group) => group.parts))];
  const [twin] = twinsOf(cls);
  const doubt =
    groups.flatMap(({ doubts }) => doubts)[0] ??
    (twin && { reason: `\`${displayName(cls)}\` has a second definition`, place: twin.place }) ??
    damageAmong(parts);
  return { parts, doubt };
});

/** The files that spell a class's name and another word. */
export function filesMentioningBoth(cls: ClassEntity, word: string): SourceFile[] {
  const withClass = new Set(filesMentioningNear(cls, cls.name));
  return filesMentioningNear(cls, word).filter((file) => withClass.has(file));
}

/** Whether code outside the class around it can name a class. */
export function isReachable(cls: ClassEntity): boolean {
  return !cls.owner || (cls.access !== 'private' && isReachable(cls.owner));
}
