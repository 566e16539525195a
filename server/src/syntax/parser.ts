import { Language, Parser, type TreeCursor } from 'web-tree-sitter';

/** A named node of the grammar, over the tokens from `first` through `last`. */
export interface SyntaxNode {
  type: string;
  first: number;
  last: number;
  children: SyntaxNode[];
}

/** Null for a text that does not parse. */
type Trees = Map<string, SyntaxNode | null>;

/** What goes around a fragment to make it a program, and how deep in that program's tree the fragment lies. */
const settings = {
  expression: { before: '{return ', after: ';}', depth: 3 },
  declaration: { before: 'extern int ', after: ';', depth: 1 },
};

export type FragmentKind = keyof typeof settings;

/** In characters of masked text. A tree takes about a hundred bytes for each. */
const sharedTreesBudget = 300_000;

/** Keeps the trees of an open file's fragments, so that after an edit only the changed fragments are parsed. */
export class RetainedTree {
  private previous: Trees = new Map();
  private current: Trees = new Map();

  /** Starts the next version, and forgets what the last one did not use. */
  advance(): void {
    this.previous = this.current;
    this.current = new Map();
  }

  treeOf(text: string, parse: () => SyntaxNode | null): SyntaxNode | null {
    let tree = this.current.get(text);
    if (tree !== undefined) return tree;
    tree = this.previous.get(text);
    if (tree === undefined) tree = parse();
    this.current.set(text, tree);
    return tree;
  }

  dispose(): void {
    this.previous.clear();
    this.current.clear();
  }
}

/**
 * Parses masked fragments with tree-sitter. Masking spells every name alike, so the same few texts come up again and
 * again: each is parsed once, copied out of wasm and shared.
 */
export class CppParser {
  private readonly shared = new RetainedTree();
  private sharedSize = 0;

  constructor(private readonly parser: Parser) {}

  /** `spellings` has one entry for each token, without spaces. Undefined unless all of it parses without error. */
  parse(kind: FragmentKind, spellings: readonly string[], retained?: RetainedTree): SyntaxNode | undefined {
    const text = settings[kind].before + spellings.join(' ');
    const sharedTree = () => this.shared.treeOf(text, () => this.parseAfresh(kind, text, spellings));
    return (retained ? retained.treeOf(text, sharedTree) : sharedTree()) ?? undefined;
  }

  private parseAfresh(kind: FragmentKind, text: string, spellings: readonly string[]): SyntaxNode | null {
    this.sharedSize += text.length;
    if (this.sharedSize > sharedTreesBudget) {
      this.shared.advance();
      this.sharedSize = 0;
    }
    const { before, after, depth } = settings[kind];
    // Recovery is slow and its result unused, so the first error ends the parse.
    const tree = this.parser.parse(text + after, null, { progressCallback: (state) => state.hasError });
    if (!tree) {
      this.parser.reset();
      return null;
    }
    const cursor = tree.walk();
    try {
      if (tree.rootNode.hasError) return null;
      let node: SyntaxNode | undefined = copyOut(cursor, tokenIndexes(before.length, spellings));
      for (let level = 0; level < depth; level++) node = node?.children.length === 1 ? node.children[0] : undefined;
      return node ?? null;
    } finally {
      cursor.delete();
      tree.delete();
    }
  }
}

/** For each offset of the text, the token that it belongs to. */
function tokenIndexes(offset: number, spellings: readonly string[]): number[] {
  const indexes = new Array<number>(offset).fill(-1);
  spellings.forEach((spelling, index) => {
    for (let count = 0; count <= spelling.length; count++) indexes.push(index);
  });
  return indexes;
}

/** One walk, and no recursion: a chain of operators is as deep as it is long. */
function copyOut(cursor: TreeCursor, indexes: number[]): SyntaxNode {
  const root: SyntaxNode = { type: cursor.nodeType, first: -1, last: -1, children: [] };
  const ancestors = [root];
  cursor.gotoFirstChild();
  for (let parent = ancestors.at(-1); parent; parent = ancestors.at(-1)) {
    if (cursor.nodeIsNamed) {
      const first = indexes[cursor.startIndex] ?? -1;
      const last = indexes[cursor.endIndex - 1] ?? -1;
      const node: SyntaxNode = { type: cursor.nodeType, first, last, children: [] };
      parent.children.push(node);
      if (first !== last || last < 0) {
        if (cursor.gotoFirstChild()) {
          ancestors.push(node);
          continue;
        }
      }
    }
    while (ancestors.length > 0 && !cursor.gotoNextSibling()) {
      cursor.gotoParent();
      ancestors.pop();
    }
  }
  return root;
}

/** Takes the paths of web-tree-sitter's own wasm file and of the C++ grammar's. */
export async function loadParser(paths: { runtime: string; grammar: string }): Promise<CppParser> {
  await Parser.init({ locateFile: () => paths.runtime });
  const parser = new Parser();
  parser.setLanguage(await Language.load(paths.grammar));
  return new CppParser(parser);
}
