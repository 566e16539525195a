import type { FormatSettings } from '../../text/format-settings';
import { childOf, parentOf, upwardsFrom } from '../files/paths';
import { readOptionalText } from '../files/reading';
import { clangStyleOf, settingsOfClang, type ClangStyle } from './clang-format';
import { editorPropertiesOf, settingsOfEditor, type Properties } from './editorconfig';

const CLANG_FILES = ['.clang-format', '_clang-format'];
const EDITOR_FILE = '.editorconfig';
export const FORMAT_FILES = [...CLANG_FILES, EDITOR_FILE];

/** How a project wants its code laid out. Nothing is read until a fix asks. */
export class Formats {
  private readonly texts = new Map<string, string | undefined>();
  private readonly settings = new Map<string, FormatSettings>();

  /** `.clang-format` has the last word, as it does when the file is formatted. */
  readonly of = (path: string): FormatSettings => {
    let settings = this.settings.get(path);
    if (!settings) {
      const clang = this.clangStyleAt(parentOf(path));
      settings = { ...settingsOfEditor(this.editorProperties(path)), ...(clang && settingsOfClang(clang)) };
      this.settings.set(path, settings);
    }
    return settings;
  };

  /** Looks at the disk again, and says whether an answer given so far may have changed. */
  refresh(): boolean {
    if ([...this.texts].every(([path, text]) => readOptionalText(path) === text)) return false;
    this.texts.clear();
    this.settings.clear();
    return true;
  }

  private clangStyleAt(folder: string): ClangStyle | undefined {
    const above = () => (parentOf(folder) === folder ? undefined : this.clangStyleAt(parentOf(folder)));
    const text = CLANG_FILES.map((name) => this.read(childOf(folder, name))).find((it) => it !== undefined);
    return (text === undefined ? undefined : clangStyleOf(text, above)) ?? above();
  }

  private editorProperties(path: string): Properties {
    let merged: Properties = {};
    for (const folder of upwardsFrom(parentOf(path))) {
      const text = this.read(childOf(folder, EDITOR_FILE)) ?? '';
      const { properties, isRoot } = editorPropertiesOf(text, path.slice(childOf(folder, '').length));
      merged = { ...properties, ...merged };
      if (isRoot) break;
    }
    return merged;
  }

  private read(path: string): string | undefined {
    if (!this.texts.has(path)) this.texts.set(path, readOptionalText(path));
    return this.texts.get(path);
  }
}
