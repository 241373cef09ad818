import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/go';
import { type CodeLanguage, type Described, named, textOf, unquoted } from '../code-language.js';
import { constantsNamed } from '../constants.js';

const TEST = /^(?!TestMain$)(Test|Benchmark|Fuzz|Example)(?!\p{Ll})/u;

export const go: CodeLanguage = {
  name: 'go',
  parser,
  preamble: /^(PackageClause|ImportDecl)$/,
  opening: /^(?:func (?:\(.*\) )?\w+[([].*[{}(,]$|type \w+ (?:struct|interface) ?\{)/m,
  innerOpening: /^\w+\.Run\(.*func\(/m,
  conditionsAround(_, { tree }, text) {
    const head = text.slice(0, tree.topNode.getChild('PackageClause')?.from);
    return head.match(/(?<=^\/\/(?:go:| ?\+)build\b).*/gm)?.map((line) => line.replace(/\s+/g, ' ').trim()) ?? [];
  },
  constantsIn(node, text) {
    if (node.name !== 'ConstSpec') return [];
    const isCounted = /\biota\b/.test(textOf(node, text)) || !textOf(node, text).includes('=');
    return constantsNamed(node.getChildren('DefName'), node, text, isCounted ? node.parent!.from : node.from);
  },
  describe(node, text, outer) {
    if (outer.form === 'test' && node.name === 'CallExpr') return describeSubtest(node, text);
    if (outer.form !== 'file') return undefined;
    if (node.name === 'TypeSpec') {
      const described = named('class', node.getChild('DefName'), text);
      return described && node.parent?.name === 'TypeDecl' ? { ...described, start: node.parent.from } : described;
    }
    if (node.name !== 'FunctionDecl' && node.name !== 'MethodDecl') return undefined;
    const described = named('function', node.getChild('DefName') ?? node.getChild('FieldName'), text);
    if (!described) return undefined;
    if (TEST.test(described.name)) described.form = 'test';
    const receiver = node.name === 'MethodDecl' ? textOf(node.getChild('Parameters'), text) : '';
    const type = /([\p{L}\p{N}_]+)\s*(?:\[.*\])?\s*\)$/u.exec(receiver)?.[1];
    return type ? { ...described, within: [type] } : described;
  },
};

/** `t.Run("when cold", func…)`, which Go calls `when_cold`. One whose name is computed is a part of its test. */
function describeSubtest(call: SyntaxNode, text: string): Described | undefined {
  const title = call.getChild('Arguments')?.firstChild?.nextSibling;
  if (title?.name !== 'String' || title.nextSibling?.name !== ',') return undefined;
  if (!/^\w+(?:\.T\(\))?\.Run$/.test(textOf(call.firstChild, text))) return undefined;
  if (title.nextSibling.nextSibling?.name !== 'FunctionLiteral' && textOf(call.firstChild, text) !== 't.Run')
    return undefined;
  const name = unquoted(textOf(title, text)).replace(/\s/g, '_');
  return { form: 'test', name, head: { start: title.from, end: title.to } };
}
