import assert from 'node:assert/strict';
import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Checks } from './checks';

export function packageChecks(vsix: string, installed: string): Checks {
  const read = (name: string) => readFileSync(path.join(installed, name), 'utf8');
  return {
    'the .vsix is under 3 MB'() {
      assert.ok(statSync(vsix).size < 3_000_000, `it has ${statSync(vsix).size} bytes`);
    },

    'it holds its icon, the config schema and the rule reference'() {
      const { icon, contributes } = JSON.parse(read('package.json'));
      for (const name of [icon, contributes.jsonValidation[0].url, 'docs/rules.md']) {
        assert.ok(existsSync(path.join(installed, name)), name);
      }
    },

    'its page needs no images and no links'() {
      const page = read('readme.md');
      assert.match(page, /Confidant: Get Started/);
      assert.doesNotMatch(page.replace(/```.*?```/gs, ''), /\]\(|<img|npm /);
      assert.doesNotMatch(read('changelog.md'), /\]\((?!https:)/);
    },

    'it holds every picture of its walkthrough, and the sample'() {
      const { steps } = JSON.parse(read('package.json')).contributes.walkthroughs[0];
      const pictures = steps.flatMap(({ media }) => Object.values(media.image));
      assert.ok(pictures.length > 0);
      for (const name of [...pictures, 'client/walkthrough/sample.cpp'])
        assert.ok(existsSync(path.join(installed, name)), name);
    },

    'it holds the licences of what it bundles'() {
      const notices = read('dist/THIRD-PARTY-NOTICES.txt');
      for (const name of ['@dagrejs/dagre', 'vscode-languageclient', 'web-tree-sitter', 'tree-sitter-cpp']) {
        assert.ok(notices.includes(`\n${name}`), name);
      }
    },
  };
}
