import { run } from '../src/index.js';

export { commit, folderWith, git, put } from '../../workspace/test/folder.js';

/** Runs the command in this process, as if from the folder `cwd`. */
export async function weft(cwd, ...args) {
  const [out, err] = [[], []];
  const collect = (chunks) => ({ write: (chunk) => chunks.push(Buffer.from(chunk)) });
  const status = await run(args, { cwd, env: {}, stdout: collect(out), stderr: collect(err) });
  return { status, stdout: Buffer.concat(out).toString(), stderr: Buffer.concat(err).toString() };
}
