import { CHANGED, type InitializationOptions } from '@weft-lang/language-server/protocol';
import { EventEmitter, workspace } from 'vscode';
import {
  type DynamicFeature,
  LanguageClient,
  State,
  type StaticFeature,
  TransportKind,
} from 'vscode-languageclient/node';

/**
 * Any file may hold a tag, so these reach the server for every file. The other features stay with Weft's languages,
 * where they cannot compete with another language's formatter or outline.
 */
const FOR_EVERY_FILE = new Set(
  ['didOpen', 'didChange', 'didSave', 'didClose', 'definition', 'hover', 'references', 'codeLens'].map(
    (method) => `textDocument/${method}`,
  ),
);

/** A plugin's own extension may add a language, such as `weft-decisions`. */
export function isWeftLanguage(id: string): boolean {
  return /^weft(-|$)/.test(id);
}

export class WeftClient extends LanguageClient {
  private readonly changes = new EventEmitter<void>();
  private starting = Promise.resolve();
  /** Earlier answers may be stale. */
  readonly onProjectChanged = this.changes.event;

  /** @param command The path of the bundled `weft` command. */
  constructor(command: string, languageIds: string[]) {
    super(
      'weft',
      'Weft',
      { module: command, args: ['lsp'], transport: TransportKind.stdio },
      {
        documentSelector: ['file', 'untitled'].flatMap((scheme) =>
          languageIds.map((language) => ({ scheme, language })),
        ),
        initializationOptions: (): InitializationOptions => ({ plugins: workspace.isTrusted }),
      },
    );
    this.onNotification(CHANGED, () => this.changes.fire());
    this.onDidChangeState(({ newState }) => newState === State.Stopped && this.changes.fire());
  }

  override registerFeature(feature: StaticFeature | DynamicFeature<unknown>): void {
    if ('registrationType' in feature && FOR_EVERY_FILE.has(feature.registrationType.method)) {
      const initialize = feature.initialize.bind(feature);
      feature.initialize = (capabilities, selector = []) => initialize(capabilities, [...selector, { scheme: 'file' }]);
    }
    super.registerFeature(feature);
  }

  /** Starts the server, in place of any that runs or is starting. The client itself shows why a start has failed. */
  startAfresh(): Promise<void> {
    return (this.starting = this.starting
      .then(async () => {
        // A busy server misses the time to stop, and is then killed.
        if (this.isRunning())
          await this.stop().catch((error) => this.warn('The server was slow to stop', error, false));
        await this.start();
      })
      .catch((error) => this.error('The server did not start', error, false)));
  }

  /** Gives nothing while the server is not running. A change is announced once it is. */
  async ask<Answer>(method: string, params: object): Promise<Answer | undefined> {
    try {
      return this.isRunning() ? ((await this.sendRequest<Answer | null>(method, params)) ?? undefined) : undefined;
    } catch (error) {
      if (this.isRunning()) this.error(`The request ${method} failed`, error, false);
      return undefined;
    }
  }
}
