import { SHOW_REFERENCES } from '@weft-lang/language-server/protocol';
import { commands, type ExtensionContext, languages, Uri, window, workspace } from 'vscode';
import type { Location, Position } from 'vscode-languageclient';
import { isWeftLanguage, type Launch, WeftClient } from './client.js';
import { adoptPluginFiles } from './plugin-files.js';
import { Preview } from './preview.js';
import { ProductChoice } from './products.js';
import { showTraceTree } from './trace-tree.js';

let running: WeftClient | undefined;

/** What the extension does on a desktop and in a browser alike. */
export async function start(context: ExtensionContext, launch: Launch): Promise<void> {
  const languageIds = (await languages.getLanguages()).filter(isWeftLanguage);
  const client = (running = new WeftClient(launch, languageIds));
  const preview = new Preview(client, context.extensionUri);
  context.subscriptions.push(
    preview,
    showTraceTree(client),
    new ProductChoice(client, context.workspaceState),
    adoptPluginFiles(client),
    commands.registerCommand('weft.showPreview', (uri?: Uri) => preview.show(uri)),
    commands.registerCommand('weft.restart', () => client.startAfresh()),
    commands.registerCommand(SHOW_REFERENCES, (uri: string, position: Position, locations: Location[]) => {
      const { asPosition, asLocation } = client.lsp.protocol2CodeConverter;
      const places = locations.map((location) => asLocation(location));
      return commands.executeCommand('editor.action.showReferences', Uri.parse(uri), asPosition(position), places);
    }),
    workspace.onDidGrantWorkspaceTrust(() => client.startAfresh()),
    workspace.onDidChangeWorkspaceFolders(() => warnOfUnread(launch)),
  );
  warnOfUnread(launch);
  await commands.executeCommand('setContext', 'weft.active', true);
  await client.startAfresh();
}

export async function deactivate(): Promise<void> {
  if (running?.lsp.isRunning()) await running.lsp.stop();
}

/** A folder without errors would pass for one that was checked. */
function warnOfUnread({ schemes }: Launch): void {
  for (const { name, uri } of workspace.workspaceFolders ?? []) {
    if (schemes.includes(uri.scheme)) continue;
    void window.showWarningMessage(`Weft does not check the folder ${name}. Open it in a window of its own.`);
  }
}
