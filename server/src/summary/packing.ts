// Writes a tree of plain data as a string a sixth the size of its JSON. Every number in the tree must be an offset.

/** Keys and kinds, commonest first. Any other is spelled out, as every other string is, and can be searched for. */
const vocabulary =
  `name text args items callee call member object arrow literal type expression operator operatorAt left
  right binary named statements block qualifier argsEnd value operand unary declarations declaration variable return
  condition then if builtin const to pointer reference initializers parenthesized inner cast style subscript else body
  this loop setup step postfix label jump keyword conditional whenTrue whenFalse construct list braces new delete
  unevaluated operands lambda captures byReference parameters returns opaque parts auto decltype elaborated global rvalue
  pack array of size function alias using form target range-for range switch try handlers parameter static constexpr
  shared`.split(/\s+/);
const indexOfWord = new Map(vocabulary.map((word, index) => [word, index]));

/** What follows. The words of the vocabulary come after these. */
const endTag = 0;
const trueTag = 1;
const offsetTag = 2;
const stringTag = 3;
const arrayTag = 4;
const objectTag = 5;
const spanTag = 6;
const nodeTag = 7;
const firstWord = 8;

// A count is written low digit first, in printable characters that JSON need not escape. The last digit has most room.
const firstCode = 35;
const backslash = 92;
const lastDigits = 72;
const otherDigits = 19;

type Node = Record<string, unknown>;

class Writer {
  readonly codes: number[] = [];

  constructor(private offset: number) {}

  value(value: unknown): void {
    if (typeof value === 'object') {
      if (Array.isArray(value)) this.array(value);
      else this.object(value as Node);
    } else if (typeof value === 'string') this.string(value);
    else if (typeof value === 'number') {
      this.count(offsetTag);
      this.step(value);
    } else this.count(trueTag);
  }

  private array(items: unknown[]): void {
    this.count(arrayTag);
    for (const item of items) this.value(item);
    this.count(endTag);
  }

  private object(node: Node): void {
    const { kind, start, end } = node;
    if (typeof start === 'number' && typeof end === 'number') {
      this.count(typeof kind === 'string' ? nodeTag : spanTag);
      if (typeof kind === 'string') this.word(kind);
      this.step(start);
      this.count(Math.max(0, end - start));
    } else this.count(objectTag);
    for (const key in node) {
      if (key === 'kind' || key === 'start' || key === 'end') continue;
      const value = node[key];
      if (value === undefined) continue;
      this.word(key);
      this.value(value);
    }
    this.count(endTag);
  }

  private word(word: string): void {
    const index = indexOfWord.get(word);
    if (index === undefined) this.string(word);
    else this.count(firstWord + index);
  }

  private string(text: string): void {
    this.count(stringTag);
    this.count(text.length);
    for (let at = 0; at < text.length; at++) this.codes.push(text.charCodeAt(at));
  }

  private step(offset: number): void {
    const distance = offset - this.offset;
    this.count(distance < 0 ? -2 * distance - 1 : 2 * distance);
    this.offset = offset;
  }

  private count(count: number): void {
    for (; count >= lastDigits; count = Math.floor(count / otherDigits)) this.digit(lastDigits + (count % otherDigits));
    this.digit(count);
  }

  private digit(digit: number): void {
    this.codes.push(firstCode + digit < backslash ? firstCode + digit : firstCode + digit + 1);
  }
}

class Reader {
  private at = 0;

  constructor(
    private readonly packed: string,
    private offset: number,
  ) {}

  value(tag = this.count()): unknown {
    switch (tag) {
      case trueTag:
        return true;
      case offsetTag:
        return this.step();
      case stringTag: {
        const length = this.count();
        return this.packed.slice(this.at, (this.at += length));
      }
      case arrayTag: {
        const items = [];
        for (let next = this.count(); next !== endTag; next = this.count()) items.push(this.value(next));
        return items;
      }
      case objectTag:
        return this.fields({});
      case spanTag: {
        const start = this.step();
        return this.fields({ start, end: start + this.count() });
      }
      case nodeTag: {
        const kind = this.value();
        const start = this.step();
        return this.fields({ kind, start, end: start + this.count() });
      }
      default:
        return vocabulary[tag - firstWord];
    }
  }

  private fields(node: Node): Node {
    for (let next = this.count(); next !== endTag; next = this.count()) {
      const key = this.value(next) as string;
      node[key] = this.value();
    }
    return node;
  }

  private step(): number {
    const count = this.count();
    return (this.offset += count % 2 === 0 ? count / 2 : -(count + 1) / 2);
  }

  private count(): number {
    for (let count = 0, scale = 1; this.at < this.packed.length; scale *= otherDigits) {
      const code = this.packed.charCodeAt(this.at++);
      const digit = code - firstCode - Number(code > backslash);
      if (digit < lastDigits) return count + digit * scale;
      count += (digit - lastDigits) * scale;
    }
    return endTag;
  }
}

/** Offsets are written relative to `origin`, and so are short. */
export function pack(tree: object, origin: number): string {
  const writer = new Writer(origin);
  writer.value(tree);
  const pieces = [];
  for (let at = 0; at < writer.codes.length; at += 4096) {
    pieces.push(String.fromCharCode.apply(null, writer.codes.slice(at, at + 4096)));
  }
  return pieces.join('');
}

export function unpack(packed: string, origin: number): unknown {
  return new Reader(packed, origin).value();
}
