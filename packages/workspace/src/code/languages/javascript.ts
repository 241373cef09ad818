import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/javascript';
import type { CodeScope } from '@weft-lang/model';
import { type CodeLanguage, type Described, named, textOf, unquoted } from '../code-language.js';
import { conditionsOfIfs } from '../conditions.js';
import { constantsNamed } from '../constants.js';
import { withPlainQuotes } from '../spelling.js';

const FUNCTIONS = new Set(['ArrowFunction', 'FunctionExpression']);
const NAMES = ['VariableDefinition', 'PropertyDefinition', 'PrivatePropertyDefinition'];
const RUNNER = /^(?:\w+\.)?[xf]?(?:(describe|suite|context)|test|it|specify)\b/;
/** With a title, this is a test whatever follows: nothing, as in `it.todo('primes')`, or a call that makes its body. */
const PLAIN_RUNNER = /^[xf]?(?:describe|test|it|specify)(?:\.(?:todo|skip|only|concurrent|failing|fails))*$/;
const OPENING =
  /^(?:[xf]?(?:describe|suite|context|test|it|specify)(?:\.\w+)*(?:\(\s*['"`]|(?<=each)[(`])|(?:export |default |async )*(?:function\*? \w+[(<]|class \w+.*\{|const \w+ = .*(?:=>|function\b))|(?:\w+ ){0,3}#?\w+\(.*\)(?::.*)? \{\}?$)/m;

/** @param dialect `ts`, `jsx` or both, with a space between them. */
export function javascript(dialect: string): CodeLanguage {
  return {
    name: 'javascript',
    parser: parser.configure({ dialect }),
    preamble: /^ImportDeclaration$/,
    opening: OPENING,
    spelling,
    conditionsAround: conditionsOfIfs,
    isWrapper: ({ name }) => name === 'ParenthesizedExpression',
    constantsIn: (node, text) =>
      node.name === 'VariableDeclaration' && node.firstChild?.name === 'const'
        ? constantsNamed(node.getChildren('VariableDefinition'), node, text)
        : [],
    describe,
  };
}

/** The tree tells where a statement ends and what the parameters are, with or without these signs. */
function spelling(token: string, node: SyntaxNode, text: string): string {
  if (node.name === 'Number' && !/^0\d|n$/.test(token)) return String(Number(token.replaceAll('_', '')));
  const isKey = node.name === 'String' && node.parent?.name === 'Property' && !node.prevSibling;
  if (isKey && /^(["'])[a-z_$][\w$]*\1$/i.test(token)) return token.slice(1, -1);
  if (
    token === ';' &&
    node.name !== 'String' &&
    !/^For/.test(node.parent?.name ?? '') &&
    !/Template|JSX/.test(node.name)
  )
    return '';
  return /^[()]$/.test(node.name) && node.parent?.name === 'ParamList' ? '' : withPlainQuotes(token, node, text);
}

function describe(node: SyntaxNode, text: string, outer: CodeScope): Described | undefined {
  if (node.name === 'CallExpression') return describeTest(node, text, outer);
  const described = outer.form === 'test' ? undefined : describeDeclaration(node, text);
  if (!described) return undefined;
  let whole = node.parent?.name === 'ExportDeclaration' ? node.parent : node;
  const end = whole.to;
  // The parser takes a decorator before `export` for a class of its own.
  const { prevSibling } = whole;
  if (prevSibling?.name === 'ClassDeclaration' && !prevSibling.getChild('ClassBody')) whole = prevSibling;
  return { start: whole.from, end, ...described };
}

function describeDeclaration(node: SyntaxNode, text: string): Described | undefined {
  const name = (): SyntaxNode | undefined => NAMES.flatMap((type) => node.getChild(type) ?? [])[0];
  switch (node.name) {
    case 'ClassDeclaration':
      return node.getChild('ClassBody') ? (named('class', name(), text) ?? unnamed('class', node)) : undefined;
    case 'FunctionDeclaration':
    case 'MethodDeclaration': {
      const described = named('function', name(), text) ?? unnamed('function', node);
      return node.getChild('Block') ? described : { ...described, bodiless: true };
    }
    case 'VariableDeclaration':
    case 'PropertyDeclaration':
    case 'Property': {
      const isFunction = node.getChild('Block') || [...FUNCTIONS].some((type) => node.getChild(type));
      return isFunction ? named('function', name(), text) : undefined;
    }
    case 'AssignmentExpression': {
      const target = node.firstChild?.getChild('PropertyName') ?? node.firstChild;
      return FUNCTIONS.has(node.lastChild!.name) ? named('function', target, text) : undefined;
    }
    default:
      return undefined;
  }
}

function unnamed(form: Described['form'], { from }: SyntaxNode): Described {
  return { form, name: 'default', head: { start: from, end: from } };
}

/** `test('stops', () => {})`, `it.each(rows)('stops at %s', run)`, `describe('pump', () => {})` */
function describeTest(call: SyntaxNode, text: string, outer: CodeScope): Described | undefined {
  const runner = RUNNER.exec(text.slice(call.from, Math.min(call.firstChild!.to, call.from + 40)));
  const [title, ...rest] = (runner && call.getChild('ArgList')?.getChildren('Expression')) ?? [];
  if (!title || FUNCTIONS.has(title.name) || call.parent?.name === 'CallExpression') return undefined;
  const isQuoted = termsOf(title, text).some(isString);
  const hasBody = rest.some(({ name }) => FUNCTIONS.has(name) || (isQuoted && name === 'VariableName'));
  if (!hasBody && !(isQuoted && outer.form !== 'test' && PLAIN_RUNNER.test(textOf(call.firstChild, text))))
    return undefined;
  if (/\.step\b/.test(textOf(call.firstChild, text).slice(0, 40))) return undefined;
  const statement = call.parent?.name === 'AwaitExpression' ? call.parent : call;
  return {
    form: runner![1] ? 'group' : 'test',
    name: termsOf(title, text)
      .map((term) => partOfTitle(term, text))
      .join(''),
    titled: true,
    head: { start: title.from, end: title.to },
    start: statement.from,
    // A function that makes tests is no part of their names.
    within: outer.titled ? [...outer.within, outer.name] : [],
  };
}

function isString({ name }: SyntaxNode): boolean {
  return name === 'String' || name === 'TemplateString';
}

/** What a title such as `'stops at ' + rate` is put together from. */
function termsOf(node: SyntaxNode, text: string): SyntaxNode[] {
  const isSum = node.name === 'BinaryExpression' && textOf(node.getChild('ArithOp'), text) === '+';
  return isSum ? [...termsOf(node.firstChild!, text), node.lastChild!] : [node];
}

function partOfTitle(term: SyntaxNode, text: string): string {
  const written = textOf(term, text);
  return isString(term) ? unquoted(written) : `\${${written.replace(/[{}]/g, '')}}`;
}
