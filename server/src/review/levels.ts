import { goesThrough, type Problem, type Rule, type Severity } from '../topics/rule';
import { isSetByUser, severityOf, type Config } from '../config/config';

/** Whether the user wants all that a rule finds, and not only what a first run should show. */
export function wantsAllOf(config: Config, rule: Rule): boolean {
  return config.preset === 'strict' || isSetByUser(config, rule.id);
}

/** Undefined if the problem is not shown. */
export function severityOfProblem(config: Config, rule: Rule, { level, fixes = [] }: Problem): Severity | undefined {
  if (level === 'retired') return undefined;
  const severity = severityOf(config, { ...rule, severity: level ?? rule.severity });
  if (severity !== 'hint' || fixes.length === 0 || wantsAllOf(config, rule)) return severity;
  // A hint is an offer, so it is not made if it would be refused.
  return fixes.some(goesThrough) ? severity : undefined;
}
