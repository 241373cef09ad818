import { parser } from '@lezer/python';
import { type CodeLanguage, named } from '../code-language.js';

export const python: CodeLanguage = {
  name: 'python',
  parser,
  preamble: /^ImportStatement$/,
  documentsOuter: ({ name, firstChild }) =>
    name === 'ExpressionStatement' && firstChild?.name === 'String' && !firstChild.nextSibling,
  describe(node, text, outer) {
    if (node.name !== 'FunctionDefinition' && node.name !== 'ClassDefinition') return undefined;
    const described = named(
      node.name === 'ClassDefinition' ? 'class' : 'function',
      node.getChild('VariableName'),
      text,
    );
    if (!described || outer.form === 'test') return undefined;
    const isTest = described.form === 'function' && described.name.startsWith('test') && outer.form !== 'function';
    const start = node.parent?.name === 'DecoratedStatement' ? node.parent.from : node.from;
    return { ...described, ...(isTest && { form: 'test' }), start, end: endOfBlock(text, start, node.to) };
  },
};

/** The parser gives a block the comments of what follows it, or denies it its own last ones. Only their depth tells. */
function endOfBlock(text: string, start: number, parsedEnd: number): number {
  const depth = start - (text.lastIndexOf('\n', start - 1) + 1);
  const lineBefore = (end: number): string => text.slice(text.lastIndexOf('\n', end - 1) + 1, end);
  let end = parsedEnd;
  while (end > start && /^\s*(#[^"']*)?$/.test(lineBefore(end))) end -= lineBefore(end).length + 1;
  const comments = new RegExp(String.raw`(?:\r?\n(?:[ \t]*\r?\n)*[ \t]{${depth + 1},}#.*)*`, 'y');
  if (text[end - 1] === '\r') end--;
  comments.lastIndex = end;
  return end + comments.exec(text)![0].length;
}
