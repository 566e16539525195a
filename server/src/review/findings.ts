import { optionOf, severityOf, type Config } from '../config/config';
import type { Model } from '../semantics';
import type { SourceFile } from '../index/source-file';
import { rules as allRules } from '../topics';
import type { Problem, Rule, Severity } from '../topics/rule';
import { comparePlaces } from '../text/span';
import { runSteps } from './steps';
import { applySuppressions } from './suppressions';

export interface Finding extends Problem {
  /** The rule's id. */
  rule: string;
  severity: Severity;
}

/** A rule, or one of its fixes, threw or ran out of time. */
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
  const problems = runSteps(
    model,
    file,
    rules.filter((rule) => severityOf(config, rule)),
    (rule) => [...rule.check({ model, file, option: (name) => optionOf(config, rule, name) })],
    (rule, error) => onRuleError({ rule: rule.id, path: file.path, error }),
  );
  const findings = [...problems].flatMap(([rule, own]): Finding[] => {
    const severity = severityOf(config, rule);
    return severity ? own.map((problem) => ({ ...problem, rule: rule.id, severity })) : [];
  });
  const completed = new Set([...problems.keys()].map(({ id }) => id));
  return applySuppressions(file, findings, completed, config).sort((a, b) => comparePlaces(a.place, b.place));
}
