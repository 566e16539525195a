import type { CheckResults } from './results';

export function checkJson({ findings, skipped, ...totals }: CheckResults): string {
  const report = {
    findings: findings.map((finding) => ({ ...finding, source: undefined })),
    skipped: skipped.map(({ path, reason }) => ({ path, reason })),
    ...totals,
  };
  return `${JSON.stringify(report, undefined, 2)}\n`;
}
