import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const repository = path.resolve(import.meta.dirname, '..');

/** The grammar is copied, not bundled, so no metafile names it. */
const copiedPackages = ['node_modules/@vscode/tree-sitter-wasm'];

function licenceFiles(folder) {
  return readdirSync(folder)
    .filter((name) => /^(licen[cs]e|copying|third-?party-?notices)/i.test(name))
    .map((name) => readFileSync(path.join(folder, name), 'utf8').trim());
}

/** Some packages have their licence as the last section of the README. */
function licenceInReadme(folder) {
  const readme = path.join(folder, 'README.md');
  const text = existsSync(readme) ? readFileSync(readme, 'utf8') : '';
  return text.match(/^(#+ *)?licen[cs]e\b[^]*copyright[^]*/gim) ?? [];
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const texts = licenceFiles(folder);
  if (texts.length === 0) texts.push(...licenceInReadme(folder));
  if (texts.length === 0) throw new Error(`${name} is bundled, but has no licence to ship with it`);
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** Writes the licences of every package that esbuild's metafiles show in the bundles, and that of the grammar. */
export function writeNotices(metafiles, outdir) {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const bundled = inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  const folders = new Set([...bundled, ...copiedPackages].map((folder) => path.resolve(repository, folder)));
  const grammars = path.join(repository, 'grammars');
  const grammarNotices = existsSync(grammars) ? licenceFiles(grammars).map((text) => `tree-sitter-cpp\n\n${text}`) : [];
  const notices = [...new Set([...folders].map(noticeOf))].sort();
  const text = ['Confidant contains the following software.', ...notices, ...grammarNotices];
  writeFileSync(path.join(outdir, 'THIRD-PARTY-NOTICES.txt'), `${text.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}
