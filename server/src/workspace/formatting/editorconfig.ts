import { minimatch } from 'minimatch';
import type { FormatSettings } from '../../text/format-settings';

export type Properties = Record<string, string>;

/** What one `.editorconfig` says of a file, given by its path from there, and whether those further up count. */
export function editorPropertiesOf(text: string, path: string): { properties: Properties; isRoot: boolean } {
  const [preamble, properties]: [Properties, Properties] = [{}, {}];
  let section: Properties | undefined = preamble;
  for (const line of text.split(/\r\n?|\n/).map((it) => it.trim())) {
    const glob = /^\[(.*)\]$/.exec(line)?.[1];
    if (glob !== undefined) section = matches(glob, path) ? properties : undefined;
    const [, key, value = ''] = /^(\w+)\s*=\s*(\S*)/.exec(line.toLowerCase()) ?? [];
    if (key && section) section[key] = value;
  }
  return { properties, isRoot: preamble.root === 'true' };
}

function matches(glob: string, path: string): boolean {
  // Here `**` crosses folders wherever it stands, as in `src/**.cpp`.
  const crossing = glob.replace(/(?<=[^/])\*\*|\*\*(?=[^/])/g, '{*,*/**/*}');
  const anchored = glob.includes('/') ? crossing.replace(/^\//, '') : `**/${crossing}`;
  return minimatch(path, anchored, { dot: true, noext: true, nonegate: true, nocomment: true });
}

export function settingsOfEditor(properties: Properties): FormatSettings {
  const number = (key: string) => (/^[1-9]\d{0,3}$/.test(properties[key] ?? '') ? Number(properties[key]) : undefined);
  const step = number('indent_size') ?? number('tab_width');
  const spaces = properties.indent_style === 'space' && step !== undefined ? ' '.repeat(step) : undefined;
  return {
    width: properties.max_line_length === 'off' ? Infinity : number('max_line_length'),
    indent: properties.indent_style === 'tab' ? '\t' : spaces,
    tabWidth: number('tab_width') ?? step,
  };
}
