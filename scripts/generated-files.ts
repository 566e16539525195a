import { toJsonSchema } from '@valibot/to-json-schema';
import { catalog } from '../server/src/config/catalog';
import { configSchema } from '../server/src/config/schema';
import { explanationMarkdown } from '../server/src/formats/explanation';
import { manifestWithRules } from './manifest';

/** The committed files that are made from the source, by their path in the repository. */
export function generatedFiles(): Record<string, string> {
  return {
    'docs/rules.md': ruleReference(),
    'schemas/confidant.schema.json': jsonSchema(),
    'package.json': manifestWithRules(),
  };
}

function jsonSchema(): string {
  // The last two keys tell VS Code that the file is not plain JSON.
  const schema = {
    title: 'Confidant',
    ...toJsonSchema(configSchema()),
    allowComments: true,
    allowTrailingCommas: true,
  };
  return `${JSON.stringify(schema, undefined, 2)}\n`;
}

function ruleReference(): string {
  const rows = catalog
    .flatMap((group) => group.rules)
    .map(
      ({ id, severity, explanation }) =>
        `| [${id}](#${id}) | ${severity} | ${explanation.summary.replaceAll('|', '\\|')} |`,
    );
  const blocks = [
    '<!-- Made from the rules by `npm run docs`. Edit the explanation in the rule, not this file. -->\n',
    '# Rules\n',
    'A rule marked "strict" is off in the `recommended` preset and a hint in `strict`. `confidant explain RULE` prints\n' +
      'the same text. To change a severity or silence a finding, see [Configuration](configuration.md).\n',
    ['| Rule | Default | Reports |', '|---|---|---|', ...rows, ''].join('\n'),
    ...catalog.flatMap(({ title, rules }) => [`## ${title}\n`, ...rules.map((rule) => explanationMarkdown(rule, 3))]),
  ];
  return blocks.join('\n');
}
