import type { SyntaxNode } from '@lezer/common';
import { type Parsed, textOf } from '../code-language.js';

const GENERIC_TEST = /^(?:TEST_P|TYPED_TEST(?:_P)?)\s*\(\s*(\w+)/;
const INSTANCE =
  /\b(?:INSTANTIATE_(?:TYPED_)?TEST_(?:SUITE|CASE)_P\s*\(\s*\w*\s*,|TYPED_TEST_(?:SUITE|CASE)\s*\()\s*(\w+)/g;

/**
 * For a parameterised or typed GoogleTest: hashes of the macros in its file that give it its values or types, and of
 * the declarations beside them that these name.
 */
export function instancesOf(first: SyntaxNode, { tree, tokens }: Parsed, text: string): string[] {
  const suite = GENERIC_TEST.exec(text.slice(first.from, first.from + 300))?.[1];
  if (!suite) return [];
  const macros = [...text.matchAll(INSTANCE)].filter(
    ({ 1: name, index }) => name === suite && tokens.after(index) === index,
  );
  return macros.flatMap(({ index: start }) => {
    const end = tokens.closing(start);
    const words = new Set(text.slice(start, end).match(/\w+/g));
    const named: SyntaxNode[] = [];
    // A name is declared before its use, so one walk back finds those that the declarations name in turn.
    for (let node: SyntaxNode | null = tree.resolve(start, 1); node; node = node.prevSibling ?? node.parent) {
      if (node.to > start || !words.has(declaredBy(node, text))) continue;
      named.push(node);
      for (const word of textOf(node, text).match(/\w+/g)!) words.add(word);
    }
    return [{ start, end }, ...named.map(({ from, to }) => ({ start: from, end: to }))].map((span) =>
      tokens.digest(span),
    );
  });
}

function declaredBy(node: SyntaxNode, text: string): string {
  if (!/^(Alias)?Declaration$|^(Function|Type)Definition$/.test(node.name)) return '';
  const name = /(\w+)\s*[=([{;]/.exec(textOf(node, text))?.[1] ?? '';
  return /^[A-Z_]*TEST/.test(name) ? '' : name;
}
