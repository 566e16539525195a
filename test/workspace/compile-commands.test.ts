import { expect, test } from 'vitest';
import { flagsOf } from '../../server/src/workspace/discovery/compile-commands';
import { Sandbox, UNUSED_IF_OPEN } from '../support/sandbox';
import { foundIn, openWorkspace } from '../support/workspace';

const RESPONSES = { '/p/a.rsp': '-Ione\r\n@sub/b.rsp', '/p/sub/b.rsp': '"-It w o" -DB', '/p/loop.rsp': '@loop.rsp' };

test.for([
  ['g++ @a.rsp @missing.rsp @loop.rsp -c a.cpp', { includePaths: ['/p/one', '/p/t w o'], defines: ['B'] }],
  ['g++ --include-directory=a --include-directory b -iquote c -isystem d', { includePaths: ['/p/a', '/p/b', '/p/c'] }],
  [
    'clang++ -Xclang -include-pch -Xclang x.pch -Xclang -include -Xclang x.h -includey.h',
    { forcedIncludes: ['x.h', 'y.h'] },
  ],
  [
    'sccache cl.exe /Ia /I b /DX#1 /FIpch.h',
    { includePaths: ['/p/a', '/p/b'], defines: ['X=1'], forcedIncludes: ['pch.h'] },
  ],
  ['clang --driver-mode=cl /Ia', { includePaths: ['/p/a'] }],
  ['g++ /Include/a.cpp -o cl', {}],
  [
    String.raw`g++ -I..\src\inc -I"my dir\inc" -DS=\"s\"`,
    { includePaths: ['/src/inc', '/p/my dir/inc'], defines: ['S="s"'] },
  ],
  [String.raw`"C:\Program Files\cl.exe" /I"C:\a b\\" /Ic`, { includePaths: ['c:/a b', '/p/c'] }],
  [['cl.exe', String.raw`/Isrc\a`], { includePaths: ['/p/src/a'] }],
  ['g++ -DCOLOUR=#fff # -Ia -DF(x)=x;$y', { includePaths: ['/p/a'], defines: ['COLOUR=#fff', 'F(x)=x;$y'] }],
  [
    String.raw`g++ -Ia\ b '-DQ="q"' -DNL=\"a\\nb\" -Wp,-DW`,
    { includePaths: ['/p/a b'], defines: ['Q="q"', 'NL="a\\nb"', 'W'] },
  ],
])('reads %s', ([command, flags]) => {
  const none = { includePaths: [], defines: [], forcedIncludes: [] };
  expect(flagsOf(command, '/p', (path) => RESPONSES[path])).toEqual({ ...none, ...flags });
});

test('an ignored header is found through a response file, which is watched', async () => {
  const box = new Sandbox({
    '.gitignore': 'out/',
    'compile_commands.json': '[{ "directory": ".", "file": "main.cpp", "command": "g++ @out/flags.rsp -c main.cpp" }]',
    'out/gen/badge.h': 'class Badge { int id_ = 0; public: int id() const { return id_; } };\n',
    'out/gen/prefix.h': '#define OPEN public:\n#include <badge.h>\n',
    'main.cpp': '// It includes nothing itself.\nint idOf(const Badge& b) { return b.id_; }\n',
    'bank.h': UNUSED_IF_OPEN,
  });
  const workspace = openWorkspace(box);
  expect(await foundIn(workspace, box)).toEqual([]);
  box.write({ 'out/flags.rsp': '-Iout/gen -include prefix.h' });
  workspace.filesChanged([box.path('out/flags.rsp')]);
  expect(await foundIn(workspace, box)).toEqual(['bank.h:3 friend-unused', 'main.cpp:2 access-denied']);
});
