import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { type Checks, patience } from './checks';
import { findProgram, repository } from './paths';
import { copyExample } from './project';

/** Waits for findings, picks the action with the given title at the cursor as a user would, and saves. */
const driver = `
local function wait(what, condition)
  if not vim.wait(${patience}, condition, 20) then error('gave up waiting for ' .. what) end
end
local ok, failure = pcall(function()
  vim.cmd('edit account.h')
  wait('diagnostics', function() return #vim.diagnostic.get(0) > 0 end)
  for _, diagnostic in ipairs(vim.diagnostic.get(0)) do io.stdout:write(diagnostic.code, '\\n') end
  vim.fn.search(vim.env.CURSOR)
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if options.format_item(item):find(vim.env.ACTION, 1, true) then return choose(item) end
    end
  end
  vim.lsp.buf.code_action()
  wait('the edit', function() return vim.bo.modified end)
  vim.cmd('wall')
end)
if not ok then io.stderr:write(tostring(failure)) end
vim.cmd(ok and 'qall!' or 'cquit')
`;

/** Runs headless Neovim with the first Lua block of docs/neovim.md as its whole configuration. */
export function neovimChecks(scratch: string, installed: string): Checks {
  const home = path.join(scratch, 'neovim');
  mkdirSync(home);
  const configuration = /```lua\n(.*?)```/s.exec(readFileSync(path.join(repository, 'docs/neovim.md'), 'utf8'));
  writeFileSync(path.join(home, 'init.lua'), configuration?.[1] ?? '');
  writeFileSync(path.join(home, 'driver.lua'), driver);
  const command = `#!/bin/sh\nexec "${process.execPath}" "${path.join(installed, 'dist/confidant.js')}" "$@"\n`;
  writeFileSync(path.join(home, 'confidant'), command, { mode: 0o755 });

  function apply(cwd: string, CURSOR: string, ACTION: string): string {
    const env = { PATH: home + path.delimiter + process.env.PATH, HOME: home, CURSOR, ACTION };
    const args = ['--headless', '-n', '-i', 'NONE', '-u', `${home}/init.lua`, '-c', `luafile ${home}/driver.lua`];
    return execFileSync(findProgram('nvim'), args, {
      cwd,
      env,
      encoding: 'utf8',
      stdio: 'pipe',
      timeout: 3 * patience,
    });
  }

  return {
    'Neovim gets diagnostics and applies a fix, after text that is not ASCII'() {
      const folder = copyExample(scratch);
      const header = path.join(folder, 'account.h');
      const before = readFileSync(header, 'utf8').replace('friend class Statement;', '/* größer 😀 */ $& int spare_;');
      writeFileSync(header, before);
      assert.match(apply(folder, 'Statement;', 'Remove unused friend'), /^friend-unused$/m);
      const squeezed = (text: string) => text.replace(/ +/g, ' ');
      assert.equal(squeezed(readFileSync(header, 'utf8')), squeezed(before.replace('friend class Statement;', '')));
    },

    'Neovim applies a refactoring to files that it had not opened'() {
      const folder = copyExample(scratch);
      apply(folder, 'isOverdrawn', 'Move to namespace as non-member');
      assert.match(readFileSync(path.join(folder, 'main.cpp'), 'utf8'), /isOverdrawn\(bob, 100\)/);
    },
  };
}
