// The entry point where the extension has Node.
import { Worker } from 'node:worker_threads';
import { type ExtensionContext, workspace } from 'vscode';
import { LanguageClient, PortMessageReader, PortMessageWriter, TransportKind } from 'vscode-languageclient/node';
import type { Launch } from './client.js';
import { start } from './extension.js';
import { virtualLaunch } from './virtual/launch.js';

export { deactivate } from './extension.js';

export function activate(context: ExtensionContext): Promise<void> {
  const isVirtual =
    workspace.workspaceFolders?.every(({ uri }) => uri.scheme !== 'file') && workspace.workspaceFolders.length > 0;
  return start(context, isVirtual ? inThread(context) : onDisk(context));
}

function onDisk(context: ExtensionContext): Launch {
  const server = {
    module: context.asAbsolutePath('dist/server/weft.js'),
    args: ['lsp'],
    transport: TransportKind.stdio,
  };
  return { schemes: ['file'], createClient: (options) => new LanguageClient('weft', 'Weft', server, options) };
}

function inThread(context: ExtensionContext): Launch {
  return virtualLaunch(context, LanguageClient, () => {
    const worker = new Worker(context.asAbsolutePath('dist/virtual-server.cjs'));
    return { worker, reader: new PortMessageReader(worker), writer: new PortMessageWriter(worker) };
  });
}
