#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../../package.json';
import { presets } from '../config/config';
import { ConfigError } from '../config/parse';
import { severities } from '../formats/check-summary';
import { tuneEngine } from '../workspace/runtime/engine';
import { codeOf, reasonOf } from '../workspace/files/reading';
import { check, checkFormats, type CheckOptions } from './check';
import { explain } from './explain';
import { complain, EXIT, shownPath, UsageError } from './output';
import { report, reportFormats, type ReportOptions } from './report';

tuneEngine();

const program = new Command('confidant')
  .description('Reviews C++ class design: who can reach private members, who does, and how to close the gap.')
  .version(version)
  .exitOverride()
  .configureOutput({
    outputError: (text) =>
      complain(
        text
          .replace(/^error: /, '')
          .replace(/\s*\n\s*/g, ' ')
          .trim(),
      ),
  })
  .addHelpText(
    'after',
    `
Examples:
  confidant check                              Check the current folder
  confidant check src/db.h --fix               Apply the safe fixes for one file
  confidant check --since origin/main          Show what this branch introduced
  confidant report --format html > graph.html  Draw who is friends with whom
  confidant explain friend-unused

Settings are read from the nearest .confidant.json. No compiler or build is needed.`,
  );

const formatOption = (formats: readonly string[]) =>
  new Option('--format <format>', 'the output format').choices(formats).default('text');
const PATHS = ['[paths...]', 'files or folders (default: the current folder); their project is read too'] as const;
const repeated = (value: string, earlier: string[] = []) => [...earlier, value];
const NO_CACHE = ['--no-cache', 'neither read nor write the cache'] as const;

function positiveInteger(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError('It must be a positive whole number.');
  return Number(value);
}

program
  .command('check')
  .description('report findings, and fix them if asked')
  .argument(...PATHS)
  .addOption(formatOption(checkFormats))
  .addOption(new Option('--preset <preset>', "the rules to run, in place of the config's preset").choices(presets))
  .option('--rule <id>', 'only this rule, even if it is off (repeatable)', repeated)
  .option('--ignore-rule <id>', 'not this rule (repeatable)', repeated)
  .addOption(new Option('--min-severity <severity>', 'only findings at least this grave').choices(severities))
  .option('--exclude <pattern>', 'neither report on nor change these files, as in .gitignore (repeatable)', repeated)
  .option('--force-exclude', "leave other people's code set apart even where a file of it is named")
  .option('--since <git-ref>', 'only the findings introduced since this commit or branch, in whichever file')
  .addOption(new Option('--statistics', 'count the findings by rule, in place of listing them').conflicts('diff'))
  .option('--fix', 'apply the safe fixes')
  .option('--unsafe-fixes', 'with --fix or --diff: also those that change a public interface or behaviour')
  .option('--verify <command>', 'with --fix: run this build or test, and take back the fixes that make it fail')
  .option('--diff', 'print the fixes as a patch, and change no file')
  .option('--baseline <file>', "hide the findings recorded in this file, in place of the config's")
  .option('--no-baseline', "show the findings that the config's baseline hides")
  .addOption(
    new Option('--write-baseline <file>', 'record all findings in this file').conflicts(['diff', 'baseline', 'since']),
  )
  .option(...NO_CACHE)
  .addHelpText('after', '\nExits with 0 when clean, 1 on a warning or an error, and 2 when it could not run.')
  .action(async (paths: string[], options: CheckOptions) => {
    process.exitCode = await check(paths, options, version);
  });

program
  .command('report')
  .description('list the friends of each class and what they use')
  .argument(...PATHS)
  .addOption(formatOption(reportFormats))
  .option('--rank', 'list the classes whose encapsulation has most to gain, with the steps for each')
  .option('--top <n>', 'with --rank: how many classes the text lists', positiveInteger, 20)
  .option(...NO_CACHE)
  .action(async (paths: string[], options: ReportOptions) => {
    process.exitCode = await report(paths, options);
  });

program
  .command('explain')
  .description('explain a rule, or list all rules')
  .argument('[rule]', 'a rule id, such as friend-unused')
  .action(explain);

program
  .command('lsp')
  .description('run the language server')
  .option('--stdio', 'talk over standard input and output (the default)')
  .addOption(new Option('--clientProcessId <pid>', 'exit when this process does').hideHelp())
  .action(async ({ stdio }: { stdio?: boolean }) => {
    // The protocol library reads the transport from the command line itself.
    if (!stdio) process.argv.push('--stdio');
    (await import('../lsp/server')).startServer();
  });

// A reader that has seen enough, such as `head`, is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (codeOf(error) === 'EPIPE') return;
    if (stream === process.stdout) complain(`the output could not be written: ${reasonOf(error)}`);
    process.exit(EXIT.couldNotRun);
  });
}

// Nothing calls `process.exit` on success, which would cut off output that a pipe has not taken yet.
program.parseAsync().catch((error: unknown) => {
  process.exitCode = EXIT.couldNotRun;
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) process.exitCode = EXIT.clean;
  } else if (error instanceof ConfigError) {
    complain(new ConfigError(shownPath(error.source), error.reason, error.position).message);
  } else if (error instanceof UsageError) {
    complain(error.message);
  } else {
    complain(`internal error: ${reasonOf(error)}`, error);
  }
});
