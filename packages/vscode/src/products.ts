import { ABSENT, PICK_PRODUCT, PRODUCTS, type Products } from '@weft-lang/language-server/protocol';
import { commands, Disposable, type Memento, StatusBarAlignment, type TextEditor, window } from 'vscode';
import { type Range, State } from 'vscode-languageclient';
import { isWeftLanguage, type WeftClient } from './client.js';

const COMMAND = 'weft.pickProduct';
const KEY = 'weft.product';
const ALL = 'All products';

/** Lets a run of keystrokes cause one refresh. */
const SETTLE_MS = 250;

/** The choice of a product in the status bar, and the dimming of what that product lacks. */
export class ProductChoice implements Disposable {
  private readonly status = window.createStatusBarItem(KEY, StatusBarAlignment.Left);
  private readonly dimmed = window.createTextEditorDecorationType({ opacity: '0.45' });
  private readonly listeners: Disposable;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** @param memory Keeps the choice for the next time that the folder is opened. */
  constructor(
    private readonly client: WeftClient,
    private readonly memory: Memento,
  ) {
    this.status.name = 'Weft Product';
    this.status.command = COMMAND;
    this.status.tooltip = 'Pick the product that values and verdicts are shown for. Problems are always those of all.';
    this.listeners = Disposable.from(
      commands.registerCommand(COMMAND, () => this.ask()),
      client.onProjectChanged(() => this.refreshSoon()),
      window.onDidChangeVisibleTextEditors(() => this.refreshSoon()),
      client.lsp.onDidChangeState(({ newState }) => newState === State.Running && memory.get(KEY) && this.tell()),
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
    Disposable.from(this.listeners, this.status, this.dimmed).dispose();
  }

  private async ask(): Promise<void> {
    const { products = [] } = (await this.client.ask<Products>(PRODUCTS, {})) ?? {};
    if (products.length === 0) {
      void window.showInformationMessage('The project has no products. Declare them in a .variants file.');
      return;
    }
    const entries = products.map(({ name, title }) => ({
      name,
      label: plain(name),
      description: title && plain(title),
    }));
    const all = { name: undefined, label: ALL, description: 'The worst of them is shown' };
    const chosen = await window.showQuickPick([all, ...entries], { placeHolder: 'Product', matchOnDescription: true });
    if (!chosen) return;
    await this.memory.update(KEY, chosen.name);
    await this.tell();
  }

  private async tell(): Promise<void> {
    const { lsp } = this.client;
    if (lsp.isRunning()) await lsp.sendNotification(PICK_PRODUCT, { name: this.memory.get(KEY) });
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), SETTLE_MS);
  }

  private async refresh(): Promise<void> {
    const { products = [], picked } = (await this.client.ask<Products>(PRODUCTS, {})) ?? {};
    this.status.text = `$(versions) ${plain(picked ?? ALL)}`;
    if (products.length > 0) this.status.show();
    else this.status.hide();
    const editors = window.visibleTextEditors.filter(({ document }) => isWeftLanguage(document.languageId));
    await Promise.all(editors.map((editor) => this.dim(editor, picked !== undefined)));
  }

  private async dim(editor: TextEditor, isPicked: boolean): Promise<void> {
    const { code2ProtocolConverter, protocol2CodeConverter } = this.client.lsp;
    const { version, uri } = editor.document;
    const textDocument = { uri: code2ProtocolConverter.asUri(uri) };
    const absent = isPicked ? await this.client.ask<Range[]>(ABSENT, { textDocument }) : [];
    // An edit in the meantime brings another refresh.
    if (editor.document.version !== version) return;
    editor.setDecorations(this.dimmed, await protocol2CodeConverter.asRanges(absent ?? []));
  }
}

/** VS Code would draw `$(name)` as an icon. */
const plain = (text: string): string => text.replaceAll('$(', '\\$(');
