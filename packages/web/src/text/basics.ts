import { defaultKeymap } from '@codemirror/commands';
import { bracketMatching, indentService, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { c } from '@codemirror/legacy-modes/mode/clike';
import { json, typescript } from '@codemirror/legacy-modes/mode/javascript';
import { xml } from '@codemirror/legacy-modes/mode/xml';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import { drawSelection, EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';

/** Weft's own languages get their colours from the server. */
const MODES = [
  [/\.(c|h|cc|cpp|hpp)$/i, StreamLanguage.define(c)],
  [/\.[cm]?[jt]s$/i, StreamLanguage.define(typescript)],
  [/\.json$/i, StreamLanguage.define(json)],
  [/\.(xml|svg)$/i, StreamLanguage.define(xml)],
] as const;

export function coloursFor(path: string): Extension {
  const mode = MODES.find(([pattern]) => pattern.test(path));
  return mode ? [mode[1], syntaxHighlighting(classHighlighter)] : WEFT;
}

const WEFT: Extension = [
  EditorState.languageData.of(() => [{ commentTokens: { line: '//' }, indentOnInput: /^\s*\}$/ }]),
  indentService.of((context, position) => {
    const before = context.lineAt(position, -1);
    const depth = Number(/\{\s*$/.test(before.text)) - Number(/^\s*\}/.test(context.textAfterPos(position)));
    return Math.max(0, context.lineIndent(position, -1) + depth * context.unit);
  }),
];

/** What any text needs. The Tab key stays with the page, so that nobody is trapped in the editor. */
export function basics(): Extension {
  return [
    lineNumbers(),
    highlightSpecialChars(),
    drawSelection(),
    bracketMatching(),
    search({ top: true }),
    EditorView.lineWrapping,
    keymap.of([...defaultKeymap, ...searchKeymap]),
  ];
}
