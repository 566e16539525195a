import { catalog, knownRules, ruleNamed, unknownRuleMessage } from '../config/catalog';
import { explanationMarkdown } from '../formats/explanation';
import { outputColors, print, UsageError } from './output';

export function explain(id: string | undefined): void {
  if (id === undefined) return print(ruleList());
  const rule = ruleNamed(id);
  if (!rule) throw new UsageError(`${unknownRuleMessage(id)}; \`confidant explain\` lists them all`);
  const { bold } = outputColors();
  print(explanationMarkdown(rule).replace(/^# .*|^\*\*.*?\*\*/gm, (heading) => bold(heading)));
}

function ruleList(): string {
  const { bold, dim } = outputColors();
  const width = Math.max(...knownRules.map(({ id }) => id.length));
  const groups = catalog.map(({ title, rules }) => {
    const rows = rules.map(
      ({ id, severity, explanation }) => `  ${id.padEnd(width)}  ${dim(severity.padEnd(7))}  ${explanation.summary}`,
    );
    return [bold(title), ...rows].join('\n');
  });
  return `${groups.join('\n\n')}\n\nRules marked "strict" are hints in the strict preset, and otherwise off.\n`;
}
