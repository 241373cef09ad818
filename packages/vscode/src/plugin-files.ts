import { EXTENSIONS } from '@weft-lang/language-server/protocol';
import { Disposable, languages, type TextDocument, workspace } from 'vscode';
import type { WeftClient } from './client.js';

/** Gives the language `weft` to the files of plugins, whose extensions only the server knows. */
export function adoptPluginFiles(client: WeftClient): Disposable {
  let extensions: string[] = [];
  const isUnclaimed = ({ languageId, uri }: TextDocument): boolean =>
    languageId === 'plaintext' && client.schemes.includes(uri.scheme);
  const adopt = (document: TextDocument): void => {
    const path = document.uri.path.toLowerCase();
    if (!isUnclaimed(document) || !extensions.some((extension) => path.endsWith(extension))) return;
    void languages.setTextDocumentLanguage(document, 'weft');
  };
  return Disposable.from(
    workspace.onDidOpenTextDocument(adopt),
    client.onProjectChanged(async () => {
      extensions = (await client.ask<string[]>(EXTENSIONS, {})) ?? [];
      workspace.textDocuments.forEach(adopt);
    }),
  );
}
