import { usersOf } from '../../../usage/access/users';
import { groupBy } from '../../../index/multimap';
import { restrictAccess } from '../fixes/restrict-access';
import { narrowingOf } from '../least-access';
import type { Rule } from '../../rule';
import { classesIn, displayName, methodsOf } from '../../../semantics';

const example = (label: string): string => `class Cache {
 public:
  void put(int value) {
    evict();
    value_ = value;
  }
${label}  void evict() { value_ = 0; }
${label ? '' : '\n private:\n'}  int value_ = 0;
};

void fill(Cache& cache) { cache.put(1); }
`;

export const widerThanUsed: Rule = {
  id: 'wider-than-used',
  severity: 'strict',
  explanation: {
    summary:
      'A member function is public or protected, though only its class and friends, or only those and its subclasses, use it.',
    why: 'Every public function is a promise to all callers, and every protected one to all subclasses. A step of the implementation that is left open can be called at the wrong time, and cannot change without a search of the whole project.',
    fine: 'It rounds out the interface for callers yet to come, or code outside the workspace uses it. List such headers under `published`.',
    silent:
      'Published classes; virtual functions, special members and operators; members that nothing uses, or that a friend function uses which needs no access otherwise; any that a template, a macro, a protocol or a framework may call; and a name that more than 150 files use.',
    bad: example(''),
    good: example('\n private:\n'),
    fixes: ['Make private', 'Make protected'],
    guideline: 'C.9',
  },
  *check({ model, file }) {
    for (const cls of classesIn(model, file)) {
      for (const fn of methodsOf(cls)) {
        const narrowing = narrowingOf(fn);
        if (!narrowing) continue;
        const { uses } = usersOf(fn);
        const byFriend = uses.some(({ standing }) => standing === 'friend');
        const kin = [narrowing.access === 'protected' && 'subclasses', byFriend && 'friends']
          .filter(Boolean)
          .join(' and ');
        const users = kin ? `and its ${kin} use` : 'uses';
        const byUser = groupBy(uses, ({ user }) => user);
        yield {
          place: fn.place,
          message: `\`${fn.name}\` is ${fn.access}, but only \`${displayName(cls)}\` ${users} it.`,
          related: [...byUser.values()].flatMap((uses) =>
            uses.slice(0, 1).map(({ reference, user }) => ({
              place: reference.place,
              message: `\`${displayName(user)}\` uses it here.`,
            })),
          ),
          fixes: [restrictAccess(narrowing)],
        };
      }
    }
  },
};
