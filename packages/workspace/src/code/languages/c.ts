import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/cpp';
import type { CodeScope } from '@weft-lang/model';
import { type CodeLanguage, type Described, lengthOf, named, textOf, unquoted } from '../code-language.js';
import { macroTokens } from '../spelling.js';
import { conditionalsIn, directivesAround } from './c-conditionals.js';
import { instancesOf } from './c-instances.js';
import { startWithMacros, withoutMacrosInHeads } from './c-macros.js';
import { SECTION, sectionsOf } from './c-sections.js';
import { constantsIn, qualified, variablesIn } from './c-variables.js';

const CLASSES = new Set(['ClassSpecifier', 'StructSpecifier', 'UnionSpecifier']);
const FUNCTIONS = new Set(['FunctionDefinition', 'Declaration', 'FieldDeclaration']);

/** `TEST(Pump, Stops)`, `ZTEST_F(pump, test_stop)`, `TEST_CASE("stops")` and their like. */
const TEST_MACRO = /^((?:[A-Z]+_)*(?:Z?TEST|SCENARIO)(?:_[A-Z_]+)?)\s*\((.*)\)\s*$/s;

/** A definition, a prototype, a type and a macro, each without the marks of its comment. */
const OPENINGS = [
  /[\w:*&<>~][\w:*&<>~ \t]{0,200}\([^;{}]{0,400}\)[\w\s]{0,40}\{/,
  /(?:static|extern|virtual|const|unsigned|void|bool|char|int|long|float|double|\w+_t)\b[\w:<>*& \t]{1,200}\([^;{}()]{0,400}\)[\w ]{0,40};/,
  /(?:typedef )?(?:class|struct)\b[\w\s:,]{0,200}\{/,
  /define[ \t]+[A-Z_][A-Z\d_]+\b/,
];

export const c: CodeLanguage = {
  name: 'c',
  parser,
  prepare: withoutMacrosInHeads,
  preamble: /^(PreprocDirective|UsingDeclaration)$/,
  opening: new RegExp(`^(?:${OPENINGS.map(({ source }) => source).join('|')})`, 'm'),
  conditionals: conditionalsIn,
  conditionsAround: (first, parsed, text) => [...directivesAround(first, parsed), ...instancesOf(first, parsed, text)],
  variablesIn,
  constantsIn,
  partsOf: sectionsOf,
  innerOpening: new RegExp(`^${SECTION.source}\\s*"`, 'm'),
  // A bracket right after a macro's name starts its parameters.
  spelling: (token, { name, from }, text) =>
    name === 'PreprocArg' ? (/^\w\(/.test(text.slice(from - 1, from + 1)) ? '(' : '') + macroTokens(token) : token,
  isPassedOver: (node, text) => node.name === 'PreprocDirective' && /^#\s*(if|el|pragma)/.test(textOf(node, text)),
  describe(node, text, outer) {
    const described = CLASSES.has(node.name) ? describeClass(node, text) : describeFunction(node, text, outer);
    if (!described) return undefined;
    let whole = node;
    while (whole.parent && /^(TemplateDeclaration|TypeDefinition)$/.test(whole.parent.name)) whole = whole.parent;
    return {
      start: described.parameters === undefined ? whole.from : startWithMacros(whole, text),
      end: whole.to,
      ...described,
    };
  },
};

function describeClass(node: SyntaxNode, text: string): Described | undefined {
  if (!node.getChild('FieldDeclarationList')) return undefined;
  const nested = node.getChild('ScopedTypeIdentifier');
  if (nested) return qualified('class', nested, text);
  const alias = node.parent?.name === 'TypeDefinition' ? node.parent.getChild('TypeIdentifier') : undefined;
  return named('class', node.getChild('TypeIdentifier') ?? alias, text);
}

function describeFunction(node: SyntaxNode, text: string, outer: CodeScope): Described | undefined {
  const isMacro = node.name === 'Macro';
  if (!isMacro && !FUNCTIONS.has(node.name)) return undefined;
  const body = isMacro ? node.nextSibling : node.getChild('CompoundStatement');
  const hasBody = body?.name === 'CompoundStatement';
  const test = hasBody ? describeTest(text.slice(node.from, body.from), node.from) : undefined;
  if (test) return { ...test, end: body!.to, outermost: true };

  // In a function, a loop that a macro makes looks like a definition too. But that is indented.
  const isInFunction = outer.form === 'function' || outer.form === 'test';
  if (isMacro || (isInFunction && !(hasBody && text[node.from - 1] === '\n'))) return undefined;
  const declarator = declaratorOf(node);
  const head = declarator && nameIn(declarator, text);
  if (!head) return undefined;
  const path = text.slice(head.start, head.end).replace(/\s+/g, '').split('::');
  const name = path.pop()!;
  return {
    form: hasBody && /^test/i.test(name) && outer.form !== 'class' ? 'test' : 'function',
    name,
    head,
    parameters: lengthOf(declarator.getChild('ParameterList'), text),
    ...(path.length > 0 && { within: path }),
    ...(!hasBody && { bodiless: true }),
    ...(isInFunction && { outermost: true }),
  };
}

function declaratorOf(definition: SyntaxNode): SyntaxNode | null {
  let node: SyntaxNode | null = definition;
  while (node && node.name !== 'FunctionDeclarator')
    node =
      node.getChild('FunctionDeclarator') ?? node.getChild('PointerDeclarator') ?? node.getChild('ReferenceDeclarator');
  return node;
}

function nameIn(node: SyntaxNode, text: string): Described['head'] | undefined {
  const name = node.firstChild;
  if (!name || name.name === 'ParenthesizedDeclarator') return undefined;
  if (name.name !== 'FunctionDeclarator') return { start: name.from, end: name.to };
  // In `FUNC(void, CODE) Can_Init(void)`, a macro gives the type.
  const real = /\)\s*(\w+)\s*\(/d.exec(textOf(node, text))?.indices![1];
  return real && { start: node.from + real[0], end: node.from + real[1] };
}

function describeTest(written: string, start: number): Described | undefined {
  const [, macro, list] = TEST_MACRO.exec(written) ?? [];
  if (!macro) return undefined;
  const head = { start, end: start + written.trimEnd().length };
  const title = /"(?:[^"\\]|\\.)*"/.exec(list)?.[0];
  if (title) return { form: 'test', name: unquoted(title), head, within: [], titled: true };
  const [first, second] = list.split(',').map((argument) => argument.trim());
  const hasSuite = second !== undefined && !macro.startsWith('BOOST_');
  return { form: 'test', name: hasSuite ? second : first, head, within: hasSuite ? [first] : [] };
}
