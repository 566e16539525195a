import { suppressionsIn } from './suppressions-parse';
import { rules as allRules } from '../topics';
import { severityOfProblem, wantsAllOf } from './levels';
import { optionOf, severityOf, type Config } from '../config/config';
import type { Model } from '../semantics';
import type { SourceFile } from '../index/source-file';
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
  const suppressions = suppressionsIn(file);
  const judge = (rule: Rule) => {
    const thorough = wantsAllOf(config, rule) || suppressions.some((each) => each.rule === rule.id);
    const problems = rule.check({ model, file, thorough, option: (name) => optionOf(config, rule, name) });
    return [...problems].map((problem) => ({
      ...problem,
      rule: rule.id,
      severity: severityOfProblem(config, rule, problem),
    }));
  };
  const results = runSteps(
    model,
    file,
    rules.filter((rule) => severityOf(config, rule)),
    judge,
    (rule, error) => onRuleError({ rule: rule.id, path: file.path, error }),
  );
  const completed = new Set([...results.keys()].map(({ id }) => id));
  const heard = applySuppressions(file, suppressions, [...results.values()].flat(), completed, config);
  return heard.sort((a, b) => comparePlaces(a.place, b.place));
}
