import { type ExtensionContext, languages, workspace } from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions, MessageTransports } from 'vscode-languageclient';
import type { Launch } from '../client.js';
import { serveFiles } from './editor-files.js';

type ClientClass = new (
  id: string,
  name: string,
  connect: () => Promise<MessageTransports>,
  options: LanguageClientOptions,
) => BaseLanguageClient;

interface Started extends MessageTransports {
  worker: { terminate(): unknown };
}

/** Runs the server in a worker, which gets its files from the editor. */
export function virtualLaunch(context: ExtensionContext, Client: ClientClass, startWorker: () => Started): Launch {
  const schemes = [...new Set(workspace.workspaceFolders?.map(({ uri }) => uri.scheme) ?? ['file'])];
  let started: Started | undefined;
  const connect = async (): Promise<MessageTransports> => {
    started?.worker.terminate();
    return (started = startWorker());
  };
  context.subscriptions.push({ dispose: () => started?.worker.terminate() });
  return {
    schemes,
    createClient(options) {
      const status = languages.createLanguageStatusItem('weft.virtual', options.documentSelector as string[]);
      status.name = 'Weft';
      status.text = 'Weft has no git and runs no plugins here';
      status.detail = 'In a project that needs them, no item passes.';
      const client = new Client('weft', 'Weft', connect, options);
      context.subscriptions.push(status, serveFiles(client));
      return client;
    },
  };
}
