// Checks a share of a run's files. Whatever it fails at it leaves unreported, for the main thread to do and explain.
import { parentPort, workerData } from 'node:worker_threads';
import { findingsOf } from '../../review/findings';
import { projectOf } from '../../workspace/replica';
import { locatorOver } from '../output';
import { Claims } from './claims';
import type { Assignment, Report } from './protocol';

const { replica, targets, claims, first } = workerData as Assignment;
let isOutdated = false;
const project = projectOf(replica, () => (isOutdated = true));
const locator = locatorOver(() => project.model());
const report: Report = [];

for (const position of new Claims(claims).from(first)) {
  project.relieve();
  const model = project.model();
  const target = targets[position];
  const file = target && model.file(target.path);
  if (!file) continue;
  let hasFailed = false;
  const results = findingsOf(model, file, target.config, () => (hasFailed = true)).map((it) => locator.resultOf(it));
  if (isOutdated) break;
  if (!hasFailed) report.push([position, results]);
}
parentPort?.postMessage(report);
