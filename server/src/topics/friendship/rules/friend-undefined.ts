import { marksOf } from '../../../usage/marks';
import { faultOf } from '../friend-faults';
import {
  classesIn,
  displayName,
  holdsWhenever,
  lacksDefinition,
  memberTableOf,
  methodsOf,
  type ClassEntity,
  type FriendEntity,
  type FunctionEntity,
} from '../../../semantics';
import { blindSpotsFor, referencesNamed } from '../../../usage/usages';
import { targetOfFriend } from '../../../usage/access/friend-targets';
import { friendName, friendPlace, friendsWrittenIn } from '../../../usage/access/friendship';
import { removeFriend } from '../fixes/remove-friend';
import type { Rule } from '../../rule';

const fixTitle = 'Remove undefined friend';

/** Whether the workspace has just the headers of a library: it lacks most definitions of the classes in this one. */
function isImplementedElsewhere({ model, file }: ClassEntity): boolean {
  const declared = classesIn(model, file)
    .flatMap(methodsOf)
    .filter(
      ({ declaration }) => !(declaration.body ?? declaration.pure ?? declaration.defaulted ?? declaration.deleted),
    );
  const lacking = declared.filter(lacksDefinition).length;
  return lacking >= 3 && lacking > declared.length / 4;
}

/** A plain declaration above the class is there so that the friend can name it. Any other announces a real function. */
function isForwardDeclaration(fn: FunctionEntity, friend: FriendEntity): boolean {
  const { file, owner, declaration } = fn;
  return (
    file === friend.file &&
    !owner &&
    declaration.start < friend.declaration.start &&
    !declaration.extern &&
    marksOf(fn).length === 0
  );
}

/** Whether a header that the workspace lacks, a macro or unparsed text may hold the definition. */
function mayBeDefinedUnseen(friend: FriendEntity): boolean {
  const { model, file, name } = friend;
  const isLibraryHeader = (target: string): boolean => /^(sys\/)?[a-z_\d]+(\.h)?$/.test(target);
  const lacksHeader = file.summary.includes.some(
    (include) =>
      !(include.angled && isLibraryHeader(include.target)) && model.tables.includes.resolve(file, include).length === 0,
  );
  const isDeclaredElsewhere =
    targetOfFriend(friend).functions.some((fn) => !fn.friendOf && !isForwardDeclaration(fn, friend)) ||
    (memberTableOf(friend.owner).has(name) && !friend.function);
  // A friend under an `#if` of its own belongs to some other build, or only to the documentation.
  if (!holdsWhenever(file, friend.declaration, friend.owner.declaration)) return true;
  if (lacksHeader || isDeclaredElsewhere || isImplementedElsewhere(friend.owner) || blindSpotsFor(friend).length > 0)
    return true;
  // A name that working code uses is defined somewhere.
  return (
    !name.startsWith('operator') &&
    referencesNamed(model, name).some(
      ({ within }) => within.kind !== 'friend' && !(within.kind === 'function' && within.friendOf),
    )
  );
}

/** Whether nothing defines the friend, as far as the workspace can tell. */
function isSurelyUndefined(friend: FriendEntity): boolean {
  return faultOf(friend)?.kind === 'undefined' && !mayBeDefinedUnseen(friend);
}

export const friendUndefined: Rule = {
  id: 'friend-undefined',
  severity: 'strict',
  explanation: {
    summary: 'Nothing in the workspace defines a friend.',
    why: 'It is usually left over from a rename or a deletion. Anyone can now define that name and gain full access.',
    fine: 'The friend is defined in code outside the workspace, which is why the fix is unsafe.',
    silent:
      'Template parameters, names that an unseen header or a macro may define, names that other code uses or that another header declares, a friend under an `#if` of its own, and the headers of a library whose sources are elsewhere.',
    bad: `class Table {
  friend class LegacyExporter;
  int rows_ = 0;
};
`,
    good: `class Table {
  int rows_ = 0;
};
`,
    fixes: [fixTitle],
  },
  *check({ model, file }) {
    for (const friend of friendsWrittenIn(model, file).filter(isSurelyUndefined)) {
      yield {
        place: friendPlace(friend),
        message: `\`${displayName(friend.owner)}\` befriends \`${friendName(friend)}\`, which nothing in the workspace defines.`,
        fixes: [removeFriend(friend, fixTitle, false)],
        unnecessary: true,
      };
    }
  },
};
