import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// A layer may import only those before it.
const layers = [
  'text',
  'syntax',
  'summary',
  'index',
  'semantics',
  'usage',
  'editing',
  'topics',
  'config',
  'review',
  'formats',
  'workspace',
  'lsp',
  'cli',
];
const topics = ['friendship', 'placement', 'exposure', 'callables'];
const layersWithIo = ['workspace', 'lsp', 'cli'];

// Text is for showing code and for editing it. These folders do neither.
const reasoning = ['index', 'semantics', 'usage', 'topics'].map((layer) => `server/src/${layer}/**`);

const flags = 'const constexpr static extern inline virtual mutable fromMacro templates qualifier'.split(' ');

const presenceTest = {
  selector: `BinaryExpression[operator='in'][left.value=/^(${flags.join('|')})$/]`,
  message: 'An unpacked node has all its fields, set or not. Test the value.',
};

const rawText = {
  selector: [
    `MemberExpression[property.name='text']:matches([object.name='file'], [object.property.name='file'])`,
    `VariableDeclarator:matches([init.name='file'], [init.property.name='file']) Property[key.name='text']`,
  ].join(', '),
  message: 'Only syntax/ reads text for meaning. Ask the summary, through usage/mentions.ts.',
};

function importLimits(folder) {
  const [layer, topic] = folder.split('/');
  const position = layers.indexOf(layer);
  const patterns = [];
  const later = layers.slice(position + 1);
  if (later.length > 0) {
    patterns.push({
      regex: `^(\\.\\./)+(${later.join('|')})(/|$)`,
      message: 'Imports run one way: see docs/architecture.md.',
    });
  }
  if (topic) {
    const others = topics.filter((each) => each !== topic);
    patterns.push({
      regex: `^(\\.\\./)+(topics|refactorings|(topics/)?(${others.join('|')})(/.*)?)$`,
      message: 'No topic imports another. What two of them ask belongs in usage/ or editing/.',
    });
  }
  if (position > layers.indexOf('semantics')) {
    patterns.push({ regex: '/semantics/', message: 'Ask through semantics/index.ts.' });
  }
  if (layer !== 'syntax') patterns.push({ regex: '^web-tree-sitter', message: 'Only syntax/ imports the parser.' });
  if (layer !== 'lsp') patterns.push({ regex: '^vscode-language', message: 'Only lsp/ knows LSP types.' });
  if (!layersWithIo.includes(layer)) {
    patterns.push({
      regex: '^(node:)?(fs|child_process|worker_threads|net|https?|os)(/|$)',
      message: 'Only workspace/, lsp/ and cli/ do I/O.',
    });
  }
  return { files: [`server/src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  tseslint.configs.strict,
  tseslint.configs.stylistic,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  [...layers, ...topics.map((topic) => `topics/${topic}`)].map(importLimits),
  {
    files: ['server/src/**'],
    rules: {
      'no-restricted-syntax': ['error', presenceTest],
    },
  },
  {
    files: reasoning,
    ignores: ['**/fixes/**'],
    rules: { 'no-restricted-syntax': ['error', presenceTest, rawText] },
  },
);
