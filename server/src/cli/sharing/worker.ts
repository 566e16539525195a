// Checks a share of a run's files. Whatever it fails at it leaves unreported, for the main thread to do and explain.
import { parentPort, workerData } from 'node:worker_threads';
import { tracing } from '../../index/trace';
import { projectOf } from '../../workspace/replica';
import { locatorOver } from '../output';
import { Claims } from './claims';
import type { Assignment, Checked, Report, Target } from './protocol';
import { checkTarget } from './results';

const { replica, targets, claims, first, traces } = workerData as Assignment;
tracing.on = traces;
let isOutdated = false;
const project = projectOf(replica, () => (isOutdated = true));
const locator = locatorOver(() => project.model());
const report: Report = [];

function attempt(target: Target): Checked | undefined {
  let hasFailed = false;
  try {
    const results = checkTarget(target, project, locator, () => (hasFailed = true));
    return hasFailed ? undefined : results;
  } catch {
    return undefined;
  }
}

for (const position of new Claims(claims).from(first)) {
  const target = targets[position];
  const results = target && attempt(target);
  if (isOutdated) break;
  if (results) report.push([position, results]);
}
parentPort?.postMessage(report);
