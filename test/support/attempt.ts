import { attempt } from '../../server/src/editing/attempt';
import { seal } from '../../server/src/index/seal';
import { summarize } from '../../server/src/summary/summarize';
import { MacroTable, scanMacros } from '../../server/src/syntax/macros';
import { testParser } from './parser';

const macroTables = new WeakMap<object, MacroTable>();

function macrosOf(model) {
  if (!macroTables.has(model)) {
    const macros = new MacroTable();
    for (const { path, text } of model.files()) macros.set(path, scanMacros(text));
    macroTables.set(model, macros);
  }
  return macroTables.get(model);
}

/** What a user would get of an action that a model of `projectOf` offered. */
export async function attemptIn(model, action, inBatch = false) {
  const parser = await testParser();
  const { lookup } = macrosOf(model);
  return attempt({ model: () => model, summarize: (text) => seal(summarize(parser, text, lookup)) }, action, inBatch);
}
