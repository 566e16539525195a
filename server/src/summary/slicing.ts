import type { Block, Statement } from './expressions';
import { someNode } from './nodes';

/** Goes through statements from the last to the first, so that it meets the uses of a local before its declaration. */
class Slicer {
  private readonly needed = new Set<string>();

  constructor(private readonly words: ReadonlySet<string>) {}

  /** Whether it is kept for a word, or because it must be. What is kept needs all that it names. */
  private keeps(syntax: object, isNeeded = false): boolean {
    const names: string[] = [];
    someNode(syntax as Statement, (node) => !node.kind && !!node.text && names.push(node.text) < 0);
    if (!isNeeded && !names.some((name) => this.words.has(name))) return false;
    for (const name of names) this.needed.add(name);
    return true;
  }

  list(statements: Statement[]): Statement[] {
    return statements.toReversed().filter(this.slice).reverse();
  }

  private readonly slice = (statement: Statement): boolean => {
    switch (statement.kind) {
      case 'block':
        return (statement.statements = this.list(statement.statements)).length > 0;
      case 'declaration':
        return this.keeps(
          statement,
          statement.declarations.some(
            (each) => each.kind !== 'variable' || !each.name || this.needed.has(each.name.text),
          ),
        );
      case 'if': {
        if (statement.else && !this.slice(statement.else)) statement.else = undefined;
        const holdsSome = this.slice(statement.then);
        if (!holdsSome) statement.then = emptied(statement.then);
        return this.head(statement, holdsSome || !!statement.else);
      }
      case 'switch':
      case 'loop':
      case 'range-for': {
        const holdsSome = this.slice(statement.body);
        if (!holdsSome) statement.body = emptied(statement.body);
        return this.head(statement, holdsSome);
      }
      default:
        return this.keeps(statement, statement.kind === 'opaque');
    }
  };

  private head(statement: Statement, isNeeded: boolean): boolean {
    return this.keeps({ ...statement, then: undefined, else: undefined, body: undefined }, isNeeded);
  }
}

const emptied = ({ start, end }: Statement): Block => ({ kind: 'block', start, end, statements: [] });

/** Cuts a block down to the statements that have one of some names, those around them, and the locals that they use. */
export function sliceBy(block: Block, words: ReadonlySet<string>): void {
  block.statements = new Slicer(words).list(block.statements);
}
