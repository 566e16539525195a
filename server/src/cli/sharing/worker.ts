// Checks a share of a run's files. Whatever it fails at it leaves unreported, for the main thread to do and explain.
import { parentPort, workerData } from 'node:worker_threads';
import type { Result } from '../../formats/results';
import { projectOf } from '../../workspace/replica';
import { locatorOver } from '../output';
import { Claims } from './claims';
import type { Assignment, Report, Target } from './protocol';
import { resultsOf } from './results';

const { replica, targets, claims, first } = workerData as Assignment;
let isOutdated = false;
const project = projectOf(replica, () => (isOutdated = true));
const locator = locatorOver(() => project.model());
const report: Report = [];

function attempt(target: Target): Result[] | undefined {
  let hasFailed = false;
  try {
    const results = resultsOf(target, project, locator, () => (hasFailed = true));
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
