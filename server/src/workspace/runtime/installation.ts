import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Set by esbuild.mjs. */
declare const CONFIDANT_BUNDLED: true | undefined;

/** The files that are installed beside the running code. */
export interface Installation {
  wasm: { runtime: string; grammar: string };
  /** Without it, all parsing is done on the main thread. */
  worker?: string;
  /** Without it, `check` runs all rules on the main thread. */
  checkWorker?: string;
  /** A digest of the build. Without it there is no cache. */
  build?: string;
}

export function installationAt(folder: string): Installation {
  return {
    wasm: { runtime: join(folder, 'web-tree-sitter.wasm'), grammar: join(folder, 'tree-sitter-cpp.wasm') },
    worker: join(folder, 'worker.js'),
    checkWorker: join(folder, 'check-worker.js'),
    build: readFileSync(join(folder, 'build-digest.txt'), 'utf8'),
  };
}

export function currentInstallation(): Installation {
  if (typeof CONFIDANT_BUNDLED !== 'undefined') return installationAt(__dirname);
  // Run from source, by a test or a script.
  const { resolve } = createRequire(__filename);
  return {
    wasm: {
      runtime: resolve('web-tree-sitter/web-tree-sitter.wasm'),
      grammar: resolve('@vscode/tree-sitter-wasm/wasm/tree-sitter-cpp.wasm'),
    },
  };
}
