import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/rust';
import { type CodeLanguage, type Described, lengthOf, named, textOf } from '../code-language.js';
import { conditionsBy } from '../conditions.js';
import { constantsNamed } from '../constants.js';
import { isOptional, onlyWraps } from './rust-layout.js';

const TYPES = new Set(['StructItem', 'EnumItem', 'UnionItem']);
const MARKED_AS_TEST = /#\[\s*(?:\w+::)*(?:test|rstest|test_case|quickcheck|proptest)\b/;

export const rust: CodeLanguage = {
  name: 'rust',
  parser,
  preamble: /^(UseDeclaration|ExternCrateDeclaration|InnerAttribute)$/,
  opening:
    /^(?:(?:pub(?:\(\w+\))? |async |unsafe |const |extern "C" )*(?:fn \w+[(<]|(?:mod|struct|enum|trait|impl)\b.*\{$)|\[(?:\w+::)*test\])/m,
  documentsOuter: (node, text) =>
    node.name.endsWith('Comment') && /^\/[/*]!/.test(text.slice(node.from, node.from + 3)),
  conditionsAround: (first, parsed, text) => conditionsBy((node) => configurationsOf(node, text), first, parsed),
  spelling: (token, node) => (isOptional(node) ? '' : token),
  isWrapper: (node) => onlyWraps(node.name === 'ExpressionStatement' ? node.parent! : node),
  constantsIn: (node, text) =>
    /^(Const|Static)Item$/.test(node.name) ? constantsNamed([node.getChild('BoundIdentifier')], node, text) : [],
  describe(node, text, outer) {
    const described = outer.form === 'test' ? undefined : describeItem(node, text);
    if (!described) return undefined;
    const start = node.parent?.name === 'AttributeItem' ? node.parent.from : node.from;
    const isTest = described.form === 'function' && MARKED_AS_TEST.test(text.slice(start, node.from));
    return {
      ...described,
      start,
      ...(isTest && { form: 'test', parameters: lengthOf(node.getChild('ParamList'), text) }),
    };
  },
};

function describeItem(node: SyntaxNode, text: string): Described | undefined {
  if (TYPES.has(node.name)) return named('class', node.getChild('TypeIdentifier'), text);
  if (node.name === 'TraitItem') {
    const described = named('class', node.getChild('TypeIdentifier'), text);
    return described && { ...described, abstract: true };
  }
  if (node.name === 'ModItem') return named('module', node.getChild('BoundIdentifier'), text);
  if (node.name === 'ImplItem') {
    const type = node.getChildren('Type').at(-1);
    const described = named('class', type?.name === 'GenericType' ? type.firstChild : type, text);
    const trait = /([\p{L}\p{N}_]+)\s*(?:<|$)/u.exec(textOf(node.getChild('for')?.prevSibling, text))?.[1];
    return described && trait ? { ...described, bases: [trait] } : described;
  }
  const described =
    node.name === 'FunctionItem' ? named('function', node.getChild('BoundIdentifier'), text) : undefined;
  return described && textOf(node.lastChild, text) === ';' ? { ...described, bodiless: true } : described;
}

/** Each `#[cfg]` on a node, and each `#![cfg]` at the head of what it stands in. */
function configurationsOf({ parent }: SyntaxNode, text: string): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  for (let one = parent!.firstChild; one && /^\{$|Attribute$|Comment$/.test(one.name); one = one.nextSibling)
    if (/^#!?\[\s*cfg/.test(textOf(one, text))) found.push(one);
  return found;
}
