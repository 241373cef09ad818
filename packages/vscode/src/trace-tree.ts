import { TRACE_TREE, type TraceNode, type TraceTreeParams } from '@weft-lang/language-server/protocol';
import {
  Disposable,
  EventEmitter,
  ThemeColor,
  ThemeIcon,
  type TreeItem,
  TreeItemCollapsibleState,
  window,
} from 'vscode';
import type { WeftClient } from './client.js';

/** A node at one place in the tree. By its `path`, VS Code keeps it expanded across changes. */
interface Row extends TraceNode {
  path: string;
}

/** Lets a run of keystrokes cause one refresh. */
const SETTLE_MS = 250;

const verdictIcons = {
  passed: new ThemeIcon('pass', new ThemeColor('testing.iconPassed')),
  failed: new ThemeIcon('error', new ThemeColor('testing.iconFailed')),
  open: new ThemeIcon('circle-large-outline', new ThemeColor('testing.iconQueued')),
};

const kindIcons = new Map([
  ['project', 'root-folder'],
  ['file', 'file'],
  ['tag', 'code'],
  ['component', 'package'],
  ['function', 'symbol-method'],
]);

export function showTraceTree(client: WeftClient): Disposable {
  const changes = new EventEmitter<void>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const view = window.createTreeView<Row>('weft.trace', {
    showCollapseAll: true,
    treeDataProvider: {
      onDidChangeTreeData: changes.event,
      getTreeItem: (row) => treeItem(row, client),
      async getChildren(parent) {
        const params: TraceTreeParams = { node: parent?.node };
        return rowsBelow(parent, (await client.ask<TraceNode[]>(TRACE_TREE, params)) ?? []);
      },
    },
  });
  const listener = client.onProjectChanged(() => {
    clearTimeout(timer);
    timer = setTimeout(() => changes.fire(), SETTLE_MS);
  });
  return Disposable.from(view, listener, changes, new Disposable(() => clearTimeout(timer)));
}

/** An item stands twice below another if two links join them, and VS Code refuses rows with one identity. */
function rowsBelow(parent: Row | undefined, nodes: TraceNode[]): Row[] {
  const seen = new Map<string, number>();
  return nodes.map((node) => {
    const repeat = seen.get(node.node) ?? 0;
    seen.set(node.node, repeat + 1);
    return { ...node, path: `${parent?.path ?? ''}\n${repeat} ${node.node}` };
  });
}

function treeItem(row: Row, client: WeftClient): TreeItem {
  const { id, kind, title, verdict, link, suspect, location } = row;
  const state = [verdict ?? link, suspect && 'suspect link'].filter(Boolean).join(', ');
  const place = location && client.lsp.protocol2CodeConverter.asLocation(location);
  return {
    id: row.path,
    label: id,
    description: [state, title].filter(Boolean).join(' · '),
    tooltip: [
      [kind, id, title && `"${title}"`].filter(Boolean).join(' '),
      verdict && `Verdict: ${verdict}`,
      link && `Link to the item above: ${link}`,
      suspect && 'The item above has changed since this link was reviewed.',
    ]
      .filter(Boolean)
      .join('\n'),
    accessibilityInformation: { label: [id, state, title].filter(Boolean).join(', ') },
    iconPath: verdict ? verdictIcons[verdict] : new ThemeIcon(kindIcons.get(kind) ?? 'symbol-misc'),
    collapsibleState: row.hasChildren ? TreeItemCollapsibleState.Collapsed : TreeItemCollapsibleState.None,
    command: place && { command: 'vscode.open', title: 'Open', arguments: [place.uri, { selection: place.range }] },
  };
}
