import { accessSync, constants } from 'node:fs';
import { findingsOf, type RuleError } from '../review/findings';
import type { Draft, Guard } from '../review/fix-all';
import { firstLostIn } from '../syntax/encoding';
import { scanMacros } from '../syntax/macros';
import type { RetainedTree } from '../syntax/parser';
import { nameOf, parentOf, realPathOf } from './files/paths';
import type { ProjectIndex } from './indexing/project-index';
import { RecentTrees } from './recent-trees';
import type { JobResult } from './summaries/summary-job';

export interface DraftOptions {
  onRuleError(failure: RuleError): void;
}

const summaryOf = (index: ProjectIndex, text: string, tree?: RetainedTree): JobResult =>
  index.summarizer.now({ text, cacheKey: undefined }, index.macros, tree);

/** Says which files a fix may change, and reads them for its check. The summarizer's main thread must be prepared. */
export function guardOf(index: ProjectIndex): Guard {
  const { files } = index;
  return {
    model: () => index.model(),
    summarize: (text) => summaryOf(index, text).summary,
    text: (path) => index.text(path),
    objection(path, text) {
      const name = `\`${nameOf(path)}\``;
      const barred = index.whyUnchangeable(path);
      if (barred) return `${name} would change, but ${barred}`;
      if (files.isOpen(path)) return undefined;
      if (!isReplaceable(path)) return `${name} would change, but it is read-only`;
      const encoding = files.encodingOf(path);
      const lost = encoding && firstLostIn(text, encoding);
      return lost ? `${name} is encoded in ${encoding}, which has no \`${lost}\`` : undefined;
    },
  };
}

/**
 * Lets `work` try out changes on a settled index, and takes them back afterwards. It is synchronous, so nobody else
 * sees them. The summarizer's main thread must have been prepared.
 */
export function withDraft<T>(index: ProjectIndex, { onRuleError }: DraftOptions, work: (draft: Draft) => T) {
  const guard = guardOf(index);
  const touched = new Set<string>();
  /** What the check has read need not be read again when its fix goes in. */
  const checkedTexts = new Map<string, JobResult>();
  const trees = new RecentTrees();
  const draft: Draft = {
    ...guard,
    summarize(text, path = '') {
      const result = summaryOf(index, text, trees.of(path));
      checkedTexts.set(text, result);
      return result.summary;
    },
    objection(path, text) {
      // Other files' summaries would be out of date for the fixes that follow.
      if (macrosOf(text) !== macrosOf(index.text(path))) return 'it changes a macro, so it must be applied on its own';
      return guard.objection(path, text);
    },
    findings(path) {
      checkedTexts.clear();
      const model = index.model();
      const file = model.file(path);
      return file ? findingsOf(model, file, index.configOf(path), onRuleError) : [];
    },
    replace(texts) {
      const trials = [...texts].map(([path, text]) => {
        const result = checkedTexts.get(text) ?? summaryOf(index, text);
        if (result.failure) throw new Error(`${path} could not be read after the fix: ${result.failure.reason}`);
        return { path, text, result };
      });
      for (const trial of trials) {
        touched.add(trial.path);
        index.show(trial.path, trial);
      }
    },
  };
  try {
    return work(draft);
  } finally {
    for (const path of touched) index.show(path);
  }
}

function macrosOf(text: string): string {
  return JSON.stringify(scanMacros(text).map(({ name, parameters, body }) => [name, parameters, body]));
}

/** An atomic write makes a new file beside the old one. */
function isReplaceable(path: string): boolean {
  try {
    for (const target of [path, parentOf(realPathOf(path))]) accessSync(target, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
