import { RetainedTree } from '../../syntax/parser';

/** The syntax trees that are kept so that a keystroke parses only what it changed. They live outside the JavaScript heap. */
export class Trees {
  private readonly trees = new Map<string, RetainedTree>();

  constructor(private readonly isWanted: (path: string) => boolean) {}

  of(path: string): RetainedTree | undefined {
    if (!this.isWanted(path)) return undefined;
    const tree = this.trees.get(path) ?? new RetainedTree();
    this.trees.set(path, tree);
    return tree;
  }

  releaseUnwanted(): void {
    for (const [path, tree] of this.trees) {
      if (this.isWanted(path)) continue;
      this.trees.delete(path);
      tree.dispose();
    }
  }
}
