import type { RuleInfo } from '../config/catalog';

function defaultSeverityLabel({ severity }: RuleInfo): string {
  return severity === 'strict' ? 'off (a hint in the `strict` preset)' : severity;
}

/** A rule's page in Markdown, for `confidant explain`, the editor, SARIF and the rule reference. */
export function explanationMarkdown(rule: RuleInfo, headingLevel = 1): string {
  const { summary, why, fine, silent, bad, good, fixes, guideline } = rule.explanation;
  const code = (text: string) => `\`\`\`cpp\n${text.replace(/^\n+/, '').trimEnd()}\n\`\`\``;
  const facts = [
    `Default severity: ${defaultSeverityLabel(rule)}`,
    ...(fixes ?? []).map((title) => `Fix: ${title}`),
    ...Object.entries(rule.options ?? {}).map(
      ([name, option]) => `Option \`${name}\` (default ${Number(option.default.toFixed(3))}): ${option.description}`,
    ),
    ...(guideline ? [`C++ Core Guidelines: ${guideline}`] : []),
  ];
  const blocks = [
    `${'#'.repeat(headingLevel)} ${rule.id}`,
    summary,
    facts.map((fact) => `- ${fact}`).join('\n'),
    `**Why it matters.** ${why}`,
    `**When it is fine.** ${fine}`,
    ...(silent ? [`**Not reported.** ${silent}`] : []),
    '**Bad**',
    code(bad),
    '**Good**',
    code(good),
  ];
  return `${blocks.join('\n\n')}\n`;
}
