import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

export const node = (cwd, args) =>
  spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    env: { PATH: process.env.PATH },
    maxBuffer: 1e8,
  });

/** Runs the command of a built checkout in this process, which is many times quicker than starting it. */
export async function weft(checkout, cwd, args) {
  const { run } = await import(pathToFileURL(join(checkout, 'packages/cli/lib/index.js')).href);
  const [out, err] = [[], []];
  const collect = (chunks) => ({ write: (chunk) => chunks.push(Buffer.from(chunk)) });
  const status = await run(args, { cwd, env: {}, stdout: collect(out), stderr: collect(err) });
  return { status, stdout: Buffer.concat(out).toString(), stderr: Buffer.concat(err).toString() };
}

export function outputOf({ status, stdout, stderr }) {
  if (status !== 0) throw new Error(`A program exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}
