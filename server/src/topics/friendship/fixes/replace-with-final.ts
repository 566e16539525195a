import type { Seal } from '../seals';
import {
  analysisOf,
  basesOf,
  constructorsOf,
  declaredInNamespace,
  definitionsOf,
  friendsOf,
  holdsWhenever,
  isConstructor,
  isDestructor,
  isSameClass,
  isVirtual,
  membersOf,
  subclassesOf,
  type ClassEntity,
  type DeclaredEntity,
  type Reference,
} from '../../../semantics';
import { damageIn, straysIn } from '../../../usage/doubt';
import { blindSpotsFor, referencesNamed } from '../../../usage/usages';
import type { Edit } from '../../../text/edit';
import { encloses } from '../../../text/span';
import { Refusal, type Action } from '../../../editing/action';
import { withComments } from '../../../editing/comments';
import { insert } from '../../../editing/insertion';
import { removeCode } from '../../../editing/removal';
import { removeFromColonList } from '../../../editing/lists';
import { removeFriendEdits } from './remove-friend';

export const replaceWithFinalTitle = 'Replace with final';

/** Whether the member of a lock is there only to lock. */
function doesNothing(member: DeclaredEntity): boolean {
  if (member.kind === 'friend') return !member.function;
  if (member.kind !== 'function' || isVirtual(member)) return false;
  const { defaulted, deleted, body } = member.declaration;
  const isSpecial = isConstructor(member) || isDestructor(member);
  if (deleted || !(defaulted ?? body)) return false;
  const parsed = analysisOf(member).body;
  return isSpecial && !parsed?.block.statements.length && !parsed?.initializers.length;
}

function removeInitializers({ sealed, lock }: Seal, isLock: (reference: Reference) => boolean): Edit[] {
  return constructorsOf(sealed)
    .flatMap(definitionsOf)
    .flatMap((constructor) => {
      const { body, references } = analysisOf(constructor);
      const own = body?.initializers.find(({ name }) =>
        references.some((reference) => reference.place.start === name.start && isLock(reference)),
      );
      if (!body || !own) return [];
      if (own.args.items.length > 0 || constructor.declaration.fromMacro)
        throw new Refusal(`this constructor does more with \`${lock.name}\` than construct it`, constructor.place);
      return removeFromColonList(constructor.file, constructor.declaration.parameterList.end, body.initializers, own);
    });
}

function requireOnlyALock({ sealed, lock, base }: Seal): void {
  const { file, declaration } = sealed;
  const head = { start: declaration.keyAt, end: declaration.body?.start ?? declaration.end };
  const [subclass] = subclassesOf(sealed);
  const busy = membersOf(lock).find((member) => !doesNothing(member));
  const tail = { start: sealed.place.end, end: head.end };
  if (
    declaration.fromMacro ||
    straysIn(file, tail).length > 0 ||
    damageIn(file, head) ||
    !holdsWhenever(file, base.specifier, declaration)
  )
    throw new Refusal(`the head of \`${sealed.name}\` depends on the preprocessor`, sealed.place);
  if (subclass) throw new Refusal(`\`${subclass.name}\` derives from \`${sealed.name}\``, subclass.place);
  if (busy || basesOf(lock).length > 0)
    throw new Refusal(`\`${lock.name}\` does more than seal \`${sealed.name}\``, (busy ?? lock).place);
  const [blind] = blindSpotsFor(lock);
  if (blind) throw new Refusal(blind.reason, blind.place);
}

/** The lock goes with its last user, unless something else declares it too. */
function isDisposable(lock: ClassEntity): boolean {
  const { owner, declaration, scope, name } = lock;
  return (
    !owner &&
    !declaration.fromMacro &&
    !declaration.shared &&
    declaredInNamespace(scope.innermostNamespace, name).length === 1
  );
}

function editsFor(seal: Seal): Edit[] {
  const { sealed, lock, base, friend } = seal;
  const { file, declaration } = sealed;
  requireOnlyALock(seal);
  const isLock = ({ form, targets }: Reference): boolean =>
    form === 'name' && targets.some((target) => target.kind === 'class' && isSameClass(target, lock));
  const nameEnd = declaration.name?.argsEnd ?? sealed.place.end;
  const edits = [
    ...(declaration.final ? [] : [insert(file, nameEnd, ' final')]),
    ...removeFromColonList(file, nameEnd, declaration.bases, base.specifier),
    ...removeInitializers(seal, isLock),
  ];

  const isRemoved = ({ place }: Reference): boolean =>
    edits.some((edit) => edit.path === place.path && encloses(edit, place));
  const others = referencesNamed(lock.model, lock.name).filter(
    (reference) =>
      (isLock(reference) || !reference.resolved) && !isRemoved(reference) && reference.within.owner !== lock,
  );
  const sealsAnother = ({ within }: Reference): boolean =>
    within !== sealed && within.owner !== sealed && (within.kind === 'class' || isConstructor(within));
  const user = others.find((reference) => !sealsAnother(reference));
  if (user) throw new Refusal(`\`${lock.name}\` is used as more than a base`, user.place);
  if (others.length === 0 && isDisposable(lock))
    return [...edits, ...removeCode(lock.file, [withComments(lock.file, lock.declaration)])];
  const isShared = lock.declaration.templates !== undefined || friendsOf(lock).length === 1;
  return isShared ? edits : [...edits, ...removeFriendEdits(friend)];
}

/** It changes the class's layout, and may remove a class that others name. */
export function replaceWithFinal(seal: Seal): Action {
  return { title: replaceWithFinalTitle, safe: false, edits: () => editsFor(seal) };
}
