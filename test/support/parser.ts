import { resolve } from 'node:path';
import { loadParser, type CppParser } from '../../server/src/syntax/parser';

const modules = resolve(__dirname, '../../node_modules');

export const wasmPaths = {
  runtime: resolve(modules, 'web-tree-sitter/web-tree-sitter.wasm'),
  grammar: resolve(modules, '@vscode/tree-sitter-wasm/wasm/tree-sitter-cpp.wasm'),
};

let parser: Promise<CppParser> | undefined;

export function testParser(): Promise<CppParser> {
  return (parser ??= loadParser(wasmPaths));
}
