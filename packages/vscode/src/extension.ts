import { SHOW_REFERENCES } from '@weft-lang/language-server/protocol';
import { commands, type ExtensionContext, languages, Uri, workspace } from 'vscode';
import type { Location, Position } from 'vscode-languageclient';
import { isWeftLanguage, WeftClient } from './client.js';
import { adoptPluginFiles } from './plugin-files.js';
import { Preview } from './preview.js';
import { showTraceTree } from './trace-tree.js';

let running: WeftClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const languageIds = (await languages.getLanguages()).filter(isWeftLanguage);
  const client = (running = new WeftClient(context.asAbsolutePath('dist/server/weft.js'), languageIds));
  const preview = new Preview(client, context.extensionUri);
  context.subscriptions.push(
    preview,
    showTraceTree(client),
    adoptPluginFiles(client),
    commands.registerCommand('weft.showPreview', (uri?: Uri) => preview.show(uri)),
    commands.registerCommand('weft.restart', () => client.startAfresh()),
    commands.registerCommand(SHOW_REFERENCES, (uri: string, position: Position, locations: Location[]) => {
      const { asPosition, asLocation } = client.protocol2CodeConverter;
      const places = locations.map((location) => asLocation(location));
      return commands.executeCommand('editor.action.showReferences', Uri.parse(uri), asPosition(position), places);
    }),
    workspace.onDidGrantWorkspaceTrust(() => client.startAfresh()),
  );
  await commands.executeCommand('setContext', 'weft.active', true);
  await client.startAfresh();
}

export async function deactivate(): Promise<void> {
  if (running?.isRunning()) await running.stop();
}
