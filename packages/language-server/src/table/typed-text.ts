import { type Piece, reword } from '@weft-lang/exchange/internal/editing';
import { editableOf } from './cells.js';

/**
 * A text with another wording. The mentions and `{{ }}` values that it had stay what they were, and all else is text,
 * whatever it looks like. `lost` has those that are gone.
 */
export function retyped(before: Piece[], wording: string, isPasted: boolean): { pieces: Piece[]; lost: Piece[] } {
  const live = before.filter(({ source }) => source !== undefined);
  const kept = live.filter((piece) => wording.includes(editableOf(piece)));
  if (kept.length === 0) return isPasted ? reword(before, wording) : { pieces: [{ text: wording }], lost: live };

  // Where the prose quotes one of its own values, only the words around them tell the two apart.
  const isQuoted = (piece: Piece): boolean =>
    before.some(({ source, text }) => source === undefined && text.includes(editableOf(piece)));
  if (kept.some(isQuoted))
    return reword(
      before.map((piece) => ({ ...piece, text: editableOf(piece) })),
      wording,
    );

  const bySpelling = new Map(kept.map((piece) => [editableOf(piece), piece]));
  const patterns = [...bySpelling.keys()].map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const pieces = wording
    .split(new RegExp(`(${patterns.join('|')})`))
    .map((text, index) => (index % 2 === 1 ? bySpelling.get(text)! : { text }));
  return { pieces, lost: live.filter((piece) => !kept.includes(piece)) };
}
