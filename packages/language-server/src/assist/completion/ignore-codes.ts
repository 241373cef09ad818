import { CompletionItemKind } from 'vscode-languageserver';
import type { Cursor } from '../../feature.js';
import type { Suggestion, Suggestions } from './suggestion.js';

/** The diagnostic codes, if the cursor is after `weft-ignore` in a comment. */
export function completeCode({ project, file, offset }: Cursor): Suggestions | undefined {
  const before = file.text.slice(Math.max(0, offset - 200), offset);
  const typed = /\/[/*][^\S\r\n]*weft-ignore[^\S\r\n]+([^\s:*]*)$/.exec(before)?.[1];
  if (typed === undefined) return undefined;
  const [, tail, colon] = /^([^\s:*]*)[^\S\r\n]*(:?)/.exec(file.text.slice(offset, offset + 200))!;
  const suggest = (label: string, noun: string, documentation?: string): Suggestion => ({
    label,
    kind: CompletionItemKind.Value,
    noun,
    documentation,
    text: colon ? label : `${label}: `,
  });
  const suggestions = [
    ...project.projectRules.map(({ name }) => suggest(name, 'rule')),
    ...project.rules
      .toSorted((a, b) => Number(a.severity === 'error') - Number(b.severity === 'error'))
      .map(({ code, summary }) => suggest(code, project.severityOf(code), summary)),
  ];
  const span = { start: offset - typed.length, end: offset + tail.length };
  return { span, suggestions, incomplete: false, eager: true };
}
