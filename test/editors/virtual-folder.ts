import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';

const MANIFEST = {
  name: 'memory',
  publisher: 'weft-tests',
  version: '1.0.0',
  engines: { vscode: '^1.100.0' },
  browser: './extension.js',
  activationEvents: ['onFileSystem:memory'],
};

/** Runs in VS Code. A folder is whatever has a file below it. */
function provide(vscode, texts) {
  const { FileChangeType, FileSystemError, FileType } = vscode;
  const files = new Map(
    Object.entries(texts).map(([path, text]) => [path, { bytes: new TextEncoder().encode(text), mtime: 1 }]),
  );
  const changes = new vscode.EventEmitter();
  const below = ({ path }) => {
    const start = path.replace(/\/?$/, '/');
    return [...files.keys()].flatMap((file) => (file.startsWith(start) ? file.slice(start.length) : []));
  };
  const fileAt = (uri) => {
    if (!files.has(uri.path)) throw FileSystemError.FileNotFound(uri);
    return files.get(uri.path);
  };
  const refuse = (uri) => {
    throw FileSystemError.NoPermissions(uri);
  };
  const provider = {
    onDidChangeFile: changes.event,
    watch: () => ({ dispose() {} }),
    stat(uri) {
      if (below(uri).length > 0) return { type: FileType.Directory, size: 0, ctime: 0, mtime: 0 };
      return { type: FileType.File, size: fileAt(uri).bytes.length, ctime: 0, mtime: fileAt(uri).mtime };
    },
    readDirectory: (uri) => [
      ...new Map(
        below(uri).map((rest) => [rest.split('/')[0], rest.includes('/') ? FileType.Directory : FileType.File]),
      ),
    ],
    readFile: (uri) => fileAt(uri).bytes,
    createDirectory() {},
    delete: refuse,
    rename: refuse,
    writeFile(uri, bytes) {
      const type = files.has(uri.path) ? FileChangeType.Changed : FileChangeType.Created;
      files.set(uri.path, { bytes, mtime: Date.now() });
      changes.fire([{ type, uri }]);
    },
  };
  vscode.workspace.registerFileSystemProvider('memory', provider, { isCaseSensitive: true });
}

/** Packs an extension that serves a copy of a folder from memory, as `memory://test/project`. */
export function packVirtualFolder(folder, vsix) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());
  const texts = Object.fromEntries(paths.map((path) => [`/project/${path}`, readFileSync(join(folder, path), 'utf8')]));
  const script = `exports.activate = () => (${provide})(require('vscode'), ${JSON.stringify(texts)});`;
  const files = { 'package.json': strToU8(JSON.stringify(MANIFEST)), 'extension.js': strToU8(script) };
  writeFileSync(vsix, zipSync({ extension: files }));
  return 'memory://test/project';
}
