import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippet,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import type { CompletionItem, CompletionList, TextEdit } from 'vscode-languageserver';
import { ask, positionAt, type Session, spanAt } from './session.js';

const [INVOKED, BY_CHARACTER, AS_SNIPPET] = [1, 2, 2];

export function completion(session: Session): Extension {
  async function complete({ state, pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
    const typed = state.sliceDoc(pos - 1, pos);
    const isTrigger =
      !explicit && session.page.server.capabilities.completionProvider?.triggerCharacters?.includes(typed);
    if (!explicit && !isTrigger && !/[\p{L}\p{N}_-]/u.test(typed)) return null;
    const list = await ask<CompletionList>(session, 'textDocument/completion', {
      position: positionAt(state.doc, pos),
      context: isTrigger ? { triggerKind: BY_CHARACTER, triggerCharacter: typed } : { triggerKind: INVOKED },
    });
    // If a key came before the answer, CodeMirror asks again after an empty list, and not after `null`.
    if (!list?.items.length) return { from: pos, options: [] };
    const { from, to } = spanAt(state.doc, (list.items[0].textEdit as TextEdit).range);
    // The list is narrowed by what stands before the cursor, and a choice replaces the rest of the word as well.
    return { from, options: list.items.map((item) => optionOf(item, to - pos)) };
  }
  return autocompletion({ override: [complete], icons: false });
}

function optionOf(item: CompletionItem, rest: number): Completion {
  const { label, filterText = label, sortText, detail, documentation, textEdit, insertTextFormat } = item;
  const insert = textEdit!.newText;
  return {
    label: filterText,
    displayLabel: label,
    sortText,
    detail,
    info: typeof documentation === 'string' ? documentation : undefined,
    apply(editor, option, from, to) {
      if (insertTextFormat === AS_SNIPPET) return snippet(templateOf(insert))(editor, option, from, to + rest);
      const selection = { anchor: from + insert.length };
      editor.dispatch({ changes: { from, to: to + rest, insert }, selection, userEvent: 'input.complete' });
    },
  };
}

/** From the protocol's syntax for snippets to CodeMirror's, in which every stop has braces and only those are escaped. */
export function templateOf(text: string): string {
  return text.replace(
    /\\([\\$}])|\$(\d+)|\$\{(\d+):((?:\\.|[^\\}])*)\}|[{}]/g,
    (whole, escaped?: string, bare?: string, numbered?: string, words = '') => {
      if (bare) return `\${${bare}}`;
      if (numbered) return `\${${numbered}:${words.replace(/\\(.)/g, '$1').replace(/[{}]/g, '')}}`;
      return (escaped ?? whole).replace(/[{}]/, '\\$&');
    },
  );
}
