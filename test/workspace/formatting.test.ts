import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { Formats } from '../../server/src/workspace/formatting/formats';
import { Sandbox } from '../support/sandbox';
import { openWorkspace } from '../support/workspace';

const CLANG_FORMAT = process.env.CLANG_FORMAT ?? 'clang-format-19';
const hasClangFormat = spawnSync(CLANG_FORMAT, ['--version']).status === 0;

function formatOf(files, name = 'src/a.h') {
  const box = new Sandbox(files);
  return new Formats().of(box.path(name));
}

test.runIf(hasClangFormat).for(['LLVM', 'Google', 'Chromium', 'Mozilla', 'WebKit', 'Microsoft', 'GNU'])(
  'the style %s is what clang-format says it is',
  (style) => {
    const whole = spawnSync(CLANG_FORMAT, [`--style=${style}`, '--dump-config']).stdout.toString();
    const spelledOut = whole.replace(/^(BreakBeforeBraces:).*/m, '$1 Custom');
    expect(formatOf({ '.clang-format': `BasedOnStyle: ${style}` })).toEqual(formatOf({ '.clang-format': spelledOut }));
  },
);

test("the nearest .clang-format decides, by its section for C++ and with its parent's if it inherits", () => {
  const files = {
    '_clang-format':
      '---\nBasedOnStyle: Google\nColumnLimit: 100 # wide\n---\nLanguage: Java\nColumnLimit: 60\n---\nLanguage: Cpp\nUseTab: Always\nTabWidth: 2\n...',
    'src/.clang-format':
      '{ BasedOnStyle: InheritParentConfig, BreakBeforeBraces: Custom, BraceWrapping: { AfterClass: true } }',
    'off/.clang-format': 'DisableFormat: true',
    'broken/.clang-format': 'ColumnLimit: [',
    '.editorconfig': '[*]\nmax_line_length = 70',
  };
  const inherited = { width: 100, indent: '\t', accessOffset: -1 };
  expect(formatOf(files)).toMatchObject({ ...inherited, classBraceBelow: true, functionBraceBelow: false });
  expect(formatOf(files).reference).toBeUndefined();
  expect(formatOf(files, 'broken/a.h')).toMatchObject(inherited);
  expect(formatOf(files, 'off/a.h')).toEqual({ width: 70 });
});

test('the old names of options count', () => {
  expect(formatOf({ '.clang-format': 'PointerBindsToType: true' }).reference).toBe('left');
  expect(formatOf({ '.clang-format': 'DerivePointerBinding: true' }).reference).toBeUndefined();
});

test('.editorconfig files add up to the root one, and a later section wins', () => {
  const files = {
    '../.editorconfig': '[*]\nmax_line_length = 60',
    '.editorconfig':
      '\ufeffroot = true\r\n[*]\r\nindent_style = tab\r\n[*.{h,cpp}]\r\nIndent_Style = Space\r\nindent_size = 3\r\n[/lib/**.h]\r\nmax_line_length = off',
    'src/.editorconfig': '; ours\n[a.h]\nindent_size = 4',
  };
  expect(formatOf(files)).toEqual({ indent: '    ', tabWidth: 4 });
  expect(formatOf(files, 'lib/deep/b.h')).toEqual({ indent: '   ', tabWidth: 3, width: Infinity });
  expect(formatOf(files, 'a.cc')).toEqual({ indent: '\t' });
});

test('the model follows a change of the settings', async () => {
  const box = new Sandbox({ 'a.hpp': '', '.clang-format': 'ColumnLimit: 90' });
  const workspace = openWorkspace(box);
  const width = async () => {
    await workspace.settled();
    return workspace.locate(box.path('a.hpp')).model.formatOf(box.path('a.hpp')).width;
  };
  expect(await width()).toBe(90);
  box.write({ '.clang-format': 'ColumnLimit: 110' });
  workspace.filesChanged([box.path('.clang-format')]);
  expect(await width()).toBe(110);
});
