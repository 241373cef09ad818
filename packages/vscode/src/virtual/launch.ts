import { type ExtensionContext, languages, workspace } from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import type { Launch } from '../client.js';
import { serveFiles } from './editor-files.js';

/** Runs the server in a worker, which gets its files from the editor. */
export function virtualLaunch<Worker extends { terminate(): unknown }>(
  context: ExtensionContext,
  createWorker: () => Worker,
  createClient: (startWorker: () => Worker, options: LanguageClientOptions) => BaseLanguageClient,
): Launch {
  const schemes = [...new Set(workspace.workspaceFolders?.map(({ uri }) => uri.scheme) ?? ['file'])];
  let worker: Worker | undefined;
  const startWorker = (): Worker => {
    worker?.terminate();
    return (worker = createWorker());
  };
  context.subscriptions.push({ dispose: () => worker?.terminate() });
  return {
    schemes,
    createClient(options) {
      const status = languages.createLanguageStatusItem('weft.virtual', options.documentSelector as string[]);
      status.name = 'Weft';
      status.text = 'Weft has no git and runs no plugins here';
      status.detail = 'In a project that needs them, no item passes.';
      const client = createClient(startWorker, options);
      context.subscriptions.push(status, serveFiles(client));
      return client;
    },
  };
}
