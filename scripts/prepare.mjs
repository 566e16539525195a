// npm runs this on a fresh clone. For `npm install --global git+URL` it has not put the build tools there first.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const root = new URL('..', import.meta.url);
if (!existsSync(new URL('node_modules/esbuild', root))) {
  // Otherwise npm reports success, and leaves a link to a temporary folder that it then deletes.
  if (process.env.npm_config_global === 'true' && process.env.npm_config_install_links !== 'true') {
    console.error('To install Confidant globally from git, add --install-links to the command.');
    process.exit(1);
  }
  const flags = ['--global=false', '--location=project', '--prefix=.', '--include=dev', '--ignore-scripts'];
  execFileSync(process.execPath, [process.env.npm_execpath, 'ci', ...flags], { cwd: root, stdio: ['ignore', 2, 2] });
}
await import('../esbuild.mjs');
