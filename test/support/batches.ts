import { expect } from 'vitest';
import { seal } from '../../server/src/index/seal';
import { findingsOf } from '../../server/src/review/findings';
import { fixAll } from '../../server/src/review/fix-all';
import { Project } from '../../server/src/semantics';
import { summarize } from '../../server/src/summary/summarize';
import { rules } from '../../server/src/topics';
import { testParser } from './parser';

/** One file without macros after all fixes of some rules, the unsafe ones too, and why the rest were refused. */
export async function fixedInBatch(ruleIds: string[], text: string, options = {}) {
  const parser = await testParser();
  const path = '/fixture/main.cpp';
  const project = new Project(() => text);
  const chosen = rules.filter(({ id }) => ruleIds.includes(id));
  const onRuleError = ({ error }) => expect.unreachable(error.stack);
  let readings = 0;
  const draft = {
    model: () => project.model(),
    summarize: (changed: string) => (readings++, seal(summarize(parser, changed, () => []))),
    text: () => text,
    objection: () => undefined,
    findings: () => findingsOf(project.model(), project.model().file(path), { preset: 'strict' }, onRuleError, chosen),
    replace(texts: ReadonlyMap<string, string>) {
      text = texts.get(path);
      project.setFile(path, draft.summarize(text));
    },
  };
  draft.replace(new Map([[path, text]]));
  const { refusals } = fixAll(draft, [path], { unsafe: true, onRuleError, ...options });
  return { text, readings, refusals: [...refusals.values()].map(({ message }) => message) };
}
