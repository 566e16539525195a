import { callablesRules } from './callables';
import { exposureRules } from './exposure';
import { friendshipRules } from './friendship';
import { placementRules } from './placement';
import type { Rule } from './rule';

export const ruleGroups: readonly { title: string; rules: readonly Rule[] }[] = [
  { title: 'Friendship', rules: friendshipRules },
  { title: 'Member or non-member', rules: placementRules },
  { title: 'Exposure', rules: exposureRules },
  { title: 'Comparators, functors and callbacks', rules: callablesRules },
];

export const rules: readonly Rule[] = ruleGroups.flatMap((group) => group.rules);
