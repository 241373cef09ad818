import { lineEnds, type MarkedToken } from './marked-tokens.js';
import type { List, Piece } from './pieces.js';
import { indentSteps, leadingWidth, moveComment, moveText } from './several-lines.js';

const lineWidth = 120;

export function print(pieces: Piece[], source: string): string {
  const lineEnd = usualLineEnd(source);
  const mark = source.startsWith('\ufeff') ? '\ufeff' : '';
  const output = [mark];
  let column = 0;
  let indent = 0;
  let writtenIndent = 0;
  const write = (text: string): void => {
    output.push(text);
    const lineStart = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
    column = (lineStart > 0 ? 0 : column) + text.length - lineStart;
  };

  pieces.forEach((piece, index) => {
    const { token, frame, opensFrame, opensList } = piece;
    if (piece.onlyWith && !piece.onlyWith.isBroken) return;
    if (token && (token.breaks > 0 || index === 0)) {
      writtenIndent = leadingWidth(token.gap.split(lineEnds).at(-1)!.replace(mark, ''));
    }
    if (token?.frozen) {
      write(index === 0 ? token.gap.slice(mark.length) : token.gap);
      if (token.breaks > 0) indent = writtenIndent;
    } else if (index > 0 && (piece.breaks > 0 || piece.breaksWith?.isBroken)) {
      indent = frame.indent + 2 * piece.level;
      write(lineEnd.repeat(piece.breaks || 1) + ' '.repeat(indent));
    } else if (index > 0 && piece.spaced && token?.kind !== 'outline') write(' ');

    if (opensFrame) {
      opensFrame.indent = opensFrame.layout === 'block' && frame.layout === 'block' ? frame.indent + 2 : indent;
    }
    if (opensList) opensList.isBroken = !fits(pieces, index, opensList, lineWidth - column);
    write(token && !token.frozen ? textOf(token, writtenIndent, indent, lineEnd) : piece.text);
  });

  const last = pieces.at(-1)?.token;
  if (last) output.push(last.frozen && !/^\/\/\s*weft-format:\s*on/.test(last.text) ? source.slice(last.end) : lineEnd);
  return output.join('');
}

function textOf({ kind, text }: MarkedToken, from: number, to: number, lineEnd: string): string {
  if (kind === 'outline') return ['', ...indentSteps(text, to)].join(lineEnd);
  if (kind === 'comment') return moveComment(text, from, to).join(lineEnd);
  return kind === 'text' && /[\r\n]/.test(text) ? moveText(text, from, to).join(lineEnd) : text;
}

/** Whether the list fits in this room, with what follows it up to the next place where a line can end. */
function fits(pieces: Piece[], first: number, list: List, room: number): boolean {
  for (let i = first; i < pieces.length; i++) {
    const { text, token, breaks, breaksWith, onlyWith, spaced } = pieces[i];
    const isPast = i > list.last;
    if (onlyWith && !onlyWith.isBroken) continue;
    if (isPast && (breaks > 0 || breaksWith || token?.kind === 'comment')) return true;
    if ((i > first && breaks > 0) || /[\r\n]/.test(text)) return isPast;
    room -= text.length + Number(spaced && i > first);
    if (room < 0) return false;
  }
  return true;
}

function usualLineEnd(text: string): string {
  const counts = new Map([['\n', 0]]);
  if (text.includes('\r')) for (const [end] of text.matchAll(lineEnds)) counts.set(end, (counts.get(end) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0][0];
}
