import { isSurelyUndefined } from '../friend-faults';
import { friendName, friendPlace, friendsWrittenIn } from '../../../usage/access/friendship';
import { displayName } from '../../../semantics';
import { removeFriend } from '../fixes/remove-friend';
import type { Rule } from '../../rule';

const fixTitle = 'Remove undefined friend';

export const friendUndefined: Rule = {
  id: 'friend-undefined',
  severity: 'strict',
  explanation: {
    summary: 'Nothing in the workspace defines a friend.',
    why: 'It is usually left over from a rename or a deletion. Anyone can now define that name and gain full access.',
    fine: 'The friend may be defined in code outside the workspace, which is why the fix is unsafe. The rule is silent for template parameters, for names that an unseen header or a macro may define, for names that other code uses or declares, under `#if`, and in the headers of a library whose sources are elsewhere.',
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
