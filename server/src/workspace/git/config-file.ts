export interface GitSetting {
  /** In lower case, as is `key`. */
  section: string;
  subsection: string | undefined;
  key: string;
  value: string;
}

const HEADER = /^\s*\[\s*([\w.-]+)\s*(?:"((?:[^"\\]|\\.)*)")?\s*\]/;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', b: '\b' };

/** The settings of a file such as `.git/config` or `.gitmodules`, in order. What is malformed is passed over. */
export function parseGitConfig(text: string): GitSetting[] {
  const settings: GitSetting[] = [];
  let [section, subsection] = ['', undefined as string | undefined];
  for (const line of text.replace(/(?<!\\)((?:\\\\)*)\\\r?\n/g, '$1').split(/\r?\n/)) {
    const header = HEADER.exec(line);
    if (header) [section, subsection] = [(header[1] ?? '').toLowerCase(), header[2]?.replace(/\\(.)/g, '$1')];
    const [, key, value] = /^\s*([a-z][\w-]*)\s*(?:=(.*))?/i.exec(line.slice(header?.[0].length)) ?? [];
    if (key) settings.push({ section, subsection, key: key.toLowerCase(), value: valueOf(value ?? 'true') });
  }
  return settings;
}

function valueOf(written: string): string {
  const uncommented = /^(?:[^"\\#;]|\\.|"(?:[^"\\]|\\.)*")*/.exec(written)?.[0] ?? '';
  return uncommented.trim().replace(/\\(.)|"/g, (_, escaped = '') => ESCAPES[escaped] ?? escaped);
}
