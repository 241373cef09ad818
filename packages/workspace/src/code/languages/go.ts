import { parser } from '@lezer/go';
import { type CodeLanguage, named, textOf } from '../code-language.js';

const TEST = /^(Test|Benchmark|Fuzz|Example)(?!\p{Ll})/u;

export const go: CodeLanguage = {
  name: 'go',
  parser,
  preamble: /^(PackageClause|ImportDecl)$/,
  describe(node, text, outer) {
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
