import { isSetByUser, severityOf, type Config } from '../config/config';
import { Refusal, type Action } from '../editing/action';
import type { Problem, Rule, Severity } from '../topics/rule';

/** Whether the user wants all that a rule finds, and not only what a first run should show. */
export function wantsAllOf(config: Config, rule: Rule): boolean {
  return config.preset === 'strict' || isSetByUser(config, rule.id);
}

/** By the action's own guards. It runs within the budget of its rule. */
function goesThrough(fix: Action): boolean {
  try {
    fix.edits();
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/** Undefined if the problem is not shown. */
export function severityOfProblem(config: Config, rule: Rule, { level, fixes = [] }: Problem): Severity | undefined {
  if (level === 'retired') return undefined;
  const severity = severityOf(config, { ...rule, severity: level ?? rule.severity });
  if (severity !== 'hint' || fixes.length === 0 || wantsAllOf(config, rule)) return severity;
  // A hint is an offer, so it is not made if it would be refused.
  return fixes.some(goesThrough) ? severity : undefined;
}
