import { readFileSync } from 'node:fs';
import { seal } from '../../server/src/index/seal';
import { Project } from '../../server/src/semantics/project';
import { summarize } from '../../server/src/summary/summarize';
import { decode } from '../../server/src/syntax/encoding';
import { LimitExceeded } from '../../server/src/syntax/limits';
import { MacroTable, scanMacros } from '../../server/src/syntax/macros';
import { skim } from '../../server/src/syntax/skimming';
import { testParser } from './parser';

/** The model of some texts, by absolute path, made on this thread. */
export async function projectOf(texts: Map<string, string>) {
  const parser = await testParser();
  const macros = new MacroTable();
  for (const [path, text] of texts) macros.set(path, scanMacros(text));
  const project = new Project((path) => texts.get(path));
  for (const [path, text] of texts) {
    try {
      project.setFile(path, seal(summarize(parser, text, macros.lookup)));
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error;
      project.setSkipped(path, skim(text));
    }
  }
  return project.model();
}

export function projectOfFiles(paths: string[]) {
  return projectOf(new Map(paths.map((path) => [path, decode(readFileSync(path))?.text ?? ''])));
}
