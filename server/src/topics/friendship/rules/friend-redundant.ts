import { faultOf } from '../friend-faults';
import { friendName, friendPlace, friendsWrittenIn } from '../../../usage/access/friendship';
import { displayName } from '../../../semantics';
import { removeFriend } from '../fixes/remove-friend';
import type { Rule } from '../../rule';

const fixTitle = 'Remove redundant friend';

export const friendRedundant: Rule = {
  id: 'friend-redundant',
  severity: 'info',
  explanation: {
    summary: 'A friend declaration names the class itself, one of its own nested classes, or an earlier friend again.',
    why: 'It grants nothing: a class and, since C++11, its nested classes already have full access. It makes the list of friends look longer than it is.',
    fine: 'The code must still build as C++98, where a nested class had no access of its own.',
    silent: 'Other specialisations of the same template, and a repeat in another `#if` branch.',
    bad: `class List {
  class Cursor {
    int size(const List& list) const { return list.size_; }
  };
  friend class Cursor;
  int size_ = 0;
};
`,
    good: `class List {
  class Cursor {
    int size(const List& list) const { return list.size_; }
  };
  int size_ = 0;
};
`,
    fixes: [fixTitle],
  },
  *check({ model, file }) {
    for (const friend of friendsWrittenIn(model, file)) {
      const fault = faultOf(friend);
      if (fault?.kind !== 'self' && fault?.kind !== 'nested' && fault?.kind !== 'repeat') continue;
      const [name, grantor] = [friendName(friend), displayName(friend.owner)];
      const messages = {
        self: `\`${grantor}\` befriends itself, which grants nothing.`,
        nested: `\`${name}\` is a member of \`${grantor}\`, so it has access without being a friend.`,
        repeat: `\`${name}\` is already a friend of \`${grantor}\`.`,
      };
      yield {
        place: friendPlace(friend),
        message: messages[fault.kind],
        related:
          fault.kind === 'repeat' ? [{ place: friendPlace(fault.first), message: 'It is first befriended here.' }] : [],
        fixes: [removeFriend(friend, fixTitle, true)],
        unnecessary: true,
      };
    }
  },
};
