import { TOP } from '../../worker/messages.js';
import { disk, files, written } from './disk.js';

export function existsSync(path: string): boolean {
  return files.exists(path);
}

export function statSync(path: string): { size: number; isFile(): boolean; isDirectory(): boolean } | undefined {
  const status = disk.host.files.status(path);
  return (
    status && { size: status.size, isFile: () => status.kind === 'file', isDirectory: () => status.kind === 'folder' }
  );
}

export function readdirSync(folder: string): string[] {
  return disk.host.files.list(folder).map(({ name }) => name);
}

export function rmSync(absolute: string): void {
  const path = disk.host.paths.relative(TOP, absolute);
  disk.write([[path, undefined]]);
  written.set(path, undefined);
}
