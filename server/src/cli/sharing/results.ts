import { planOf, type Action } from '../../editing/action';
import type { Locator, Result } from '../../formats/results';
import type { Project } from '../../semantics';
import { findingsOf, type RuleError } from '../../review/findings';
import type { Target } from './protocol';

/** One step of a thread's pass over the targets. */
export function resultsOf(
  { path, config, listsFixes }: Target,
  project: Pick<Project, 'model' | 'relieve'>,
  locator: Locator,
  onRuleError: (failure: RuleError) => void,
): Result[] {
  project.relieve();
  const model = project.model();
  const file = model.file(path);
  const findings = file ? findingsOf(model, file, config, onRuleError) : [];
  // All are located first, since a plan that runs out of time voids the model.
  const results = findings.map((finding) => locator.resultOf(finding));
  return results.map((result, at) => ({
    ...result,
    fixes: result.fixes.flatMap((listed, which) => {
      const action = listsFixes && project.model() === model ? findings[at]?.fixes?.[which] : undefined;
      const changes = action && filesChangedBy(action);
      return changes ? { ...listed, changes } : [];
    }),
  }));
}

/** Undefined if the fix would be refused. One that fails is reported by the run that tries to apply it. */
function filesChangedBy(action: Action): string[] | undefined {
  try {
    const { edits } = planOf({ ...action, edits: () => action.edits(!action.manual) });
    return edits && [...new Set(edits.map(({ path }) => path))];
  } catch {
    return undefined;
  }
}
