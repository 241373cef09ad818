import type { Step, TokenStep } from './grammar-steps.js';
import type { Reading } from './readings.js';

/** What a keyword starts, up to the end of its statement. */
export interface Template {
  /** The keyword with those that must follow it: `applicable for`. */
  words: string;
  /** In the snippet syntax of the Language Server Protocol. */
  snippet: string;
}

/** A keyword, or a gap for the user to fill. */
type Piece = string | { gap: string; quoted: boolean };

const isWord = (piece: Piece): piece is string => typeof piece === 'string' && /^\p{L}/u.test(piece);

/** The part that the grammar demands after a keyword, with a gap for each name and value. */
export function templateOf({ token, rest }: Reading): Template {
  const pieces: Piece[] = [token.text];
  for (let current = rest; current && !pieces.includes('EOL'); current = current.next)
    pieces.push(...piecesOf(current.step));
  const own = pieces.includes('EOL') ? pieces.slice(0, pieces.indexOf('EOL')) : pieces;
  const count = own.findIndex((piece) => !isWord(piece));
  return { words: own.slice(0, count < 0 ? undefined : count).join(' '), snippet: snippetOf(own) };
}

function piecesOf(step: Step): Piece[] {
  switch (step.form) {
    case 'keyword':
      return [step.text];
    case 'terminal':
      return step.text === 'EOL' || step.text === 'OUTLINE' ? [step.text] : [gapFor(step.feature, step)];
    case 'call':
      return step.feature ? [gapFor(step.feature, step.rule.body)] : piecesOf(step.rule.body);
    case 'sequence':
      return step.steps.flatMap(piecesOf);
    case 'choice': {
      const cost = (pieces: Piece[]): number =>
        pieces.length - (pieces.every((piece) => typeof piece !== 'string' && piece.quoted) ? 0.5 : 0);
      return step.steps.map(piecesOf).sort((a, b) => cost(a) - cost(b))[0];
    }
    default:
      return [];
  }
}

function gapFor(feature: string | undefined, step: Step | TokenStep): Piece {
  return { gap: feature ?? 'value', quoted: step.form === 'terminal' && step.text === 'STRING' };
}

function snippetOf(pieces: Piece[]): string {
  let stops = 0;
  return pieces
    .map((piece, i) => {
      const before = pieces[i - 1];
      const space = i === 0 || before === '(' || [':', '(', ')', ','].includes(piece as string) ? '' : ' ';
      if (piece === 'OUTLINE') return '\n\t$0';
      if (piece === '}' && before === '{') return '\n\t$0\n}';
      if (piece === ')' && before === '(') return `$${++stops})`;
      if (typeof piece === 'string') return space + snippetText(piece);
      if (piece.quoted) return `${space}"\${${++stops}:${piece.gap}}"`;
      return space + (i === pieces.length - 1 ? '$0' : `\${${++stops}:${piece.gap}}`);
    })
    .join('');
}

/** Text that a snippet inserts as it is. */
export function snippetText(text: string): string {
  return text.replace(/[\\$}]/g, '\\$&');
}
