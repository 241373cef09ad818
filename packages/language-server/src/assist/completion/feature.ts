import { LineIndex } from '@weft-lang/model';
import {
  type ClientCapabilities,
  type CompletionItem,
  type CompletionList,
  type CompletionParams,
  CompletionTriggerKind,
  InsertTextFormat,
  type Range,
} from 'vscode-languageserver';
import type { Feature, Server } from '../../feature.js';
import { knownCompletionKind } from '../../known-kinds.js';
import { offsetOf, rangeOf } from '../../positions.js';
import { complete } from './complete.js';
import type { Suggestion, Suggestions } from './suggestion.js';
import { completeTag } from './tags.js';

/** After these the list shows only if it is all but certain to be wanted, since Enter would take its first entry. */
const WEAK_TRIGGERS = [' ', '[', '{'];
/** Only VS Code and the editors built from it have the command. */
const VS_CODE = /Visual Studio Code|Code - OSS|code-server|VSCodium|Cursor/i;
const SUGGEST_AGAIN = { title: 'Suggest', command: 'editor.action.triggerSuggest' };

export const completion: Feature = (server) => {
  server.connection.onCompletion((params) => server.inTurn(() => completionList(server, params)));
  return { completionProvider: { triggerCharacters: ['.', '`', ...WEAK_TRIGGERS] } };
};

function completionList(server: Server, { textDocument, position, context }: CompletionParams): CompletionList | null {
  const document = server.documentAt(textDocument.uri);
  const source = document ? undefined : server.sourceAt(textDocument.uri);
  const file = document?.file ?? (source && { text: source.text, lines: new LineIndex(source.text) });
  if (!file || document?.file.library) return null;
  const offset = offsetOf(file, position);
  const found = document?.language
    ? complete({ ...document, offset }, document.language)
    : completeTag((document ?? source!.workspace).project, file.text, offset, document?.file);
  if (!found) return null;
  const isWeak =
    context?.triggerKind === CompletionTriggerKind.TriggerCharacter &&
    WEAK_TRIGGERS.includes(context.triggerCharacter!);
  if (isWeak && !found.eager) return null;
  return listOf(found, rangeOf(file, found.span), file.text[found.span.start] === '`', server);
}

function listOf(
  { suggestions, incomplete }: Suggestions,
  range: Range,
  quoted: boolean,
  server: Server,
): CompletionList {
  const items = suggestions.map((suggestion, index): CompletionItem => {
    // Editors match what is typed against this, from the start of the range.
    const words = [suggestion.label.replaceAll('`', ''), suggestion.keywords?.replace(/\s+/g, ' ')].filter(Boolean);
    return {
      ...itemOf(suggestion, range, server.client),
      filterText: (quoted ? '`' : '') + words.join(' '),
      sortText: String(index).padStart(5, '0'),
      command: suggestion.goesOn && VS_CODE.test(server.clientName) ? SUGGEST_AGAIN : undefined,
    };
  });
  return { isIncomplete: incomplete, items };
}

function itemOf(suggestion: Suggestion, range: Range, client: ClientCapabilities): CompletionItem {
  const { label, kind, noun, documentation, text = label, snippet } = suggestion;
  const { snippetSupport, labelDetailsSupport } = client.textDocument?.completion?.completionItem ?? {};
  const detail = suggestion.detail?.replace(/\s+/g, ' ');
  const useSnippet = snippetSupport && snippet !== undefined;
  return {
    label,
    kind: knownCompletionKind(kind, client.textDocument?.completion?.completionItemKind),
    detail: detail ?? noun,
    labelDetails: labelDetailsSupport ? { detail: detail && `  ${detail}`, description: noun } : undefined,
    documentation: documentation?.slice(0, 1000),
    textEdit: { range, newText: useSnippet ? snippet : text },
    insertTextFormat: useSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
  };
}
