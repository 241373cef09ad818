// Builds after `npm ci`, before a release, and when npm installs Weft from a git URL.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// A global install passes its own settings on to this script, and so leaves the clone without the tools that build it.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^npm_config_(global|location|prefix|install_links)$/i.test(name),
);
const run = (command) => execSync(command, { stdio: 'inherit', env: Object.fromEntries(inherited) });

if (!existsSync('node_modules/langium-cli')) run('npm ci --ignore-scripts --include=dev');
run('npm run build');
