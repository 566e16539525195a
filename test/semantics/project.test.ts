import { expect, test } from 'vitest';
import { basesOf, classesIn } from '../../server/src/semantics/names/classes';
import { entitiesIn } from '../../server/src/semantics/names/declared';
import { seal } from '../../server/src/index/seal';
import { Project } from '../../server/src/semantics/project';
import { resolveType } from '../../server/src/semantics/types/type-resolution';
import { describeType } from '../../server/src/semantics/types/types';
import { summarize } from '../../server/src/summary/summarize';
import { testParser } from '../support/parser';

async function editable(files: Record<string, string>) {
  const parser = await testParser();
  const project = new Project((path) => files[path]);
  const set = (path: string, text: string) => {
    files[path] = text;
    project.setFile(path, seal(summarize(parser, text, () => [])));
  };
  for (const [path, text] of Object.entries(files)) set(path, text);
  return { project, set };
}

test('what a file sees follows edits of the includes on the way', async () => {
  const { project, set } = await editable({ '/a.cpp': '#include "b.h"', '/b.h': '', '/c.h': '' });
  const seesC = () => project.model().sees(project.model().file('/a.cpp'), project.model().file('/c.h'));
  const answers = [seesC()];
  for (const text of ['#include "c.h"', 'int x;\n#include "c.h"', '#include "d.h"']) {
    set('/b.h', text);
    answers.push(seesC());
  }
  set('/d.h', '#include "c.h"');
  answers.push(seesC());
  project.removeFile('/d.h');
  expect([...answers, seesC()]).toEqual([false, true, true, false, true, false]);
});

test('a pass lets go of what it has unpacked once that is much, and the answers stay', async () => {
  const bulk = (prefix: string) => Array.from({ length: 500 }, (_, at) => `int ${prefix.repeat(9000)}${at};`).join('');
  const { project } = await editable({
    '/a.h': 'struct Base {};\nstruct Derived : Base {};',
    '/b.h': bulk('b'),
    '/c.h': bulk('c'),
  });
  const base = () => basesOf(classesIn(project.model(), project.model().file('/a.h'))[1])[0].entity;
  const before = base();
  const relievedAfter = (path: string) => entitiesIn(project.model(), project.model().file(path)) && project.relieve();
  expect([relievedAfter('/b.h'), base() === before]).toEqual([false, true]);
  expect([relievedAfter('/c.h'), base().declaration === before.declaration]).toEqual([true, false]);
  expect(base().declaration).toEqual(before.declaration);
});

test('the type behind an alias does not depend on who asked first', async () => {
  // Resolving `far` reaches `Near` with next to no depth left.
  const chain = Array.from({ length: 38 }, (_, at) => `template <class T> using A${at + 1} = A${at}<T>;`).join('\n');
  const text = `struct S {};\nusing Near = S***;\ntemplate <class T> using A0 = Near;\n${chain}\nA37<int> far;\nNear near;`;
  const typeOfNear = async (asked: string[]) => {
    const model = (await editable({ '/a.h': text })).project.model();
    const variables = entitiesIn(model, model.file('/a.h')).filter(({ name }) => asked.includes(name));
    return variables.map(({ declaration, scope }) => describeType(resolveType(declaration.type, scope))).at(-1);
  };
  expect([await typeOfNear(['near']), await typeOfNear(['far', 'near'])]).toEqual(['S***', 'S***']);
});
