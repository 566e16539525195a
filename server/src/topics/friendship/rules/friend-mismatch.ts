import { faultOf } from '../friend-faults';
import { friendName, friendPlace, friendsWrittenIn } from '../../../usage/access/friendship';
import {
  hasSameQualifiers,
  namespaceOf,
  qualifiedName,
  templateParametersOf,
  type ClassEntity,
  type FriendEntity,
  type FunctionEntity,
} from '../../../semantics';
import { befriend } from '../fixes/befriend';
import type { Rule } from '../../rule';

function differenceOf(friend: FriendEntity, twin: ClassEntity | FunctionEntity): string {
  if (twin.scope.block.internal) return 'is in an unnamed namespace';
  if (!twin.owner && namespaceOf(twin) !== namespaceOf(friend)) return 'is in another namespace';
  if (templateParametersOf(twin).length !== templateParametersOf(friend).length) return 'has another template head';
  const differsInConstness = friend.function && twin.kind === 'function' && !hasSameQualifiers(friend.function, twin);
  return differsInConstness ? 'has other qualifiers' : 'has other parameters';
}

export const friendMismatch: Rule = {
  id: 'friend-mismatch',
  severity: 'warning',
  explanation: {
    summary: 'Nothing defines a friend, while a near twin of it needs the access.',
    why: 'A friend declaration that differs in a parameter, a `const`, the namespace or the template head silently declares something new. The compiler then complains far away, that a member is private or that a symbol is undefined.',
    fine: 'The friend is defined outside the workspace, and the twin is never compiled with this class.',
    silent: 'A twin that may use nothing non-public, or that has another right to it.',
    bad: `class Matrix {
  friend int trace(Matrix& matrix);
  int cells_[4] = {};
};

int trace(const Matrix& matrix) { return matrix.cells_[0] + matrix.cells_[3]; }
`,
    good: `class Matrix {
  friend int trace(const Matrix& matrix);
  int cells_[4] = {};
};

int trace(const Matrix& matrix) { return matrix.cells_[0] + matrix.cells_[3]; }
`,
    fixes: ['Befriend `twin`'],
  },
  *check({ model, file }) {
    for (const friend of friendsWrittenIn(model, file)) {
      const fault = faultOf(friend);
      if (fault?.kind !== 'mismatch') continue;
      const { twin, use } = fault;
      yield {
        place: friendPlace(friend),
        message: `Nothing defines the friend \`${friendName(friend)}\`: the \`${qualifiedName(twin)}\` that uses \`${use.member.name}\` ${differenceOf(friend, twin)}.`,
        related: [
          { place: twin.place, message: `This \`${twin.name}\` is not the friend.` },
          { place: use.reference.place, message: `It uses \`${use.member.name}\` here.` },
        ],
        fixes: [befriend(friend, twin)],
      };
    }
  },
};
