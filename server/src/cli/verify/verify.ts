import { setTimeout as pause } from 'node:timers/promises';
import { fingerprintOf } from '../../formats/fingerprint';
import type { CheckResults, Result, TakenBack } from '../../formats/results';
import { counted } from '../../text/prose';
import { digestOf } from '../../workspace/summaries/digest';
import type { Checker, Step } from '../checker';
import { guardingInterrupts } from '../interrupts';
import { complain, shownPath, UsageError } from '../output';
import { Command, type Verdict } from './command';
import { TrialFiles } from './trial-files';

/** A file that is written in the same tick of the clock as the last build's output would not be built again. */
const CLOCK_TICK_MILLISECONDS = 30;

/** Applies the fixes with which a command still passes. On an error or an interrupt it applies none. */
export async function fixVerified(checker: Checker, unsafe: boolean, line: string): Promise<CheckResults> {
  const [command, files] = [new Command(line), new TrialFiles()];
  const takeAllBack = () => {
    for (const { path, message } of files.restore()) complain(`${shownPath(path)} ${message}, so it keeps its fixes`);
  };
  const onInterrupt = () => {
    command.dispose();
    takeAllBack();
    complain('interrupted, so no fix was applied');
  };
  try {
    return await guardingInterrupts(() => new Verification(checker, command, files).run(unsafe), onInterrupt);
  } catch (error) {
    takeAllBack();
    throw error;
  } finally {
    command.dispose();
  }
}

/**
 * Each fix builds on those before it, so only the first so many can be tried. Halving finds the one with which the
 * command starts to fail; the fixes are then worked out again without it.
 */
class Verification {
  /** By the digest of the steps that were on the disk. */
  private readonly verdicts = new Map<string, Verdict>();

  constructor(
    private readonly checker: Checker,
    private readonly command: Command,
    private readonly files: TrialFiles,
  ) {}

  async run(unsafe: boolean): Promise<CheckResults> {
    const before = await this.verdictOn([]);
    if (!before.passes) {
      for (const line of before.output) complain(`  ${line}`);
      throw new UsageError(`\`${this.command.line}\` fails before any fix, so none was applied`);
    }
    const atFault = new Set<string>();
    const takenBack: TakenBack[] = [];
    const veto = (finding: Result) =>
      atFault.has(identityOf(finding))
        ? `the fix was taken back, since \`${this.command.line}\` fails with it`
        : undefined;
    for (;;) {
      const { results, rewrites, steps } = await this.checker.fix(unsafe, veto);
      const fault = await this.firstAtFault(steps);
      if (!fault) {
        this.files.put(rewrites);
        return { ...results, kept: steps.map(recordOf), takenBack };
      }
      atFault.add(identityOf(fault.step.finding));
      takenBack.push({ ...recordOf(fault.step), output: fault.output });
    }
  }

  private async firstAtFault(steps: readonly Step[]): Promise<{ step: Step; output: string[] } | undefined> {
    let verdict = await this.verdictOn(steps);
    let [good, bad] = [digestsOf(steps).findLastIndex((digest) => this.verdicts.get(digest)?.passes), steps.length];
    while (bad - good > 1) {
      const middle = (good + bad) >> 1;
      const next = await this.verdictOn(steps.slice(0, middle));
      if (next.passes) good = middle;
      else [bad, verdict] = [middle, next];
    }
    const step = steps[bad - 1];
    return verdict.passes || !step ? undefined : { step, output: verdict.output };
  }

  private async verdictOn(steps: readonly Step[]): Promise<Verdict> {
    const digest = digestsOf(steps).at(-1) ?? '';
    const known = this.verdicts.get(digest);
    if (known) return known;
    await pause(CLOCK_TICK_MILLISECONDS);
    this.files.put(this.checker.rewritesOf(steps.flatMap(({ changes }) => changes)));
    complain(`running \`${this.command.line}\` with ${counted(steps.length, 'fix', 'fixes')}`);
    const verdict = await this.command.run();
    this.verdicts.set(digest, verdict);
    return verdict;
  }
}

/** What tells apart the states after none of the steps, after the first, and so on. */
function digestsOf(steps: readonly Step[]): string[] {
  const digests = [''];
  for (const { changes } of steps) {
    digests.push(digestOf(digests.at(-1) ?? '', ...changes.flatMap(({ path, after }) => [path, after])));
  }
  return digests;
}

function identityOf(finding: Result): string {
  return [finding.path, finding.message, fingerprintOf(finding)].join('\0');
}

function recordOf({ finding: { rule, path, line, column, message }, title }: Step) {
  return { rule, path, line, column, message, title };
}
