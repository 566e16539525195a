import { friendsWrittenIn } from '../../../usage/access/friendship';
import type { FriendEntity } from '../../../semantics';
import type { Edit } from '../../../text/edit';
import { touches } from '../../../text/span';
import type { Action, Refactoring } from '../../../editing/action';
import { attorneyEdits } from './attorney';
import { narrowingEdits } from './narrow';
import { passkeyEdits } from './passkey';
import { restrictToCallers } from './passkey/restrict';

interface Remedy {
  id: string;
  title: string;
  edits: (friend: FriendEntity, inBatch?: boolean) => Edit[];
  isForClassesOnly?: true;
}

const remedies: readonly Remedy[] = [
  { id: 'replace-friend-with-passkey', title: 'Replace friend with passkey', edits: passkeyEdits },
  { id: 'replace-friend-with-attorney', title: 'Replace friend with attorney', edits: attorneyEdits },
  {
    id: 'narrow-friendship',
    title: 'Narrow friendship to the functions that need it',
    edits: narrowingEdits,
    isForClassesOnly: true,
  },
];

/** Each takes access away from code that may also live outside the workspace, so none is safe. */
function actionFor({ id, title, edits }: Remedy, friend: FriendEntity): Action {
  return {
    title,
    safe: false,
    refactoring: id,
    intent: { addsConst: true },
    edits: (inBatch) => edits(friend, inBatch),
  };
}

/** The ways to grant a friend class less, the best first. */
export function remediesFor(friend: FriendEntity): Action[] {
  return remedies.map((remedy) => actionFor(remedy, friend));
}

const atFriends = remedies.map((remedy): Refactoring => ({
  id: remedy.id,
  family: 'rewrite',
  title: remedy.title,
  at(model, file, offset) {
    // The body of a friend that is defined in place is not its declaration.
    const here = friendsWrittenIn(model, file).filter(
      ({ declaration, function: fn }) =>
        touches(declaration, offset) && offset < (fn?.declaration.body?.start ?? Infinity),
    );
    const friend = here.find(({ place }) => touches(place, offset)) ?? here[0];
    return !friend || (friend.function && remedy.isForClassesOnly) ? [] : [actionFor(remedy, friend)];
  },
}));

export const friendshipRefactorings: readonly Refactoring[] = [...atFriends, restrictToCallers];
