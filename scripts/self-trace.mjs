// Holds Weft to examples/self-trace, with the JUnit file that `npm test` has written.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const node = (args, stdio) => spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8', stdio });
const trace = (args, stdio) =>
  node(['packages/cli/dist/weft.js', '-C', 'examples/self-trace', 'trace', '--require-passed', ...args], stdio);

function demand(holds, fault) {
  if (holds) return;
  console.error(fault);
  process.exit(1);
}

demand(existsSync(join(root, 'out/junit.xml')), 'There is no out/junit.xml. Run "npm test" first.');
demand(trace([], 'inherit').status === 0, "Not all of Weft's own requirements have passed.");

// A real test fails for real when it has one millisecond.
const failing = join(root, 'out/junit-failing.xml');
rmSync(failing, { force: true });
node([
  ...['node_modules/vitest/vitest.mjs', 'run', '--project=unit', 'packages/cli/test/review.test.ts'],
  ...['--testNamePattern=verifies WEFT-6', '--testTimeout=1', '--reporter=junit', `--outputFile=${failing}`],
]);
const { status, stdout, stderr } = trace(['--results', failing, '--format', 'json']);
demand(status === 1, `With a failed test, "weft trace --require-passed" exited with ${status}.\n${stderr}`);
const failed = JSON.parse(stdout).items.flatMap(({ id, verdict }) => (verdict === 'failed' ? id : []));
demand(failed.join() === 'G-2,WEFT-6', `With a failed test, G-2 and WEFT-6 should fail, not: ${failed.join(', ')}`);
console.log('\nWhen the test of WEFT-6 fails, so do WEFT-6, G-2 and "weft trace --require-passed".');
