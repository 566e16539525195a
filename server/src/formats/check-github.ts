import type { CheckResults } from './results';
import { printable } from './terminal';

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice', hint: 'notice' } as const;

/** Workflow commands, which GitHub Actions shows as annotations. */
export function checkGithub({ findings, skipped }: CheckResults): string {
  const annotations = findings.map(({ severity, rule, message, path, line, column, endLine, endColumn }) => {
    // GitHub takes columns only within one line.
    const columns = endLine === line ? { col: column, endColumn } : {};
    return command(COMMANDS[severity], { file: path, line, endLine, ...columns, title: rule }, message);
  });
  const notices = skipped.map(({ path, reason }) => command('notice', { file: path, title: 'skipped' }, reason));
  return [...annotations, ...notices].join('');
}

function command(name: string, properties: Record<string, string | number | undefined>, message: string): string {
  const pairs = Object.entries(properties).map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`);
  return `::${name} ${pairs.join(',')}::${escaped(message, /[%\r\n]/g)}\n`;
}

function escaped(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
