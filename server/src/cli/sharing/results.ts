import { planOf, type Action } from '../../editing/action';
import type { Locator, Result } from '../../formats/results';
import { tracing, withInputs } from '../../index/trace';
import type { Project } from '../../semantics';
import { findingsOf, type Finding, type RuleError } from '../../review/findings';
import type { Checked, Target } from './protocol';

/** One step of a thread's pass over the targets. */
export function checkTarget(
  target: Target,
  project: Pick<Project, 'model' | 'relieve'>,
  locator: Locator,
  onRuleError: (failure: RuleError) => void,
): Checked {
  project.relieve();
  if (!tracing.on) return { results: resultsOf(target, project, locator, onRuleError) };
  let hasFailed = false;
  const { value: results, inputs } = withInputs(() =>
    resultsOf(target, project, locator, (failure) => {
      hasFailed = true;
      onRuleError(failure);
    }),
  );
  return hasFailed ? { results } : { results, inputs };
}

function resultsOf(
  { path, config, listsFixes }: Target,
  project: Pick<Project, 'model'>,
  locator: Locator,
  onRuleError: (failure: RuleError) => void,
): Result[] {
  const model = project.model();
  const file = model.file(path);
  const findings = file ? findingsOf(model, file, config, onRuleError) : [];
  const results = findings.map((finding) => locator.resultOf(finding));
  return listsFixes ? withFixesThatGoThrough(results, findings, project) : results.map((it) => ({ ...it, fixes: [] }));
}

/** The findings are located beforehand, since a plan that runs out of time voids the model. */
export function withFixesThatGoThrough(
  results: Result[],
  findings: readonly Finding[],
  project: Pick<Project, 'model'>,
): Result[] {
  const model = project.model();
  return results.map((result, at) => ({
    ...result,
    fixes: result.fixes.flatMap((listed, which) => {
      // With a refusal, the fixes say what was tried.
      if (result.refusal) return listed;
      const action = project.model() === model ? findings[at]?.fixes?.[which] : undefined;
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
