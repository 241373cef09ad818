// Markdown reads `20*30*40 mm` as 203040 mm, with the 30 in italics. To an engineer, these stars multiply.

/** What matters here of an inline token of markdown-it. */
interface Token {
  type: string;
  markup: string;
  content: string;
}

/** The noncharacters stand for a mention or a value in the report. */
const OPERANDS = /^[\p{L}\p{N})\]%°\uFDD1][\p{L}\p{N}(\uFDD0]$/u;
const FIGURES = /^[\d\uFDD1][\d\uFDD0]$/;

/** Whether two marks around `inner` are signs of arithmetic. `before` and `after` are the characters outside them. */
export function areTimesSigns(mark: string, before: string, inner: string, after: string): boolean {
  if (mark !== '*' && mark !== '**') return false;
  const joints = [before + inner.slice(0, 1), inner.slice(-1) + after];
  const isOneWord = /^[\p{L}\p{N}]*$/u.test(inner);
  if (!isOneWord && joints.some((joint) => FIGURES.test(joint))) return true;
  if (!joints.every((joint) => OPERANDS.test(joint))) return false;
  return mark === '*' || (!isOneWord && joints.every((joint) => /\d$/.test(joint)));
}

/** A core rule for markdown-it, which turns such marks back into text. */
export function keepTimesSigns({ tokens }: { tokens: { children: Token[] | null }[] }): void {
  for (const { children } of tokens) {
    const inline = children?.filter(({ type, content }) => type !== 'text' || content !== '') ?? [];
    const textOf = (token?: Token): string => (token?.type === 'text' ? token.content : ' ');
    const open: number[] = [];
    inline.forEach((token, end) => {
      if (/^(em|strong)_open$/.test(token.type)) open.push(end);
      if (!/^(em|strong)_close$/.test(token.type)) return;
      const start = open.pop()!;
      const inner = inline
        .slice(start + 1, end)
        .map(textOf)
        .join('');
      if (!areTimesSigns(token.markup, textOf(inline[start - 1]).slice(-1), inner, textOf(inline[end + 1])[0])) return;
      for (const mark of [inline[start], token]) Object.assign(mark, { type: 'text', content: token.markup });
    });
  }
}
