// Steps that must each see the result of the one before, as one edit.

import { diffLines } from 'diff';
import type { Model } from '../semantics';
import { applyEdits, editsByPath, type Edit } from '../text/edit';
import { Refusal, type Action } from './action';
import { Trial, type Bench } from './check/trial';

/** This stops steps that undo each other. */
const mostSteps = 200;

/** The edits of whole lines that turn one text into another. */
export function editsBetween(path: string, before: string, after: string): Edit[] {
  const edits: Edit[] = [];
  let offset = 0;
  for (const { added, removed, value } of diffLines(before, after)) {
    const end = added ? offset : offset + value.length;
    if (added || removed) {
      const [previous, text] = [edits.at(-1), added ? value : ''];
      if (previous?.end === offset) Object.assign(previous, { end, text: previous.text + text });
      else edits.push({ path, start: offset, end, text });
    }
    offset = end;
  }
  return edits;
}

/** Takes the first follow-up that `editsOf` does not refuse, until there is none. It refuses if nothing changes. */
export function withFollowUps(
  bench: Bench,
  first: Edit[],
  followUps: (model: Model) => Action[],
  editsOf: (bench: Bench, step: Action) => Edit[],
): Edit[] {
  const original = bench.model();
  const texts = new Map<string, string>();
  let edits = first;
  let refusal: Refusal | undefined;
  for (let count = 0; count < mostSteps; count++) {
    const model = new Trial(bench, edits).after;
    let step: Edit[] = [];
    for (const action of followUps(model)) {
      try {
        step = editsOf({ model: () => model, summarize: (text) => bench.summarize(text) }, action);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        refusal ??= error;
      }
      if (step.length > 0) break;
    }
    if (step.length === 0) break;
    const byPath = editsByPath(step);
    for (const { path } of [...edits, ...step])
      texts.set(path, applyEdits(model.file(path)?.text ?? '', byPath.get(path) ?? []));
    edits = [...texts].flatMap(([path, text]) => editsBetween(path, original.file(path)?.text ?? '', text));
  }
  if (edits.length === 0 && refusal) throw refusal;
  return edits;
}
