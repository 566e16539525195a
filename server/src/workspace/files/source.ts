import { limits } from '../../syntax/limits';
import { scanMacros } from '../../syntax/macros';
import type { MacroDefinition } from '../../syntax/source';
import { scanIncludes } from '../discovery/includes';
import { signsOf, type Signs } from '../origins/signs';
import { digestOf } from '../summaries/digest';
import { nameOf } from './paths';
import { readOptionalText } from './reading';

/** All that is asked of a text before it is summarised. */
export interface Facts {
  length: number;
  digest: string;
  includes: readonly string[];
  macros: readonly MacroDefinition[];
  signs: Signs;
}

/** A text was needed that had been let go of, and the file no longer has it. */
export class FileChanged extends Error {
  constructor(readonly path: string) {
    super(`${path} has changed since it was read`);
  }
}

/** One version of a file's text. A large project has too much to keep, so a text may be on the disk alone. */
export class Source implements Facts {
  private constructor(
    private readonly path: string,
    private held: string | undefined,
    private readonly known: Partial<Facts>,
    private readonly onChanged?: (path: string) => void,
  ) {}

  static of(path: string, text: string): Source {
    return new Source(path, text, {});
  }

  /** `onChanged` is called before a `FileChanged` is thrown. */
  static onDisk(path: string, facts: Facts, onChanged: (path: string) => void): Source {
    return new Source(path, undefined, facts, onChanged);
  }

  /** Kept from now on. Throws a `FileChanged`. */
  get text(): string {
    return (this.held ??= this.read());
  }

  /** The text, without keeping it. Throws a `FileChanged`. */
  read(): string {
    if (this.held !== undefined) return this.held;
    const text = readOptionalText(this.path);
    if (text !== undefined && digestOf(text) === this.digest) return text;
    this.onChanged?.(this.path);
    throw new FileChanged(this.path);
  }

  get length(): number {
    return (this.known.length ??= this.text.length);
  }

  get digest(): string {
    return (this.known.digest ??= digestOf(this.text));
  }

  get includes(): readonly string[] {
    return (this.known.includes ??= scanIncludes(this.text));
  }

  get macros(): readonly MacroDefinition[] {
    return (this.known.macros ??= this.length > limits.fileSize ? [] : scanMacros(this.text));
  }

  get signs(): Signs {
    return (this.known.signs ??= signsOf(nameOf(this.path), this.text));
  }

  facts(): Facts {
    const { length, digest, includes, macros, signs } = this;
    return { length, digest, includes, macros, signs };
  }

  /** Whether the other has the same text. If so, this one no longer needs the disk where the other does not. */
  absorbs(other: Source): boolean {
    if (this === other) return true;
    if (this.length !== other.length) return false;
    const areHeld = this.held !== undefined && other.held !== undefined;
    if (areHeld ? this.held !== other.held : this.digest !== other.digest) return false;
    this.held ??= other.held;
    return true;
  }
}
