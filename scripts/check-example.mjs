// The example has flaws on purpose, so the exit code 1 of `confidant check` is the expected one.
import { spawnSync } from 'node:child_process';

const { status } = spawnSync(process.execPath, ['dist/confidant.js', 'check', 'example'], { stdio: 'inherit' });
process.exitCode = status === 1 ? 0 : 1;
