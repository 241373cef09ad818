// The entry point in VS Code's web extension host.
import { type ExtensionContext, Uri } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/browser';
import { start } from './extension.js';
import { virtualLaunch } from './virtual/launch.js';

export { deactivate } from './extension.js';

export function activate(context: ExtensionContext): Promise<void> {
  const script = Uri.joinPath(context.extensionUri, 'dist/web/server.js').toString(true);
  const launch = virtualLaunch(
    context,
    () => new Worker(script),
    (startWorker, options) => new LanguageClient('weft', 'Weft', async () => startWorker(), options),
  );
  return start(context, launch);
}
