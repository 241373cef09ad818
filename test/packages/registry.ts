import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { vi } from 'vitest';
import { put } from '../../packages/workspace/test/folder.js';

export const checkout = join(import.meta.dirname, '../..');

// What `npm run` tells its scripts would lead a nested npm back to the checkout.
const cleanEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle|command|config_(local_)?prefix)|NODE_OPTIONS|NODE_PATH|NODE_ENV)/i.test(name),
  ),
);
const author = { NAME: 'Author', EMAIL: 'author@example.com' };
for (const role of ['AUTHOR', 'COMMITTER'])
  for (const [key, value] of Object.entries(author)) cleanEnvironment[`GIT_${role}_${key}`] = value;

/** Runs a shell command, and gives its standard output. A failure shows both streams. */
export async function sh(cwd, command, env = {}) {
  try {
    const options = { cwd, env: { ...cleanEnvironment, NO_COLOR: '1', NX_DAEMON: 'false', ...env }, maxBuffer: 1e8 };
    return (await promisify(execFile)('bash', ['-ec', command], options)).stdout;
  } catch (error) {
    throw new Error(`${command} failed:\n${error.stdout}\n${error.stderr}`, { cause: error });
  }
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  server.close();
  return port;
}

/** Only these tests need it, so it has a lockfile of its own. */
async function installVerdaccio(folder) {
  cpSync(join(import.meta.dirname, 'verdaccio'), folder, { recursive: true });
  await sh(folder, 'npm ci --ignore-scripts --prefer-offline --no-audit --no-fund');
  return join(folder, 'node_modules/verdaccio/bin/verdaccio');
}

/** A Verdaccio on loopback with no uplinks, and empty folders whose npm takes our scope from it. */
export async function startRegistry() {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'weft-release-')));
  const address = `127.0.0.1:${await freePort()}`;
  const url = `http://${address}/`;
  const config = {
    storage: './storage',
    max_body_size: '100mb',
    uplinks: {},
    packages: { '@weft-lang/*': { access: '$all', publish: '$all' } },
    web: { enable: false },
    log: { type: 'stdout', level: 'error' },
  };
  writeFileSync(join(scratch, 'verdaccio.json'), JSON.stringify(config));
  const verdaccio = await installVerdaccio(join(scratch, 'verdaccio'));
  const server = spawn(
    process.execPath,
    [verdaccio, '--config', join(scratch, 'verdaccio.json'), '--listen', address],
    { stdio: 'ignore' },
  );
  await vi.waitFor(() => fetch(`${url}-/ping`), { timeout: 120_000, interval: 250 });
  const npmrc = `@weft-lang:registry=${url}\n//${address}/:_authToken=unused\nprefer-offline=true\n`;
  return {
    url,
    npmrc,
    folder(name, files = {}) {
      const folder = join(scratch, name);
      mkdirSync(folder);
      put(folder, { '.npmrc': npmrc, ...files });
      return folder;
    },
    stop() {
      server.kill();
      rmSync(scratch, { recursive: true, force: true });
    },
  };
}
