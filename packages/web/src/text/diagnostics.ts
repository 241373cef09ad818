import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import { ViewPlugin } from '@codemirror/view';
import { offerFixes } from './fixes.js';
import { type Session, spanAt } from './session.js';

const SEVERITIES = ['error', 'error', 'warning', 'info', 'hint'] as const;

/** Underlines what the server finds in the shown file. */
export function diagnostics(session: Session): Extension {
  const { page, editor } = session;
  const fix = (_: unknown, anchor: number): void => {
    editor.dispatch({ selection: { anchor } });
    editor.focus();
    void offerFixes(session);
  };

  function show(): void {
    if (session.path === undefined) return;
    const marks = (page.server.diagnostics.get(session.path) ?? []).map(
      ({ range, severity = 1, message, code }): Diagnostic => ({
        ...spanAt(editor.state.doc, range),
        severity: SEVERITIES[severity],
        message: typeof message === 'string' ? message : message.value,
        source: String(code),
        actions: [{ name: 'Fix…', apply: fix }],
      }),
    );
    editor.dispatch(setDiagnostics(editor.state, marks));
  }

  page.server.diagnosed.listen((path) => path === session.path && show());
  return [lintGutter(), ViewPlugin.define(() => (queueMicrotask(show), {}))];
}
