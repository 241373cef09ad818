import type { SyntaxNode } from '@lezer/common';

// Firmware is full of `__weak uint32_t tick(void)`. Without the macro's definition, no parser knows which word is the type.

const WORDS_BEFORE_NAME = /^[ \t]*(?:[A-Za-z_]\w*[ \t]+){1,7}[A-Za-z_]\w*(?=[*&\s]{1,40}[\w:~]+[ \t]*\()/gm;
const SPECIFIER = /^(static|inline|extern|const|volatile|struct|enum|union|virtual|explicit|constexpr|friend|typedef)$/;
const PRIMITIVE = /^(void|bool|char|int|float|double|long|short|signed|unsigned|auto)$/;
const NO_DECLARATION = /\b(return|else|new|case|do|throw|operator|class|typename|using|co_\w+)\b/;

/** Unity's `TEST_CASE(1, 2)`, which gives the function below it its values. Catch2's has a body instead. */
const TEST_VALUES = /^(?:[ \t]*TEST_(?:CASE|RANGE|MATRIX)[ \t]*\([^\n{]*\)[ \t]*\r?\n)+(?=[ \t]*(?:static|void)\b)/gm;

/** With spaces for the macros that stand beside a function's type, or above it. */
export function withoutMacrosInHeads(text: string): string {
  return text
    .replace(TEST_VALUES, (lines) => lines.replace(/./g, ' '))
    .replace(WORDS_BEFORE_NAME, (head) => {
      const types = head.match(/\w+/g)!.filter((word) => !SPECIFIER.test(word));
      if (types.length < 2 || NO_DECLARATION.test(head)) return head;
      const type = types.some((word) => PRIMITIVE.test(word)) ? undefined : types.at(-1);
      const stays = (word: string): boolean => word === type || SPECIFIER.test(word) || PRIMITIVE.test(word);
      return head.replace(/\w+/g, (word) => (stays(word) ? word : ' '.repeat(word.length)));
    });
}

/** Where a definition starts, with the macros before it. */
export function startWithMacros(definition: SyntaxNode, text: string): number {
  let first = definition;
  for (let before = first.prevSibling; before?.name === 'Macro'; before = first.prevSibling) {
    if (/\n\s*\n/.test(text.slice(before.to, first.from))) break;
    first = before;
  }
  const lineStart = (offset: number): number => text.lastIndexOf('\n', offset - 1) + 1;
  let top = lineStart(first.from);
  while (top > 1 && /^\s*TEST_(CASE|RANGE|MATRIX)\s*\([^{]*\)\s*$/.test(text.slice(lineStart(top - 1), top)))
    top = lineStart(top - 1);
  const line = text.slice(top, first.from);
  return top < lineStart(first.from) || /^[\w \t]+$/.test(line) ? first.from - line.trimStart().length : first.from;
}
