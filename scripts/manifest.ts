import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { knownRules } from '../server/src/config/catalog';
import { levels } from '../server/src/config/config';

/** package.json with every rule as a property of `confidant.rules`, from which VS Code completes their ids. */
export function manifestWithRules(): string {
  const manifest = JSON.parse(readFileSync(join(__dirname, '../package.json'), 'utf8'));
  manifest.contributes.configuration.properties['confidant.rules'].properties = Object.fromEntries(
    knownRules.map(({ id, explanation }) => [
      id,
      { type: 'string', enum: levels, markdownDescription: explanation.summary },
    ]),
  );
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}
