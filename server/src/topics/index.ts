import { callablesRules } from './callables/rules';
import { exposureRules } from './exposure/rules';
import { friendshipRules } from './friendship/rules';
import { placementRules } from './placement/rules';
import type { Rule } from './rule';

export const ruleGroups: readonly { title: string; rules: readonly Rule[] }[] = [
  { title: 'Friendship', rules: friendshipRules },
  { title: 'Member or non-member', rules: placementRules },
  { title: 'Exposure', rules: exposureRules },
  { title: 'Comparators, functors and callbacks', rules: callablesRules },
];

export const rules: readonly Rule[] = ruleGroups.flatMap((group) => group.rules);
