import { overlaps } from '../text/span';
import { withComments } from '../editing/comments';
import { isSameEntity } from '../usage/usages';
import { narrowingsOf, type Narrowing } from './exposure/least-access';
import { restrictAccess } from './exposure/fixes/restrict-access';
import { returnConst } from './exposure/fixes/return-const';
import { leakingMembersOf } from './exposure/rules/leaked-handle';
import { removeFriend } from './friendship/fixes/remove-friend';
import { faultOf } from './friendship/friend-faults';
import { moveToNonMember } from './placement/fixes/move';
import { needlessMembersOf } from './placement/rules/prefer-non-member';
import { isPublished } from '../usage/marks';
import { goesThrough } from './rule';
import {
  analysisOf,
  declarationsOf,
  friendsOf,
  overloadsIn,
  type ClassEntity,
  type DeclaredEntity,
  type Entity,
  type FriendEntity,
  type FunctionEntity,
} from '../semantics';

/** The steps that are proven for a class. The fix of each goes through. */
export interface Tightening {
  /** They need no access, or have it anyway. */
  friends: FriendEntity[];
  narrowings: Narrowing[];
  /** They return a writable handle that nobody writes through. */
  handles: FunctionEntity[];
  /** They can leave the class, also after the other steps. */
  moves: FunctionEntity[];
}

/** Its author has said, with a suppression comment, that it is meant as it is. */
function isVouchedFor({ file, declaration }: DeclaredEntity): boolean {
  return file.summary.suppressionComments.some(
    (comment) => /confidant-ignore(?!-file)/.test(comment.text) && overlaps(comment, withComments(file, declaration)),
  );
}

function isNeedless(friend: FriendEntity): boolean {
  const isFault = /^(unused|self|nested|repeat)$/.test(faultOf(friend)?.kind ?? '');
  return isFault && !isVouchedFor(friend) && goesThrough(removeFriend(friend, '', true));
}

export function tighteningOf(cls: ClassEntity): Tightening {
  const friends = friendsOf(cls).filter(isNeedless);
  if (isPublished(cls)) return { friends, narrowings: [], handles: [], moves: [] };
  const narrowings = narrowingsOf(cls).filter(
    (narrowing) => !isVouchedFor(narrowing.member) && goesThrough(restrictAccess(narrowing)),
  );
  const isNarrowed = (entity: Entity): boolean => narrowings.some(({ member }) => isSameEntity(member, entity));
  const staysOnPublicGround = (fn: FunctionEntity): boolean =>
    !isNarrowed(fn) &&
    !isVouchedFor(fn) &&
    !declarationsOf(fn).some((each) => analysisOf(each).references.some(({ targets }) => targets.some(isNarrowed)));
  return {
    friends,
    narrowings,
    handles: leakingMembersOf(cls).filter(
      (fn) => !isNarrowed(fn) && !isVouchedFor(fn) && goesThrough(returnConst(fn, cls)),
    ),
    moves: needlessMembersOf(cls).filter(
      (fn) => overloadsIn(cls, fn.name).every(staysOnPublicGround) && goesThrough(moveToNonMember(fn, cls)),
    ),
  };
}
