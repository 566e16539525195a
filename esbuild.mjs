import { createHash } from 'node:crypto';
import { chmodSync, copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { writeNotices } from './scripts/notices.mjs';

const root = dirname(fileURLToPath(import.meta.url));
const require = createRequire(import.meta.url);
const { values: flags } = parseArgs({
  options: {
    outdir: { type: 'string', default: join(root, 'dist') },
    // Keeps names and layout, for profiles and stack traces.
    debug: { type: 'boolean', default: false },
  },
});
const outdir = resolve(flags.outdir);

const shared = {
  absWorkingDir: root,
  outdir,
  bundle: true,
  minify: !flags.debug,
  write: false,
  metafile: true,
  logLevel: 'warning',
};

const forNode = { ...shared, platform: 'node', target: 'node20', format: 'cjs' };

const results = await Promise.all([
  build({
    ...forNode,
    entryPoints: {
      extension: 'client/src/extension.ts',
      server: 'server/src/lsp/main.ts',
      confidant: 'server/src/cli/main.ts',
      worker: 'server/src/workspace/summaries/worker.ts',
      'check-worker': 'server/src/cli/sharing/worker.ts',
    },
    external: ['vscode'],
    // The `main` of jsonc-parser hides its imports from bundlers.
    mainFields: ['module', 'main'],
    alias: {
      // Its ES module build needs `import.meta.url`, which CommonJS lacks.
      'web-tree-sitter': require.resolve('web-tree-sitter'),
      'iconv-lite': join(root, 'scripts/lazy-iconv.mjs'),
    },
    define: { CONFIDANT_BUNDLED: 'true' },
  }),
  build({ ...forNode, entryPoints: { iconv: require.resolve('iconv-lite') } }),
  build({ ...shared, entryPoints: { graph: 'client/graph/main.ts' }, platform: 'browser', target: 'es2022' }),
]).catch(() => process.exit(1)); // esbuild has printed the errors.

mkdirSync(outdir, { recursive: true });
const digest = createHash('sha1');
for (const { path, contents } of results.flatMap((result) => result.outputFiles)) {
  writeFileSync(path, contents);
  if (basename(path) === 'confidant.js') chmodSync(path, 0o755);
  digest.update(contents);
}
for (const wasm of ['web-tree-sitter/web-tree-sitter.wasm', '@vscode/tree-sitter-wasm/wasm/tree-sitter-cpp.wasm']) {
  const source = require.resolve(wasm);
  copyFileSync(source, join(outdir, basename(wasm)));
  digest.update(readFileSync(source));
}
// Part of every cache key, so that no build reads what another wrote.
writeFileSync(join(outdir, 'build-digest.txt'), digest.digest('hex'));
writeNotices(
  results.map((result) => result.metafile),
  outdir,
);
