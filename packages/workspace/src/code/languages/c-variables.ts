import type { SyntaxNode } from '@lezer/common';
import { type CodeScope, isRoutine } from '@weft-lang/model';
import { type Constant, type Described, textOf } from '../code-language.js';
import { constantsNamed } from '../constants.js';

const DECLARATOR = /Declarator$|^(Field|Scoped)?Identifier$/;

/** `Motor left(Pin)` is a prototype to the parser, but defines a variable if `Pin` is no type. */
const BARE_NAMES = /^\(\s*(?!void\b)[\w:]+(?:\s*,\s*[\w:]+)*\s*\)$/;

/** The variables outside of functions, and the classes that a class only names. */
export function variablesIn(node: SyntaxNode, text: string, outer: CodeScope): Described[] {
  const isMember = node.name === 'FieldDeclaration';
  if ((!isMember && node.name !== 'Declaration') || isRoutine(outer)) return [];
  const declarators = declaratorsIn(node);
  if (declarators.length === 0) {
    const type = node.getChild('StructSpecifier') ?? node.getChild('ClassSpecifier');
    const name = isMember && !type?.getChild('FieldDeclarationList') && type?.getChild('TypeIdentifier');
    return name ? [{ ...qualified('lines', name, text), bodiless: true }] : [];
  }
  const isElsewhere =
    /\b(extern|static)\b/.exec(text.slice(node.from, declarators[0].from))?.[1] === (isMember ? 'static' : 'extern');
  if (isMember && !isElsewhere) return [];
  return declarators.flatMap((declarator): Described | [] => {
    const name = nameOf(declarator);
    const list = name.parent!.name === 'FunctionDeclarator' && name.parent!.getChild('ParameterList');
    if (list && (isElsewhere || outer.form === 'class' || !BARE_NAMES.test(textOf(list, text)))) return [];
    const isDeclared = isElsewhere && declarator.name !== 'InitDeclarator';
    return { ...qualified('lines', name, text), ...(isDeclared && { bodiless: true }) };
  });
}

/** Macros, enumerators, and variables that are `const` or `constexpr`. */
export function constantsIn(node: SyntaxNode, text: string): Constant[] {
  if (node.name === 'Enumerator') return constantsNamed([node.firstChild], node, text, node.parent!.from);
  if (node.name === 'PreprocDirective') {
    const name = /^#\s*define\s+(\w+)/.exec(textOf(node, text))?.[1];
    return name ? [{ name, start: node.from, end: node.to }] : [];
  }
  if (!/^(Field)?Declaration$/.test(node.name) || !/^[^=({]*\bconst(expr)?\b[^=({]*[={]/.test(textOf(node, text)))
    return [];
  return constantsNamed(declaratorsIn(node).map(nameOf), node, text);
}

function nameOf(declarator: SyntaxNode): SyntaxNode {
  const [inner] = declarator.name.endsWith('Declarator') ? declaratorsIn(declarator) : [];
  return inner ? nameOf(inner) : declarator;
}

function declaratorsIn(node: SyntaxNode): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  for (let one = node.firstChild; one && one.name !== '='; one = one.nextSibling)
    if (DECLARATOR.test(one.name)) found.push(one);
  return found;
}

/** By a name such as `Limits::Max`. */
export function qualified(form: Described['form'], node: SyntaxNode, text: string): Described {
  const within = textOf(node, text).replace(/\s+/g, '').split('::');
  const name = within.pop()!;
  return { form, name, head: { start: node.from, end: node.to }, ...(within.length > 0 && { within }) };
}
