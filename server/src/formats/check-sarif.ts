import type * as Sarif from 'sarif';
import { knownRules, type RuleInfo } from '../config/catalog';
import { bySeverity } from './check-summary';
import { explanationMarkdown } from './explanation';
import { fingerprintOf } from './fingerprint';
import type { CheckResults, Location } from './results';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const LEVELS = { error: 'error', warning: 'warning', info: 'note', hint: 'note', strict: 'note' } as const;
/** GitHub refuses a whole log for a result with over 1,000, and keeps 100. */
const MOST_RELATED = 100;
/** It also refuses a log with more results. */
const MOST_RESULTS = 25_000;
const BASE = '%SRCROOT%';

/** `baseUri` is the `file:` URI of the folder that paths are relative to, with a `/` at its end. */
export function checkSarif(results: CheckResults, version: string, baseUri: string): string {
  const seen = new Map<string, number>();
  const kept = new Set(results.findings.toSorted(bySeverity).slice(0, MOST_RESULTS));
  const leftOut = results.findings.length - kept.size;
  const notifications: Sarif.Notification[] = results.skipped.map(({ path, reason }) => ({
    level: 'warning',
    message: messageOf(`Skipped: ${reason}.`),
    locations: [{ physicalLocation: { artifactLocation: artifactOf(path) } }],
  }));
  if (leftOut > 0)
    notifications.push({ level: 'warning', message: { text: `The ${leftOut} mildest findings are left out.` } });
  const run: Sarif.Run = {
    tool: { driver: { name: 'Confidant', version, rules: knownRules.map(descriptorOf) } },
    originalUriBaseIds: { [BASE]: { uri: baseUri } },
    columnKind: 'utf16CodeUnits',
    invocations: [
      {
        executionSuccessful: !results.incomplete,
        toolExecutionNotifications: notifications,
      },
    ],
    results: results.findings.flatMap((finding) => {
      const fingerprint = fingerprintOf(finding);
      const occurrence = (seen.get(fingerprint + finding.path) ?? 0) + 1;
      seen.set(fingerprint + finding.path, occurrence);
      if (!kept.has(finding)) return [];
      const identity = `${fingerprint}:${occurrence}`;
      return {
        ruleId: finding.rule,
        ruleIndex: knownRules.findIndex(({ id }) => id === finding.rule),
        level: LEVELS[finding.severity],
        message: messageOf(finding.message),
        locations: [locationOf(finding)],
        relatedLocations: finding.related.slice(0, MOST_RELATED).map((note, id) => ({
          id,
          ...locationOf(note),
          message: messageOf(note.message),
        })),
        // GitHub tracks an alert by `primaryLocationLineHash` alone.
        partialFingerprints: { 'confidant/v1': identity, primaryLocationLineHash: identity },
      };
    }),
  };
  const log: Sarif.Log = { $schema: SCHEMA, version: '2.1.0', runs: [run] };
  return `${JSON.stringify(log, undefined, 2)}\n`;
}

function descriptorOf(rule: RuleInfo): Sarif.ReportingDescriptor {
  const { summary, why, fine } = rule.explanation;
  return {
    id: rule.id,
    shortDescription: { text: summary },
    fullDescription: { text: `${summary} ${why}` },
    help: { text: [summary, why, fine].join('\n\n'), markdown: explanationMarkdown(rule) },
    defaultConfiguration: { level: LEVELS[rule.severity], enabled: rule.severity !== 'strict' },
  };
}

/** In SARIF `[text](1)` is a link and `{0}` a placeholder, and C++ has lambdas and initialisers that look the same. */
function messageOf(text: string): Sarif.Message {
  return { text: text.replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]').replace(/[{}]/g, '$&$&') };
}

function artifactOf(path: string): Sarif.ArtifactLocation {
  return { uri: path.split('/').map(encodeURIComponent).join('/'), uriBaseId: BASE };
}

function locationOf({ path, line, column, endLine, endColumn }: Location): Sarif.Location {
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return { physicalLocation: { artifactLocation: artifactOf(path), region } };
}
