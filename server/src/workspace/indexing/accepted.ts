import { Locator } from '../../formats/results';
import type { Finding } from '../../review/findings';
import type { ProjectIndex } from './project-index';

/** Those of a file's findings that the config's baseline does not accept. */
export function lessBaseline(index: ProjectIndex, path: string, findings: Finding[]): Finding[] {
  const baseline = index.files.layout?.baselines.of(path);
  const file = baseline && index.model().file(path);
  if (!file) return findings;
  const locator = new Locator(
    () => file.lines,
    () => path,
  );
  const areNew = baseline.areNew(findings.map((finding) => locator.resultOf({ ...finding, related: [] })));
  return findings.filter((_, at) => areNew[at]);
}
