import type { Diagnostic } from '@weft-lang/model';
import { printable } from '../terminal.js';

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice' };

/** A workflow command, which GitHub Actions shows beside the line in a pull request. */
export function githubAnnotation(diagnostic: Diagnostic, pathOf: (file: string) => string): string {
  const { severity, code, message, hint, file, line, column, endLine, endColumn } = diagnostic;
  // GitHub drops the columns of an annotation that spans lines.
  const columns = line === endLine ? { col: column, endColumn } : {};
  const properties = Object.entries({ file: pathOf(file), line, endLine, ...columns, title: code })
    .map(([name, value]) => `${name}=${escape(String(value), /[%\r\n:,]/g)}`)
    .join(',');
  return printable(
    `::${COMMANDS[severity]} ${properties}::${escape(hint ? `${message}\n${hint}` : message, /[%\r\n]/g)}`,
  );
}

function escape(text: string, special: RegExp): string {
  return text.replace(special, (character) => encodeURIComponent(character));
}
