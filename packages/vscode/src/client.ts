import { CHANGED, type InitializationOptions } from '@weft-lang/language-server/protocol';
import { EventEmitter, workspace } from 'vscode';
import { type BaseLanguageClient, type LanguageClientOptions, State } from 'vscode-languageclient';

/**
 * Any file may hold a tag, so these reach the server for every file. The other features stay with Weft's languages,
 * where they cannot compete with another language's formatter or outline.
 */
const FOR_EVERY_FILE = ['didOpen', 'didChange', 'didSave', 'didClose', 'definition', 'hover', 'references', 'codeLens'];

/** A way to run the server. */
export interface Launch {
  /** Of the URIs whose files the server can read. */
  schemes: string[];
  createClient(options: LanguageClientOptions): BaseLanguageClient;
}

/** A plugin's own extension may add a language, such as `weft-decisions`. */
export function isWeftLanguage(id: string): boolean {
  return /^weft(-|$)/.test(id);
}

export class WeftClient {
  private readonly changes = new EventEmitter<void>();
  private starting = Promise.resolve();
  /** Earlier answers may be stale. */
  readonly onProjectChanged = this.changes.event;
  readonly lsp: BaseLanguageClient;
  readonly schemes: string[];

  constructor({ schemes, createClient }: Launch, languageIds: string[]) {
    this.schemes = schemes;
    this.lsp = createClient({
      documentSelector: [...schemes, 'untitled'].flatMap((scheme) =>
        languageIds.map((language) => ({ scheme, language })),
      ),
      initializationOptions: (): InitializationOptions => ({ plugins: workspace.isTrusted }),
    });
    for (const method of FOR_EVERY_FILE) {
      const feature = this.lsp.getFeature(`textDocument/${method}` as 'textDocument/hover');
      const initialize = feature.initialize.bind(feature);
      feature.initialize = (capabilities, selector = []) =>
        initialize(capabilities, [...selector, ...schemes.map((scheme) => ({ scheme }))]);
    }
    this.lsp.onNotification(CHANGED, () => this.changes.fire());
    this.lsp.onDidChangeState(({ newState }) => newState === State.Stopped && this.changes.fire());
  }

  /** Starts the server, in place of any that runs or is starting. The client itself shows why a start has failed. */
  startAfresh(): Promise<void> {
    return (this.starting = this.starting
      .then(async () => {
        // A busy server misses the time to stop, and is then killed.
        if (this.lsp.isRunning())
          await this.lsp.stop().catch((error) => this.lsp.warn('The server was slow to stop', error, false));
        await this.lsp.start();
      })
      .catch((error) => this.lsp.error('The server did not start', error, false)));
  }

  /** Gives nothing while the server is not running. A change is announced once it is. */
  async ask<Answer>(method: string, params: object): Promise<Answer | undefined> {
    try {
      return this.lsp.isRunning()
        ? ((await this.lsp.sendRequest<Answer | null>(method, params)) ?? undefined)
        : undefined;
    } catch (error) {
      if (this.lsp.isRunning()) this.lsp.error(`The request ${method} failed`, error, false);
      return undefined;
    }
  }
}
