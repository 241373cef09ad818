import type { Language } from '@weft-lang/services';
import type { HostFiles } from '@weft-lang/workspace/portable';
import type { DidChangeTextDocumentParams, TextDocumentItem } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { pathOf } from './uris.js';

/** One state of a document that is open in the editor. */
export interface OpenText {
  uri: string;
  /** For a document that is no file, a made-up one. */
  path: string;
  isFile: boolean;
  version: number;
  text: string;
}

/** The editor's documents, as of the last message. */
export class OpenTexts {
  private readonly documents = new Map<string, { document: TextDocument; path: string; isFile: boolean }>();
  /** Never created. It gives untitled documents a path at which nothing else can be. */
  private readonly nowhere: string;
  private opened = 0;

  constructor(
    private readonly disk: HostFiles,
    private readonly languages: readonly Language[],
  ) {
    this.nowhere = disk.host.scratch?.('weft').folder ?? disk.host.paths.resolve('/.weft-untitled');
  }

  pathOf(uri: string): string | undefined {
    return this.fileOf(uri) ?? this.documents.get(uri)?.path;
  }

  isMadeUp(path: string): boolean {
    return this.disk.isWithin(this.nowhere, path);
  }

  open({ uri, languageId, version, text }: TextDocumentItem): OpenText {
    const onDisk = this.fileOf(uri);
    const path =
      this.pathOf(uri) ??
      this.disk.host.paths.join(this.nowhere, `${++this.opened}`, `untitled${this.extensionOf(uri, languageId)}`);
    const document = TextDocument.create(uri, languageId, version, text);
    this.documents.set(onDisk ?? uri, { document, path, isFile: onDisk !== undefined });
    return { uri, path, isFile: onDisk !== undefined, version, text };
  }

  edit({ textDocument: { uri, version }, contentChanges }: DidChangeTextDocumentParams): OpenText | undefined {
    const entry = this.documents.get(this.fileOf(uri) ?? uri);
    if (!entry) return undefined;
    const { document, path, isFile } = entry;
    return {
      uri: document.uri,
      path,
      isFile,
      version,
      text: TextDocument.update(document, contentChanges, version).getText(),
    };
  }

  close(uri: string): void {
    this.documents.delete(this.fileOf(uri) ?? uri);
  }

  private fileOf(uri: string): string | undefined {
    return pathOf(uri, this.disk.host);
  }

  /** Clients name a language `weft-requirements`, `weft-req` or `req`. */
  private extensionOf(uri: string, languageId: string): string {
    const id = languageId.replace(/^weft[-_.]?/, '');
    const language =
      this.languages.find(({ name, extension }) => id === name || `.${id}` === extension) ??
      this.languages.find(({ extension }) => uri.split(/[?#]/)[0].toLowerCase().endsWith(extension));
    return language?.extension ?? '';
  }
}
