import * as v from 'valibot';
import { fingerprintOf } from './fingerprint';
import type { Result } from './results';

const VERSION = 1;

const entrySchema = v.object({ path: v.string(), rule: v.string(), fingerprint: v.string(), message: v.string() });
type Entry = v.InferOutput<typeof entrySchema>;

/** From the path of a result to the path in the baseline, which is relative to the baseline's own folder. */
export type Rebase = (path: string) => string;

function entryOf(finding: Result, rebase: Rebase): Entry {
  const { path, rule, message } = finding;
  return { path: rebase(path), rule, fingerprint: fingerprintOf(finding), message };
}

/** One finding a line, sorted and without positions, so that the file changes only when the findings do. */
export function baselineText(findings: readonly Result[], rebase: Rebase): string {
  const lines = findings.map((finding) => `\n    ${JSON.stringify(entryOf(finding, rebase))}`).sort();
  return `{\n  "version": ${VERSION},\n  "findings": [${lines.join(',')}\n  ]\n}\n`;
}

/** The findings that a team has accepted for now. */
export class Baseline {
  private readonly messages = new Map<string, string[]>();

  /** Throws an error whose message says what is wrong with the text. */
  constructor(
    text: string,
    private readonly rebase: Rebase,
  ) {
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch {
      throw new Error('it is not valid JSON');
    }
    if (v.is(v.object({ version: v.number() }), value) && value.version !== VERSION) {
      throw new Error(`it has version ${value.version}, and this Confidant reads version ${VERSION}`);
    }
    if (!v.is(v.object({ version: v.number(), findings: v.array(entrySchema) }), value)) {
      throw new Error('it was not written by --write-baseline');
    }
    for (const entry of value.findings) {
      this.messages.set(keyOf(entry), [...(this.messages.get(keyOf(entry)) ?? []), entry.message]);
    }
  }

  /** For each finding, whether it is new. An entry covers one finding; among look-alikes, one with its message. */
  areNew(findings: readonly Result[]): boolean[] {
    const unspent = new Map<string, string[]>();
    const candidates = findings.map((finding) => {
      const key = keyOf(entryOf(finding, this.rebase));
      const messages = unspent.get(key) ?? [...(this.messages.get(key) ?? [])];
      unspent.set(key, messages);
      const at = messages.indexOf(finding.message);
      if (at < 0) return messages;
      messages.splice(at, 1);
      return undefined;
    });
    return candidates.map((messages) => messages !== undefined && messages.pop() === undefined);
  }
}

function keyOf({ path, fingerprint }: Entry): string {
  return `${fingerprint} ${path}`;
}
