import { Patterns } from '../discovery/patterns';
import { childOf, parentOf, statOf } from '../files/paths';
import { readOptionalText } from '../files/reading';

export type Linguist = 'linguist-vendored' | 'linguist-generated';

interface Line {
  attribute: string;
  pattern: Patterns;
  value: boolean | undefined;
}

/** What `.gitattributes` files tell GitHub's Linguist. */
export class Attributes {
  private readonly chains = new Map<string, readonly Line[]>();

  /** Undefined if no line speaks of the file. */
  of(path: string, attribute: Linguist): boolean | undefined {
    const lines = this.chainAt(parentOf(path));
    return lines.findLast((line) => line.attribute === attribute && line.pattern.matches(path, false))?.value;
  }

  /** The lines that are in force in a folder. A later one overrides. */
  private chainAt(folder: string): readonly Line[] {
    let chain = this.chains.get(folder);
    if (!chain) {
      const isTop = folder === parentOf(folder) || statOf(childOf(folder, '.git'));
      const [outer, own] = [isTop ? [] : this.chainAt(parentOf(folder)), linesIn(folder)];
      chain = own.length > 0 ? [...outer, ...own] : outer;
      this.chains.set(folder, chain);
    }
    return chain;
  }
}

function linesIn(folder: string): Line[] {
  const text = readOptionalText(childOf(folder, '.gitattributes')) ?? '';
  return [...text.matchAll(/^[ \t]*(?:"([^"]+)"|([^\s#!]\S*))([ \t].*)/gm)].flatMap(
    ([, quoted, plain = '', rest = '']) =>
      [...rest.matchAll(/\s([-!]?)(linguist-(?:vendored|generated))(?:=(\S*))?(?!\S)/g)].map(
        ([, sign, attribute = '', value]) => ({
          attribute,
          pattern: new Patterns(folder, quoted ?? plain),
          value: sign === '!' ? undefined : sign === '' && value !== 'false',
        }),
      ),
  );
}
