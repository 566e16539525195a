import { expect, test } from 'vitest';
import { Sandbox } from '../support/sandbox';
import { openWorkspace } from '../support/workspace';

const HEADERS = ['include/lib/a.hpp', 'api/b.hpp'];
const config = (published) => ({ '.confidant.json': JSON.stringify({ published }) });
const program = {
  'CMakeLists.txt':
    'find_library(M m)\n# add_library(old a.cpp)\nadd_library(z STATIC IMPORTED)\nadd_executable(app a.cpp)',
};

test.for([
  ['a library', { ...program, 'src/CMakeLists.txt': 'add_library(lib a.cpp)' }, [true, undefined]],
  ['a library by make', { Makefile: 'lib.a:\n\t$(AR) rcs $@ a.o\napp:\n\tc++ -o app' }, [true, undefined]],
  ['headers without a build', {}, [true, undefined]],
  ['a program', program, [undefined, undefined]],
  ['a list', config(['./api']), [undefined, true]],
  ['an empty list', config([]), [false, false]],
  ['a nearer list', { ...config([]), 'api/.confidant.json': '{ "published": ["*"] }' }, [false, true]],
])('what is published by %s', async ([, files, expected]) => {
  const box = new Sandbox({ ...files, ...Object.fromEntries(HEADERS.map((name) => [name, ''])) });
  const workspace = openWorkspace(box);
  await workspace.settled();
  const { model } = workspace.locate(box.path(HEADERS[0]));
  expect(HEADERS.map((name) => model.publishes(box.path(name)))).toEqual(expected);
});
