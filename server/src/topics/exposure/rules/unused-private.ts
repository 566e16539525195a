import { classesIn, displayName, friendsOf } from '../../../semantics';
import { ownPartsOf, unusedPrivateMembersOf } from '../unused';
import { removeUnusedMember, removeUnusedTitle } from '../fixes/remove-member';
import type { Rule } from '../../rule';

const example = (extra: string): string => `class Counter {
 public:
  int next() { return ++count_; }

 private:
${extra}  int count_ = 0;
};
`;

export const unusedPrivate: Rule = {
  id: 'unused-private',
  severity: 'info',
  explanation: {
    summary: 'No member or friend uses a private function or field.',
    why: 'Nothing else can reach it, so it is dead: it is read, compiled and kept up to date for nothing, and a field takes room in every object. Often it marks a call that was forgotten. A field that constructors only initialise counts as unused.',
    fine: 'Virtual functions, special members, operators, Qt slots, `[[maybe_unused]]` members, fields whose construction or destruction may do something, padding, and the fields of a class whose size or bytes are used are never reported. The rule is silent if any member or friend is unseen, or if a macro or unparsed code could hide a use.',
    bad: example('  void reset() { count_ = 0; }\n\n'),
    good: example(''),
    fixes: [removeUnusedTitle],
  },
  *check({ model, file }) {
    for (const cls of classesIn(model, file)) {
      for (const member of unusedPrivateMembersOf(cls)) {
        const users = friendsOf(cls).length > 0 ? 'member or friend' : 'member';
        yield {
          place: member.place,
          message: `No ${users} of \`${displayName(cls)}\` uses the private ${member.kind === 'function' ? 'function' : 'field'} \`${member.name}\`.`,
          related: ownPartsOf(member)
            .filter((part) => part !== member)
            .map(({ place }) => ({ place, message: 'It is defined here.' })),
          fixes: [removeUnusedMember(member, cls)],
          unnecessary: true,
        };
      }
    }
  },
};
