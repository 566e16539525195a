import { attempt, type Bench } from '../../server/src/editing/attempt';
import { seal } from '../../server/src/index/seal';
import { summarize } from '../../server/src/summary/summarize';
import { MacroTable, scanMacros } from '../../server/src/syntax/macros';
import { RecentTrees } from '../../server/src/workspace/recent-trees';
import { testParser } from './parser';

const benches = new WeakMap<object, Bench>();

async function benchOf(model): Promise<Bench> {
  const parser = await testParser();
  const [macros, trees] = [new MacroTable(), new RecentTrees()];
  for (const { path, text } of model.files()) macros.set(path, scanMacros(text));
  return {
    model: () => model,
    summarize: (text, path) => seal(summarize(parser, text, macros.lookup, trees.of(path))),
  };
}

/** What a user would get of an action that a model of `projectOf` offered. */
export async function attemptIn(model, action, inBatch = false) {
  if (!benches.has(model)) benches.set(model, await benchOf(model));
  return attempt(benches.get(model), action, inBatch);
}
