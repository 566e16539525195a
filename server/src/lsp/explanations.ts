import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { knownRules } from '../config/catalog';
import { explanationMarkdown } from '../formats/explanation';
import { methods, type RuleEntry } from './protocol';
import type { Session } from './session';
import { uriOfFile } from './uris';

/** Both packages ship docs/ beside dist/. */
const reference = join(__dirname, '..', 'docs', 'rules.md');
const referenceUri = existsSync(reference) ? uriOfFile(reference) : undefined;

/** The rule's section of the installed reference. */
export function explanationLink(rule: string): { href: string } | undefined {
  return referenceUri ? { href: `${referenceUri}#${rule}` } : undefined;
}

export function serveExplanations({ connection }: Session): void {
  connection.onRequest(methods.rules, (): RuleEntry[] =>
    knownRules.map((rule) => ({
      id: rule.id,
      summary: rule.explanation.summary,
      markdown: explanationMarkdown(rule),
      hasFixes: !!rule.explanation.fixes?.length,
    })),
  );
}
