import { execFile, execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

/** The last release for Node 20. It holds VS Code 1.100, the oldest that the extension supports. */
const VERSION = '4.100.3';

export function findProgram(name, debianPackage = name) {
  try {
    return execFileSync('which', [name], { encoding: 'utf8' }).trim();
  } catch {
    throw new Error(`The editor tests need ${name}. On Debian: apt-get install ${debianPackage}`);
  }
}

/** Installs VS Code outside the checkout, unless an earlier run has, and gives the path of its entry point. */
export async function installCodeServer() {
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'weft-editors');
  const folder = join(cache, `code-server-${VERSION}-abi${process.versions.modules}`);
  if (!existsSync(folder)) {
    console.error(`Installing code-server ${VERSION} in ${folder}. This takes a few minutes, once.`);
    mkdirSync(cache, { recursive: true });
    // Only a finished installation gets the final name.
    const unfinished = mkdtempSync(`${folder}-`);
    try {
      await installIn(unfinished);
      if (!existsSync(folder)) renameSync(unfinished, folder);
    } finally {
      rmSync(unfinished, { recursive: true, force: true });
    }
  }
  return join(folder, 'node_modules/code-server/out/node/entry.js');
}

/** Does the work of code-server's install scripts, which would download binaries from outside the registry. */
async function installIn(folder) {
  const ripgrep = findProgram('rg', 'ripgrep');
  for (const tool of ['g++', 'make', 'python3']) findProgram(tool);
  const env = { ...process.env, npm_config_build_from_source: 'true' };
  const nodeFolder = dirname(dirname(process.execPath));
  if (existsSync(join(nodeFolder, 'include/node/node.h'))) env.npm_config_nodedir = nodeFolder;
  const npm = (cwd, ...args) =>
    promisify(execFile)('nice', ['npm', ...args, '--no-audit', '--no-fund', '--prefix', cwd], { cwd, env });

  const server = join(folder, 'node_modules/code-server');
  const vscode = join(server, 'lib/vscode');
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  await npm(folder, 'install', '--ignore-scripts', `code-server@${VERSION}`);
  for (const part of [vscode, join(vscode, 'extensions')]) await npm(part, 'install', '--omit=dev', '--ignore-scripts');
  symlinkSync('node_modules', join(vscode, 'node_modules.asar'));
  mkdirSync(join(vscode, 'node_modules/@vscode/ripgrep/bin'), { recursive: true });
  symlinkSync(ripgrep, join(vscode, 'node_modules/@vscode/ripgrep/bin/rg'));
  await npm(folder, 'rebuild', 'argon2');
  await npm(vscode, 'rebuild', '@vscode/spdlog', 'native-watchdog');
}
