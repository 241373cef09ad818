import { READING } from '../delivery/rereading.js';
import type { Import } from '../export/imports.js';
import { fromRst } from '../rst/from-rst.js';
import { remarkingOn } from '../rst/remarks.js';
import { referencesIn } from '../rst/inline.js';
import { escapeRst, toRst } from '../rst/to-rst.js';
import type { Remarks } from '../wording.js';
import { fromMarkdown } from '../xhtml/from-markdown.js';
import type { Json } from './read-needs.js';

export function isMarkdown(need: Json | undefined): boolean {
  return need?.doctype === '.md';
}

/** Whether the texts of an import may have come from reStructuredText. */
export function mayKeepRst(from: Import | undefined): boolean {
  return /^(needs|strictdoc|openfasttrace)$/.test(from?.record.format ?? '');
}

/** The content of a need as the text of its item. */
export function textFrom(content: string, need: Json, id: string, remarks: Remarks): string {
  return isMarkdown(need) ? content : fromRst(content, remarkingOn(id, remarks));
}

/** The text of an item as the content of a need. sphinx-needs reads that as the page that imports it is written. */
export function contentFrom(text: string, original: Json | undefined, from: Import | undefined): string {
  const isNeed = from?.record.format === 'needs';
  // The first release left reStructuredText in the files as it came.
  if (isMarkdown(original) || (isNeed && from.record.reading !== READING)) return text;
  const content = toRst(
    fromMarkdown(text, (reference) => reference),
    mayKeepRst(from),
  );
  return typeof original?.content === 'string' ? withReferences(content, original.content) : content;
}

/** The text shows a reference as it is written, so only the original tells it from the same characters as plain words. */
function withReferences(content: string, original: string): string {
  return referencesIn(original).reduce((restored, reference) => {
    const escaped = escapeRst(reference).replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
    return restored.replace(new RegExp(String.raw`(?<![\p{L}\p{N}])${escaped}(?!\\_)`, 'gu'), () => reference);
  }, content);
}
