// `npm run corpus -- NAME args` calls the `run(args)` that test/corpus/NAME.ts exports. It may return an exit code.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const commands = readdirSync(__dirname)
  .filter((file) => file.endsWith('.ts'))
  .filter((file) => /^export (async )?function run\(/m.test(readFileSync(join(__dirname, file), 'utf8')))
  .map((file) => file.slice(0, -'.ts'.length));

async function main([name = '', ...args]: string[]) {
  if (!commands.includes(name)) {
    console.error(`usage: npm run corpus -- ${commands.join('|')} [ARGS]`);
    return 2;
  }
  const command = await import(pathToFileURL(join(__dirname, `${name}.ts`)).href);
  return command.run(args);
}

main(process.argv.slice(2)).then(
  (code) => {
    if (typeof code === 'number') process.exitCode = code;
  },
  (error) => {
    console.error(error);
    process.exitCode = 2;
  },
);
