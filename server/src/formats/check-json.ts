import { countsByRule } from './check-summary';
import type { CheckResults } from './results';

export function checkJson({ findings, skipped, ...totals }: CheckResults, statistics = false): string {
  const report = {
    findings: findings.map((finding) => ({ ...finding, source: undefined })),
    skipped: skipped.map(({ path, reason }) => ({ path, reason })),
    ...totals,
    ...(statistics && { statistics: countsByRule(findings) }),
  };
  return `${JSON.stringify(report, undefined, 2)}\n`;
}
