import type { ProjectFile, Span } from '@weft-lang/model';
import { decodeText } from '@weft-lang/workspace/portable';
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  type Diagnostic as LspDiagnostic,
  MessageType,
  ShowMessageNotification,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Document, Feature, Server } from '../../feature.js';
import { rangeOf, spanOf } from '../../positions.js';
import { pathOf } from '../../session/uris.js';
import { workspaceEdit } from '../../workspace-edit.js';
import { declareAttribute, declareKind } from './definitions.js';
import type { Edit, Fixer } from './fix.js';
import { addIgnore } from './ignore.js';
import { createItem, createTest } from './items.js';
import { addAttribute } from './missing-attribute.js';
import { applyReplacement, qualifyName } from './names.js';
import { REVIEW_LINK, reviewCommands, reviewLink } from './review.js';

const MENDING: Fixer[] = [
  applyReplacement,
  qualifyName,
  createItem,
  createTest,
  addAttribute,
  declareAttribute,
  declareKind,
];

/** A selection of a whole file must not cost a search for each of its faults. */
const MOST_FAULTS = 10;

/** Takes a `WorkspaceEdit`. It stands in for a fix where the client takes only commands. */
const APPLY_FIX = 'weft.applyFix';

export const quickFixes: Feature = (server) => {
  const { connection, client } = server;
  const takesLiterals = client.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  const asCommand = ({ title, edit, command }: CodeAction): Command | [] =>
    command ?? (client.workspace?.applyEdit ? { title, command: APPLY_FIX, arguments: [edit] } : []);
  connection.onCodeAction(
    server.inDocument((document, params: CodeActionParams) => {
      const actions = actionsFor(server, document, params);
      return takesLiterals ? actions : actions.flatMap(asCommand);
    }),
  );
  connection.onExecuteCommand(async ({ command, arguments: given = [] }) => {
    const message = await execute(server, command, given);
    if (message) await connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Error, message });
    return null;
  });
  return {
    codeActionProvider: takesLiterals ? { codeActionKinds: [CodeActionKind.QuickFix] } : true,
    executeCommandProvider: { commands: takesLiterals ? [REVIEW_LINK] : [REVIEW_LINK, APPLY_FIX] },
  };
};

/** Gives what went wrong, if anything did. */
async function execute(server: Server, command: string, given: unknown[]): Promise<string | undefined> {
  if (command === REVIEW_LINK) return server.inTurn(() => reviewLink(server, given));
  if (command !== APPLY_FIX || !server.client.workspace?.applyEdit) return `There is no command ${command}.`;
  const { applied, failureReason = '' } = await server.connection.workspace.applyEdit({
    edit: given[0] as WorkspaceEdit,
  });
  return applied ? undefined : `The editor did not apply the fix. ${failureReason}`.trim();
}

function actionsFor(server: Server, document: Document, { range, context }: CodeActionParams): CodeAction[] {
  const { file } = document;
  const kind = CodeActionKind.QuickFix;
  if (file.library || context.only?.every((wanted) => wanted !== kind && wanted !== CodeActionKind.Empty)) return [];
  const asked = spanOf(file, range);
  const touches = ({ start, end }: Span): boolean => start <= asked.end && asked.start <= end;
  const shownAt = ({ start }: Span, codes: string[]): LspDiagnostic[] =>
    context.diagnostics.filter((one) => codes.includes(String(one.code)) && spanOf(file, one.range).start === start);

  const faults = server.diagnosticsIn(document).filter(touches).slice(0, MOST_FAULTS);
  const actionsOf = (fixers: Fixer[]): CodeAction[] =>
    faults.flatMap((fault) =>
      fixers
        .flatMap((fixer) => fixer(document, fault))
        .flatMap(({ title, edit: change, preferred }) => {
          const edit = workspaceEditOf(server, document, change);
          const isPreferred = server.client.textDocument?.codeAction?.isPreferredSupport ? preferred : undefined;
          return edit ? { title, kind, edit, isPreferred, diagnostics: shownAt(fault, [fault.code]) } : [];
        }),
    );
  const reviews = reviewCommands(document, touches)
    .slice(0, MOST_FAULTS)
    .map(({ link, command }) => ({
      title: command.title,
      kind,
      command,
      diagnostics: shownAt(link, ['suspect-link', 'unreviewed-link']),
    }));
  const all = [...actionsOf(MENDING), ...reviews, ...actionsOf([addIgnore])];
  return [
    ...new Map(
      all.map((action) => [JSON.stringify([action.title, action.command, 'edit' in action && action.edit]), action]),
    ).values(),
  ];
}

/** Nothing, if the client could not apply it. */
function workspaceEditOf(
  server: Server,
  { workspace, file, uri: own }: Document,
  edit: Edit,
): WorkspaceEdit | undefined {
  if ('file' in edit) {
    const uri = edit.file === file ? own : server.uriOf(workspace, edit.file);
    return uri && isAsRead(server, uri, edit.file)
      ? workspaceEdit(server, [[uri, [{ range: rangeOf(edit.file, edit.span), newText: edit.text }]]])
      : undefined;
  }
  const { documentChanges, resourceOperations } = server.client.workspace?.workspaceEdit ?? {};
  if (!documentChanges || !resourceOperations?.includes('create')) return undefined;
  const uri = server.uriOfPath(workspace, edit.path);
  const start = { line: 0, character: 0 };
  const edits = [{ range: { start, end: start }, newText: edit.text }];
  return {
    documentChanges: [
      { kind: 'create', uri },
      { textDocument: { uri, version: null }, edits },
    ],
  };
}

/** A closed file may have changed with no word from the client. Its fixes come again once it has been read anew. */
function isAsRead(server: Server, uri: string, { text }: ProjectFile): boolean {
  const { disk } = server;
  const path = server.versionOf(uri) === null ? pathOf(uri, disk.host) : undefined;
  if (path === undefined || (disk.exists(path) && decodeText(disk.host.files.read(path)).text === text)) return true;
  server.changedOnDisk([uri]);
  return false;
}
