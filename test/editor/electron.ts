import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { runTests, runVSCodeCommand } from '@vscode/test-electron';
import { editorSettings } from './code-server';

export interface SuiteRun {
  scratch: string;
  vsix: string;
  folder: string;
  host: string;
  suite: string;
  environment: Record<string, string | undefined>;
}

/** Downloads desktop VS Code, so it needs the internet and a display. */
export async function runSuiteInElectron({ scratch, vsix, folder, host, suite, environment }: SuiteRun) {
  const data = path.join(scratch, 'data');
  mkdirSync(path.join(data, 'User'), { recursive: true });
  writeFileSync(path.join(data, 'User', 'settings.json'), JSON.stringify(editorSettings));
  const profile = [`--user-data-dir=${data}`, `--extensions-dir=${path.join(scratch, 'extensions')}`];
  await runVSCodeCommand([...profile, '--install-extension', vsix]);
  await runTests({
    extensionDevelopmentPath: host,
    extensionTestsPath: suite,
    extensionTestsEnv: environment,
    launchArgs: [folder, ...profile],
  });
}
