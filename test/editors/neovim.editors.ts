import { execFile } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { checkout, copyExample } from './example-copy.js';
import { findProgram } from './install-code-server.js';

const TIME_LIMIT = 600_000;

it('works in Neovim with the set-up that the manual gives', { timeout: TIME_LIMIT }, async () => {
  const { home, project, read, remove } = copyExample();
  onTestFinished(remove);
  const [, setUp] = /```lua\n(.*?)```/s.exec(readFileSync(join(checkout, 'docs/editors.md'), 'utf8'));
  writeFileSync(join(home, 'init.lua'), setUp);
  symlinkSync(join(checkout, 'packages/cli/dist/weft.js'), join(home, 'weft'));
  const env = {
    HOME: home,
    LANG: 'C.UTF-8',
    PATH: home + delimiter + process.env.PATH,
    WEFT_FINDINGS: join(home, 'findings.json'),
    WEFT_SESSION: join(import.meta.dirname, 'neovim-session.lua'),
  };
  const args = ['--headless', '-n', '-u', join(home, 'init.lua'), '-c', 'lua dofile(vim.env.WEFT_SESSION)'];
  await promisify(execFile)(findProgram('nvim', 'neovim'), args, { cwd: project, env, timeout: TIME_LIMIT });

  const findings = JSON.parse(readFileSync(env.WEFT_FINDINGS, 'utf8'));
  expect(findings).toEqual({
    definition: expect.stringMatching(/^electronics\.arch: +property capacity/),
    hover: expect.stringMatching(/Time[^]*30\sh/),
    completions: expect.arrayContaining(['G-2', 'G-3']),
    errorsBefore: 0,
    error: expect.stringContaining('SYS-1 needs at least 90 h'),
  });
  expect(findings.completions).not.toContain('Battery');
  expect(read('firmware/speed.c')).toContain('[satisfies SW-100]');
  expect(read('verification/firmware.tst')).toContain('SW-100');
});
