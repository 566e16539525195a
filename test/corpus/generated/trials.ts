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
  const programs = await weeded(seeds.map((seed) => ({ seed, text: programOf(seed) })));
  const texts = programs.map(({ text }) => text.replaceAll(optional, ''));
  const applications: (Application & { original: number })[] = [];
  const refused: string[] = [];
  for (const [original, before] of texts.entries()) {
    const model = await projectOf(new Map([[path, before]]));
    const { offers } = offersIn(model, '/generated');
    for (const offer of offers) await check(model, '/generated', offer);
    for (const { title, edits, crash, refusal } of offers) {
      if (refusal) refused.push(title);
      else {
        const after = edits ? applyEdits(before, edits) : before;
        applications.push({ seed: programs[original].seed, title, before, after, original, fault: crash });
      }
    }
  }
  const outcomes = await outcomesOf([...texts, ...applications.map(({ after }) => after)]);
  for (const [at, application] of applications.entries()) {
    const [expected, actual] = [outcomes[application.original], outcomes[texts.length + at]];
    if (expected.startsWith('error')) throw new Error(`program ${application.seed} is faulty itself: ${expected}`);
    if (actual !== expected) application.fault ??= `before:${expected}\nafter: ${actual.trim()}`;
  }
  return { programs: programs.length, applications, refused };
}
