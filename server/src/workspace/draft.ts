import { accessSync, constants } from 'node:fs';
import { overlay, type Preset } from '../config/config';
import { findingsOf, type RuleError } from '../review/findings';
import type { Draft } from '../review/fix-all';
import { encode } from '../syntax/encoding';
import { scanMacros } from '../syntax/macros';
import { nameOf, parentOf, realPathOf } from './files/paths';
import type { ProjectIndex } from './indexing/project-index';

export interface DraftOptions {
  onRuleError(failure: RuleError): void;
  /** Overrides the configs'. */
  preset?: Preset;
}

/** Says which files a fix may change. */
export function guardOf(index: ProjectIndex): Pick<Draft, 'text' | 'objection'> {
  const { files } = index;
  return {
    text: (path) => index.text(path),
    objection(path, text) {
      const name = `\`${nameOf(path)}\``;
      if (!files.isOwn(path)) return `${name} would change, but it is vendored, ignored or outside the project`;
      if (files.isOpen(path)) return undefined;
      if (!isReplaceable(path)) return `${name} would change, but it is read-only`;
      const encoding = files.encodingOf(path);
      if (encoding === 'latin-1' || encoding === 'shift-jis') {
        const questionMark = encode('?', encoding)[0];
        const isLost = (character: string) =>
          encoding === 'latin-1' ? character > '\xff' : encode(character, encoding)[0] === questionMark;
        const lost = [...new Set(text.match(/\P{ASCII}/gu))].find(isLost);
        if (lost) return `${name} is encoded in ${encoding}, which has no \`${lost}\``;
      }
      return undefined;
    },
  };
}

/**
 * Lets `work` try out changes on a settled index, and takes them back afterwards. It is synchronous, so nobody else
 * sees them. The summarizer's main thread must have been prepared.
 */
export function withDraft<T>(index: ProjectIndex, { onRuleError, preset }: DraftOptions, work: (draft: Draft) => T) {
  const guard = guardOf(index);
  const touched = new Set<string>();
  const draft: Draft = {
    text: guard.text,
    objection(path, text) {
      // Other files' summaries would be out of date for the fixes that follow.
      if (macrosOf(text) !== macrosOf(index.text(path))) return 'it changes a macro, so it must be applied on its own';
      return guard.objection(path, text);
    },
    findings(path) {
      const model = index.model();
      const file = model.file(path);
      return file ? findingsOf(model, file, overlay(index.configOf(path), { preset }), onRuleError) : [];
    },
    replace(texts) {
      const trials = [...texts].map(([path, text]) => {
        const result = index.summarizer.now({ text, cacheKey: undefined }, index.macros);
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
