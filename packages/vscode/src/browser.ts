// The entry point in VS Code's web extension host.
import { type ExtensionContext, Uri, workspace } from 'vscode';
import { BrowserMessageReader, BrowserMessageWriter, LanguageClient } from 'vscode-languageclient/browser';
import { start } from './extension.js';
import { virtualLaunch } from './virtual/launch.js';

export { deactivate } from './extension.js';

export async function activate(context: ExtensionContext): Promise<void> {
  // The extension's own folder need not have an address that a browser can load.
  const bytes = await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'dist/web/server.js'));
  const script = URL.createObjectURL(new Blob([bytes.slice()], { type: 'text/javascript' }));
  const launch = virtualLaunch(context, LanguageClient, () => {
    const worker = new Worker(script, { name: 'Weft' });
    return { worker, reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) };
  });
  return start(context, launch);
}
