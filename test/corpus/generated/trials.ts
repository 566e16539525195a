import { applyEdits } from '../../../server/src/text/edit';
import { projectOf } from '../../support/project';
import { check, offersIn } from '../sweep/offers';
import { outcomesOf, weeded } from './batches';
import { optional, programOf } from './programs';

const path = '/generated/main.cpp';

export interface Application {
  seed: number;
  title: string;
  before: string;
  after: string;
  /** How the program differs afterwards, if it does. */
  fault?: string;
}

/** Applies each fix and refactoring that the programs of some seeds are offered, alone, and runs the results. */
export async function tryPrograms(seeds: number[]) {
  const compiling = await weeded(seeds.map((seed) => ({ seed, text: programOf(seed) })));
  const outputs = await outcomesOf(compiling.map(({ text }) => text));
  // A program that crashes as it is has nothing to compare.
  const programs = compiling
    .map(({ seed, text }, at) => ({ seed, text: text.replaceAll(optional, ''), output: outputs[at] }))
    .filter(({ output }) => !output.startsWith('error'));
  const applications: (Application & { expected: string })[] = [];
  const refused: string[] = [];
  for (const { seed, text: before, output } of programs) {
    const model = await projectOf(new Map([[path, before]]));
    const { offers } = offersIn(model, '/generated');
    for (const offer of offers) await check(model, '/generated', offer);
    for (const { title, edits, crash, refusal } of offers) {
      if (refusal) refused.push(title);
      else {
        const after = edits ? applyEdits(before, edits) : before;
        applications.push({ seed, title, before, after, expected: output, fault: crash });
      }
    }
  }
  const outcomes = await outcomesOf(applications.map(({ after }) => after));
  for (const [at, application] of applications.entries()) {
    const [expected, actual] = [application.expected, outcomes[at]];
    if (actual !== expected) application.fault ??= `before:${expected}\nafter: ${actual.trim()}`;
  }
  return { programs: programs.length, applications, refused };
}
