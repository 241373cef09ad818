import type { Item, Project, TextExpression } from '@weft-lang/model';
import type { Writer } from '../editing/file-edits.js';
import { piecesOf, reword, writePieces } from '../editing/reword.js';
import { carryEdit } from '../editing/words.js';
import { type Element, isElement } from '../files/xml.js';
import { withPlainAdditions } from '../markdown/additions.js';
import { misreadingOf } from '../markdown/misreading.js';
import { fromPlain, hasOnlyLists, plainOf, plainValueOf, toCharacters } from '../markdown/plain.js';
import { oneLine } from '../wording.js';
import { fromMarkdown } from '../xhtml/from-markdown.js';
import { toPlainText } from '../xhtml/plain-text.js';
import type { Edit } from './edits.js';
import { Misfit } from './misfit.js';
import { restyledValue } from './restyled.js';
import type { Cell } from './returned-file.js';
import { mayHaveLostCharacters } from './spellings.js';

/** The literal for a title or a text that the partner edited. Nothing, if they emptied it. */
export function editedText(
  project: Project,
  item: Item,
  edit: Edit,
  written: TextExpression | undefined,
): Writer | undefined {
  if (edit.theirs.markdown === undefined && mayHaveLostCharacters(edit.theirs.text, edit.ours.text))
    throw new Misfit('their program may have lost characters when it saved the file');
  const before = written ? piecesOf(project, item, written, edit.mention) : [];
  const original = before.map(({ text }) => text).join('');
  const wording = edit.name === 'title' ? oneLine(edit.theirs.text) : editedMarkdown(original, edit);
  const { pieces, lost } = reword(before, wording);
  // The figure in the prose would no longer be the figure that is checked.
  const value = lost.find(({ source }) => source!.startsWith('{{'));
  if (value) {
    const [figure, source] = [oneLine(value.text), oneLine(value.source!)];
    throw new Misfit(
      ` ${wording} `.includes(` ${figure} `)
        ? `its ${figure} may no longer be the value of ${source}`
        : `no longer has ${figure}, which is the value of ${source}`,
    );
  }
  const restyled = edit.name === 'title' ? undefined : restyledValue(before, pieces);
  if (restyled)
    throw new Misfit(
      `raises, lowers or strikes out ${oneLine(restyled.text)}, the value of ${oneLine(restyled.source!)}`,
    );
  return wording === '' ? undefined : writePieces(pieces, written && item.file.text.slice(written.start, written.end));
}

function editedMarkdown(original: string, { name, ours: sent, theirs }: Edit): string {
  // A cell shows a text as Markdown only if it has markup.
  const isPlain = sent.markdown !== undefined || plainOf(original) !== undefined;
  // A string of ReqIF went out without its escapes, and so did a list in an answer. Where their text lacks them, it
  // gets them as any addition does.
  const isBare = !theirs.isInTable || (hasOnlyLists(original) && toCharacters(sent.text) === sent.text);
  const ours: Cell = !isPlain && isBare && toCharacters(original) !== original ? { text: original } : sent;
  const markdownOf = ({ text, markdown }: Cell): string => (isPlain ? (markdown ?? fromPlain(text)) : text);
  if (plainValueOf(name, '*a*') === '*a*') return theirs.text;
  const edited = isPlain ? markdownOf(theirs) : withPlainAdditions(ours.text, theirs.text);
  const misreading = isPlain ? undefined : misreadingOf(edited, theirs.text, ours.text);
  if (misreading) throw new Misfit(misreading);
  if (original === '') return edited;
  const carried = carryEdit(original, markdownOf(ours), edited);
  if (gistOf(carried) === gistOf(edited)) return carried;
  // Their text can take the place of ours only if the export had all of ours. The addresses of pictures differ in it.
  const hasPicture = /!\[|<(img|object)\b/.test(original) && ours.markdown !== undefined;
  if (hasPicture || gistOf(original) !== gistOf(markdownOf(ours)))
    throw new Misfit('the edit does not fit the markup that the text has here');
  return edited;
}

/** The words that a text shows, and the marks that change their meaning. */
function gistOf(markdown: string): string {
  const root = fromMarkdown(markdown, (reference) => reference);
  const marks = (node: Element): string[] =>
    /^(del|s|sup|sub|em|i|strong|b)$/.test(node.name)
      ? [toPlainText(node)]
      : node.children.filter(isElement).flatMap(marks);
  return JSON.stringify([toPlainText(root), marks(root)]);
}
