// `npm run corpus -- denials [CORPUS...]` measures `access-denied`. A corpus compiles, so it must draw no finding. Then
// each friend that is surely used is blanked in memory, one at a time, which should draw one.
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { denialsIn } from '../../server/src/topics/friendship/denial/denials';
import { friendshipOf, friendsWrittenIn } from '../../server/src/usage/access/friendship';
import { seal } from '../../server/src/index/seal';
import { Project } from '../../server/src/semantics/project';
import { summarize } from '../../server/src/summary/summarize';
import { decode } from '../../server/src/syntax/encoding';
import { MacroTable, scanMacros } from '../../server/src/syntax/macros';
import { testParser } from '../support/parser';
import { corporaNamed, sourcesOf, type Corpus } from './corpora';

async function measure(corpus: Corpus) {
  const parser = await testParser();
  const texts = new Map(sourcesOf(corpus).map((path) => [path, decode(readFileSync(path))?.text ?? '']));
  const macros = new MacroTable();
  for (const [path, text] of texts) macros.set(path, scanMacros(text));
  const project = new Project((path) => texts.get(path));
  const setText = (path: string, text: string) => {
    texts.set(path, text);
    project.setFile(path, seal(summarize(parser, text, macros.lookup)));
  };
  for (const [path, text] of texts) setText(path, text);
  const show = ({ path, start }) =>
    `${relative(corpus.root, path)}:${project.model().file(path).lines.positionAt(start).line + 1}`;

  const model = project.model();
  const files = model.files().filter(({ isCpp }) => isCpp);
  const falseOnes = files.flatMap((file) => denialsIn(model, file));
  for (const { reference } of falseOnes) console.log(`false: ${show(reference.place)}`);

  const needed = files
    .flatMap((file) => friendsWrittenIn(model, file))
    .filter((friend) => !friend.function?.declaration.body)
    .map((friend) => ({ friend, uses: friendshipOf(friend).uses.filter(({ exact }) => exact) }))
    .filter(({ uses }) => uses.length > 0);
  let caught = 0;
  for (const { friend, uses } of needed) {
    const { path, text } = friend.file;
    const { start, end } = friend.declaration;
    setText(path, text.slice(0, start) + text.slice(start, end).replace(/\S/g, ' ') + text.slice(end));
    const changed = project.model();
    const users = new Set(uses.map(({ reference }) => reference.place.path));
    if ([...users].some((user) => denialsIn(changed, changed.file(user)).length > 0)) caught++;
    else console.log(`missed: ${show(friend.place)} ${friend.name}, needed at ${show(uses[0].reference.place)}`);
    setText(path, text);
  }
  console.log(
    `${corpus.name}: ${falseOnes.length} false findings; ${caught} of ${needed.length} deleted friends caught`,
  );
  return falseOnes.length;
}

export async function run(names: string[]) {
  let falseOnes = 0;
  for (const corpus of corporaNamed(names.length > 0 ? names : ['leveldb'])) falseOnes += await measure(corpus);
  return falseOnes > 0 ? 1 : 0;
}
