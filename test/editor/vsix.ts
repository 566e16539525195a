import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { repository } from './paths';

/** Builds and packages the extension just as `npm run package` does for a release. */
export function packageExtension(scratch: string): string {
  const vsix = path.join(scratch, 'confidant.vsix');
  execFileSync('npm', ['run', 'package', '--', '--out', vsix], {
    cwd: repository,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return vsix;
}
