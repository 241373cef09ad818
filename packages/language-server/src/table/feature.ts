import type { TextDocumentIdentifier } from 'vscode-languageserver';
import type { Feature } from '../feature.js';
import { rangeOf } from '../positions.js';
import { difference } from '../text-edits.js';
import { workspaceEdit } from '../workspace-edit.js';
import { changedText } from './change.js';
import { choicesFor } from './choices.js';
import { TABLE, TABLE_CHOICES, TABLE_EDIT, type TableEdit, type TableEditParams } from './protocol.js';
import { RowKeys } from './row-keys.js';
import { tableOf } from './table.js';

export const table: Feature = (server) => {
  const { connection } = server;
  connection.onRequest(
    TABLE,
    server.inDocument((document) => (document.language ? tableOf(document, server.diagnosticsIn(document)) : null)),
  );
  connection.onRequest(
    TABLE_CHOICES,
    server.inDocument(
      ({ project, file }, params: { textDocument: TextDocumentIdentifier; row: string; column: string }) =>
        choicesFor(project, new RowKeys(project, file).itemOf(params.row), params.column),
    ),
  );
  connection.onRequest(
    TABLE_EDIT,
    server.inDocument(async (document, { change }: TableEditParams): Promise<TableEdit> => {
      const { file, uri } = document;
      const { text, row, remarks = [] } = await changedText(server.projects, document, change);
      const edits = difference(file.text, text).map((one) => ({ range: rangeOf(file, one), newText: one.text }));
      return { edit: workspaceEdit(server, [[uri, edits]]), row, remarks };
    }),
  );
  return {};
};
