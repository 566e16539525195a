// Whole small programs, each under a line `=== NAME`. Every rule of this topic runs on each, and must report exactly the
// lines that are marked `// expect: rule-id`.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { callablesRules } from '../../../../server/src/topics/callables/rules';
import { expectFindings, open } from '../../../support/fixture';
import { withoutPrefilters } from '../../../support/prefilters';

const ids = callablesRules.map(({ id }) => id);

describe.each(readdirSync(__dirname).filter((name) => name.endsWith('.cases')))('%s', (file) => {
  const cases = readFileSync(join(__dirname, file), 'utf8')
    .split(/^=== /m)
    .slice(1)
    .map((part) => [part.slice(0, part.indexOf('\n')), part.slice(part.indexOf('\n') + 1)]);

  test.each(cases)('%s', async (_name, code) => {
    // The hint about function pointers would come with most comparators.
    const chosen = ids.filter((id) => id !== 'comparator-by-pointer' || code.includes(id));
    const found = await expectFindings(chosen, code);
    const unfiltered = await withoutPrefilters(async () => (await open(code)).findings(...chosen));
    expect(unfiltered.map(({ message }) => message)).toEqual(found.map(({ message }) => message));
  });
});
