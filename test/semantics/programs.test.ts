import { expect, test } from 'vitest';
import {
  classesIn,
  definitionsOf,
  entitiesIn,
  outOfLineMembersOf,
  programOf,
  subclassesOf,
  twinsOf,
} from '../../server/src/semantics';
import { nameOf, openFiles } from '../support/fixture';

/** Programs that each have their own `List`, and their own `show`. */
function programs(count) {
  const entries = Array.from({ length: count }, (_, at) => [
    [`p${at}/list.h`, 'class List { int size(); int n; friend void show(List&); };'],
    [`p${at}/list.cpp`, '#include "list.h"\nint List::size() { return n; }\nvoid show(List& list) { list.n = 0; }'],
    [`p${at}/main.cpp`, '#include "list.h"\nusing namespace std;\nstruct Stack : List {};'],
  ]);
  return Object.fromEntries(entries.flat());
}

const homesOf = (entities) => entities.map(({ file }) => nameOf(file.path));

test('among a crowd of namesakes, a class has the members, subclasses and friends of its own program', async () => {
  const { model, file } = await openFiles(programs(70));
  const [list] = classesIn(model, file('p7/list.h'));
  const show = entitiesIn(model, file('p7/list.h')).find(({ kind }) => kind === 'friend').function;
  expect(programOf(list).map(({ path }) => nameOf(path))).toEqual(['p7/list.cpp', 'p7/list.h', 'p7/main.cpp']);
  expect(twinsOf(list)).toEqual([]);
  expect(homesOf(outOfLineMembersOf(list))).toEqual(['p7/list.cpp']);
  expect(homesOf(subclassesOf(list))).toEqual(['p7/main.cpp']);
  expect(homesOf(definitionsOf(show))).toEqual(['p7/list.cpp']);
});

test('a few namesakes may all be one class, since includes can be missed', async () => {
  const { model, file } = await openFiles(programs(3));
  const [list] = classesIn(model, file('p1/list.h'));
  expect(programOf(list)).toBeUndefined();
  expect(homesOf(twinsOf(list))).toEqual(['p0/list.h', 'p2/list.h']);
});

test('a function that its own program does not define is looked for in all', async () => {
  const declaring = Array.from({ length: 70 }, (_, at) => [`p${at}.cpp`, 'void log(int);']);
  const { model, file } = await openFiles({ ...Object.fromEntries(declaring), 'log.cpp': 'void log(int) {}' });
  expect(homesOf(definitionsOf(entitiesIn(model, file('p7.cpp'))[0]))).toEqual(['log.cpp']);
});
