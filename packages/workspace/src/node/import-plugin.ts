import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { resolve as resolveModule } from 'import-meta-resolve';
import { SETTINGS_FILE } from '../settings/settings.js';
import { WeftError } from '../weft-error.js';

export async function importPlugin(root: string, name: string): Promise<unknown> {
  const module = await import(/* @vite-ignore */ locate(root, name));
  // A CommonJS module that was compiled from an ES module has its default export one level down.
  return module.default?.__esModule ? module.default.default : module.default;
}

function locate(root: string, name: string): string {
  const isPath = name.startsWith('.') || isAbsolute(name);
  const path = resolve(root, name);
  const parent = pathToFileURL(join(root, SETTINGS_FILE)).href;
  const manifest = pathToFileURL(join(path, 'package.json'));
  const asPackage = (): string => resolveModule(name, parent);
  const asPackageFolder = (): string => resolveModule(JSON.parse(readFileSync(manifest, 'utf8')).name, manifest.href);
  const asRequired = (): string => pathToFileURL(createRequire(parent).resolve(isPath ? path : name)).href;
  for (const attempt of [isPath ? asPackageFolder : asPackage, asRequired]) {
    try {
      const url = attempt();
      if (existsSync(fileURLToPath(url))) return url;
    } catch {
      // The next way may find it.
    }
  }
  const hint = existsSync(isPath ? path : join(root, 'node_modules', name))
    ? 'It is there, but its entry point is not. Build it first.'
    : isPath
      ? 'The path starts at the folder of weft.json.'
      : `Run "npm install ${name}" in the project's folder. A path must start with ./`;
  throw new WeftError(`The plugin "${name}" was not found`, hint);
}
