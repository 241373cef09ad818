import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { installCodeServer } from './install-code-server.js';

const SETTINGS = {
  'chat.commandCenter.enabled': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'files.refactoring.autoSave': false,
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'remote.autoForwardPorts': false,
  'security.workspace.trust.startupPrompt': 'never',
  'security.workspace.trust.untrustedFiles': 'open',
  'telemetry.telemetryLevel': 'off',
  'workbench.activityBar.location': 'hidden',
  'workbench.colorTheme': 'Default Light Modern',
  'workbench.editor.enablePreview': false,
  'workbench.startupEditor': 'none',
};

/** Starts a VS Code that has nothing but these extensions, on a free port of the loopback address. */
export async function startCodeServer(home, extensions, options = [], settings = {}) {
  const entry = await installCodeServer();
  const data = join(home, 'data');
  mkdirSync(join(data, 'User'), { recursive: true });
  writeFileSync(join(data, 'User/settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
  writeFileSync(join(home, 'config.yaml'), 'auth: none\nbind-addr: 127.0.0.1:0\n');
  const common = [entry, '--config', join(home, 'config.yaml'), '--user-data-dir', data];
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: '{}' };
  const installs = [extensions].flat().flatMap((vsix) => ['--install-extension', vsix]);
  await promisify(execFile)(process.execPath, [...common, ...installs], { env });

  const quiet = ['--disable-telemetry', '--disable-update-check', '--disable-proxy'];
  const server = spawn(process.execPath, [...common, ...quiet, ...options], { env, detached: true });
  const closed = once(server, 'exit');
  // Its own process group holds the extension hosts and language servers too.
  const kill = () => server.exitCode === null && !server.signalCode && process.kill(-server.pid, 'SIGKILL');
  process.once('exit', kill);
  let log = '';
  const url = await new Promise((resolve, reject) => {
    const read = (chunk) => {
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec((log += chunk))?.[1];
      if (address) resolve(address);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    closed.then(() => reject(new Error(`code-server ended:\n${log}`)), reject);
  });
  return {
    url,
    async stop() {
      kill();
      await closed;
    },
  };
}
