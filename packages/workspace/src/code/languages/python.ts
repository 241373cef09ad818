import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/python';
import type { Span } from '@weft-lang/model';
import { type CodeLanguage, named, type Parsed, type TestPart, textOf, unquoted } from '../code-language.js';
import { conditionsOfIfs } from '../conditions.js';
import { constantsNamed } from '../constants.js';
import { withPlainQuotes } from '../spelling.js';

/** Classes of the standard library that many others extend. */
const WITHOUT_TESTS = /^(object|ABC|ABCMeta|Generic|Protocol|(IsolatedAsyncio)?TestCase)$/;

const SUBTEST = /^with\s+(?:self\.subTest|subtests\.test)\(\s*(?:(?:msg\s*=\s*)?("[^"\\]*"|'[^'\\]*')\s*[,)])?/;

export const python: CodeLanguage = {
  name: 'python',
  parser,
  preamble: /^ImportStatement$/,
  opening: /^(?:(?:async )?def \w+\(|class \w+(?:\(.*\))?:(?: *pass)?$)/m,
  spelling: (token, node, text) => (node.name === 'Number' ? plainNumber(token) : withPlainQuotes(token, node, text)),
  conditionsAround: conditionsOfIfs,
  isWrapper: ({ name }) => name === 'ParenthesizedExpression',
  documentsOuter: ({ name, firstChild }) =>
    name === 'ExpressionStatement' && firstChild?.name === 'String' && !firstChild.nextSibling,
  constantsIn: (node, text) =>
    node.name === 'AssignStatement'
      ? constantsNamed(node.getChildren('VariableName', null, 'AssignOp'), node, text).filter(
          ({ name }) => node.parent!.type.isTop || name === name.toUpperCase(),
        )
      : [],
  partsOf: subtestsOf,
  describe(node, text, outer) {
    if (node.name !== 'FunctionDefinition' && node.name !== 'ClassDefinition') return undefined;
    const described = named(
      node.name === 'ClassDefinition' ? 'class' : 'function',
      node.getChild('VariableName'),
      text,
    );
    if (!described || outer.form === 'test') return undefined;
    const start = node.parent?.name === 'DecoratedStatement' ? node.parent.from : node.from;
    const decorators = text.slice(start, node.from);
    const isTest = described.form === 'function' && described.name.startsWith('test') && outer.form !== 'function';
    if (isTest && !/@(?:\w+\.)*fixture\b/.test(decorators)) described.form = 'test';
    if (/@(?:\w+\.)*overload\b/.test(decorators)) described.bodiless = true;
    const bases = textOf(node.getChild('ArgList'), text)
      .match(/[\p{L}\p{N}_]+(?=\s*[,)[])/gu)
      ?.filter((name) => !WITHOUT_TESTS.test(name));
    const collected = described.form === 'class' ? isCollected(described.name, node, text) : undefined;
    if (collected !== undefined) described.collected = collected;
    return { ...described, ...(bases?.length && { bases }), start, end: endOfBlock(text, start, node.to) };
  },
};

/** `with self.subTest("cold"):`, and the same with pytest's `subtests.test`. */
function subtestsOf(test: Span, { tree }: Parsed, text: string): TestPart[] {
  const parts: TestPart[] = [];
  tree.iterate({
    from: test.start,
    to: test.end,
    enter({ name, from, to }) {
      const found = name === 'WithStatement' && SUBTEST.exec(text.slice(from, to));
      if (found) parts.push({ start: from, end: endOfBlock(text, from, to), title: found[1] && unquoted(found[1]) });
    },
  });
  return parts;
}

/** `5.00` and `5.0` are one number, but `5` is another. */
function plainNumber(token: string): string {
  const plain = token.toLowerCase().replaceAll('_', '');
  return /^[\d.]*[.e][\de+-]*$/.test(plain) ? `${Number(plain)} float` : plain;
}

/** A project may give pytest other names to look for, and any base may lead to `TestCase`. Then it is not known. */
function isCollected(name: string, node: SyntaxNode, text: string): boolean | undefined {
  const bases = textOf(node.getChild('ArgList'), text);
  const assignments = node.getChild('Body')?.getChildren('AssignStatement') ?? [];
  const said = assignments.map((one) => /^__test__\s*=\s*(\w+)/.exec(textOf(one, text))?.[1]).find(Boolean);
  if (said) return said !== 'False';
  if (/\bABC/.test(bases)) return undefined;
  if (name.startsWith('Test') || /TestCase\b/.test(bases)) return true;
  return /\w/.test(bases.replace('object', '')) || /test|suite|spec|check|describe|mixin/i.test(name)
    ? undefined
    : false;
}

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
