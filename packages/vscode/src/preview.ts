import { PREVIEW } from '@weft-lang/language-server/protocol';
import { Disposable, Range, type TextEditor, Uri, ViewColumn, type Webview, type WebviewPanel, window } from 'vscode';
import { isWeftLanguage, type WeftClient } from './client.js';

/** What media/preview.js sends: that it has loaded, or a line to show in the editor. */
type Message = { type: 'ready' } | { type: 'open'; uri?: string; line: number };

/** Drawing takes the server's time, which completion needs more while the user types. */
const SETTLE_MS = 300;

/** One panel that shows the Weft file that was last active, as the report would. */
export class Preview implements Disposable {
  private panel: WebviewPanel | undefined;
  private source: Uri | undefined;
  /** The column in which the source was last seen. */
  private column: ViewColumn | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly listeners: Disposable;

  constructor(
    private readonly client: WeftClient,
    private readonly extension: Uri,
  ) {
    this.listeners = Disposable.from(
      client.onProjectChanged(() => this.refreshSoon()),
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.reveal(textEditor)),
    );
  }

  show(uri?: Uri): void {
    this.follow(window.activeTextEditor);
    this.source = uri ?? this.source;
    if (!this.source) {
      void window.showInformationMessage('Open a Weft file to preview it.');
    } else if (this.panel) {
      this.panel.reveal(undefined, true);
      void this.refresh();
    } else {
      const media = Uri.joinPath(this.extension, 'media');
      const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
      const options = { enableScripts: true, enableForms: false, enableFindWidget: true, localResourceRoots: [media] };
      const panel = (this.panel = window.createWebviewPanel('weft.preview', 'Preview', place, options));
      panel.onDidDispose(() => (this.panel = undefined));
      panel.webview.onDidReceiveMessage((message: Message) => this.receive(message));
      panel.webview.html = emptyPage(panel.webview, media);
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
    this.panel?.dispose();
  }

  private follow(editor: TextEditor | undefined): void {
    if (!editor || !isWeftLanguage(editor.document.languageId)) return;
    if (![...this.client.schemes, 'untitled'].includes(editor.document.uri.scheme)) return;
    this.column = editor.viewColumn;
    if (this.shows(editor)) return;
    this.source = editor.document.uri;
    void this.refresh();
  }

  private shows(editor: TextEditor): boolean {
    return editor.document.uri.toString() === this.source?.toString();
  }

  private reveal(editor: TextEditor): void {
    if (this.shows(editor)) void this.panel?.webview.postMessage({ line: editor.selection.active.line + 1 });
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), SETTLE_MS);
  }

  private async refresh(): Promise<void> {
    const { source } = this;
    if (!source || !this.panel?.visible) return;
    const uri = this.client.lsp.code2ProtocolConverter.asUri(source);
    const html = await this.client.ask<string>(PREVIEW, { textDocument: { uri } });
    if (source !== this.source || !this.panel) return;
    this.panel.title = `Preview ${source.path.split('/').at(-1)}`;
    const editor = window.visibleTextEditors.find((candidate) => this.shows(candidate));
    await this.panel.webview.postMessage({ uri, html, line: editor && editor.selection.active.line + 1 });
  }

  private async receive(message: Message): Promise<void> {
    if (message.type === 'ready') return this.refresh();
    const uri = message.uri === undefined ? this.source! : Uri.parse(message.uri);
    const selection = new Range(message.line - 1, 0, message.line - 1, 0);
    await window.showTextDocument(uri, { viewColumn: this.column ?? ViewColumn.One, selection });
  }
}

/** Only our one script runs, and nothing loads from anywhere: styles, diagrams and images come within the text. */
function emptyPage(webview: Webview, media: Uri): string {
  const nonce = crypto.randomUUID();
  const allowed = `script-src 'nonce-${nonce}'; style-src 'unsafe-inline'; img-src data:`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; form-action 'none'; ${allowed}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <style id="styles"></style>
  </head>
  <body>
    <div id="page"></div>
    <script nonce="${nonce}" type="module" src="${webview.asWebviewUri(Uri.joinPath(media, 'preview.js'))}"></script>
  </body>
</html>`;
}
