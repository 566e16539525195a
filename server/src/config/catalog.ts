import { ruleGroups } from '../topics';
import type { Rule } from '../topics/rule';
import { didYouMean } from './did-you-mean';

/** What the config and the manual know about a rule. */
export type RuleInfo = Omit<Rule, 'check'>;

export const unusedSuppression: RuleInfo = {
  id: 'suppression-unused',
  severity: 'info',
  explanation: {
    summary: 'A suppression comment silences nothing.',
    why: 'It misleads readers, and it will hide the next real finding that lands on its line.',
    fine: 'A suppression of a rule that is switched off is not reported, since another preset may need it.',
    bad: 'struct Point {\n  int x;  // confidant-ignore friend-unused: needed by the tests\n};\n',
    good: 'struct Point {\n  int x;\n};\n',
    fixes: ['Remove unused suppression'],
  },
};

export const unknownSuppression: RuleInfo = {
  id: 'suppression-unknown',
  severity: 'warning',
  explanation: {
    summary: 'A `confidant-ignore` comment names no rule, or one that does not exist.',
    why: 'It silences nothing, though its author believes that it does.',
    fine: 'Names in `NOLINT(...)` that Confidant does not know belong to other tools and are left alone.',
    bad: 'struct Log {};\nclass Account {\n  friend struct Log;  // confidant-ignore freind-unused: for plug-ins\n  int balance;\n};\n',
    good: 'struct Log {};\nclass Account {\n  friend struct Log;  // confidant-ignore friend-unused: for plug-ins\n  int balance;\n};\n',
  },
};

/** Every id that a finding can carry, grouped as in the manual. */
export const catalog: readonly { title: string; rules: readonly RuleInfo[] }[] = [
  ...ruleGroups,
  { title: 'Suppressions', rules: [unusedSuppression, unknownSuppression] },
];

export const knownRules: readonly RuleInfo[] = catalog.flatMap((group) => group.rules);

const rulesById = new Map(knownRules.map((rule) => [rule.id, rule]));

export function ruleNamed(id: string): RuleInfo | undefined {
  return rulesById.get(id);
}

export function unknownRuleMessage(id: string): string {
  return `unknown rule \`${id}\`${didYouMean(id, [...rulesById.keys()])}`;
}
