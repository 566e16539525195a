import { RetainedTree } from '../syntax/parser';

const mostTrees = 16;

/** A file that was just read for one fix is likely to be read for the next, with most of its bodies unchanged. */
export class RecentTrees {
  private readonly trees = new Map<string, RetainedTree>();

  of(path: string): RetainedTree {
    const tree = this.trees.get(path) ?? new RetainedTree();
    this.trees.delete(path);
    this.trees.set(path, tree);
    const [oldest = ''] = this.trees.keys();
    if (this.trees.size > mostTrees) this.trees.delete(oldest);
    return tree;
  }
}
