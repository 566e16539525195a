// The floor: one thread reads and parses the files listed in a file, and does nothing else.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Language, Parser } from 'web-tree-sitter';

await Parser.init();
const grammar = createRequire(import.meta.url).resolve('@vscode/tree-sitter-wasm/wasm/tree-sitter-cpp.wasm');
const parser = new Parser().setLanguage(await Language.load(grammar));
for (const path of JSON.parse(readFileSync(process.argv[2], 'utf8'))) parser.parse(readFileSync(path, 'utf8')).delete();
