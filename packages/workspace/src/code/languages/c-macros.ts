import type { SyntaxNode } from '@lezer/common';

// Firmware is full of `__weak uint32_t tick(void)`. Without the macro's definition, no parser knows which word is the type.

const WORDS_BEFORE_NAME = /^[ \t]*(?:[A-Za-z_]\w*[ \t]+){1,7}[A-Za-z_]\w*(?=[*&\s]{1,40}[\w:~]+[ \t]*\()/gm;
const SPECIFIER = /^(static|inline|extern|const|volatile|struct|enum|union|virtual|explicit|constexpr|friend|typedef)$/;
const PRIMITIVE = /^(void|bool|char|int|float|double|long|short|signed|unsigned|auto)$/;
const NO_DECLARATION = /\b(return|else|new|case|do|throw|operator|class|typename|using|co_\w+)\b/;

/** With spaces for the macros that stand beside a function's type. */
export function withoutMacrosInHeads(text: string): string {
  return text.replace(WORDS_BEFORE_NAME, (head) => {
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
  const line = text.slice(text.lastIndexOf('\n', first.from - 1) + 1, first.from);
  return /^[\w \t]+$/.test(line) ? first.from - line.trimStart().length : first.from;
}
