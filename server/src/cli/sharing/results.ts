import type { Locator, Result } from '../../formats/results';
import type { Project } from '../../semantics';
import { findingsOf, type RuleError } from '../../review/findings';
import type { Target } from './protocol';

/** One step of a thread's pass over the targets. */
export function resultsOf(
  { path, config }: Target,
  project: Pick<Project, 'model' | 'relieve'>,
  locator: Locator,
  onRuleError: (failure: RuleError) => void,
): Result[] {
  project.relieve();
  const model = project.model();
  const file = model.file(path);
  return file ? findingsOf(model, file, config, onRuleError).map((finding) => locator.resultOf(finding)) : [];
}
