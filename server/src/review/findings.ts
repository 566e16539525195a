import { optionOf, severityOf, type Config } from '../config/config';
import type { Model } from '../semantics';
import type { SourceFile } from '../index/source-file';
import { rules as allRules } from '../topics';
import type { Problem, Rule, Severity } from '../topics/rule';
import { comparePlaces } from '../text/span';
import { applySuppressions } from './suppressions';

export interface Finding extends Problem {
  /** The rule's id. */
  rule: string;
  severity: Severity;
}

/** A rule, or one of its fixes, threw. */
export interface RuleError {
  rule: string;
  path: string;
  error: unknown;
}

/** The findings of one file that no comment silences, in source order. */
export function findingsOf(
  model: Model,
  file: SourceFile,
  config: Config,
  onRuleError: (failure: RuleError) => void,
  rules: readonly Rule[] = allRules,
): Finding[] {
  if (!file.isCpp) return [];
  const findings: Finding[] = [];
  const completed = new Set<string>();
  for (const rule of rules) {
    const severity = severityOf(config, rule);
    if (!severity) continue;
    try {
      const problems = [...rule.check({ model, file, option: (name) => optionOf(config, rule, name) })];
      for (const problem of problems) findings.push({ ...problem, rule: rule.id, severity });
      completed.add(rule.id);
    } catch (error) {
      onRuleError({ rule: rule.id, path: file.path, error });
    }
  }
  return applySuppressions(file, findings, completed, config).sort((a, b) => comparePlaces(a.place, b.place));
}
