import { parser } from '@lezer/java';
import { type CodeLanguage, lengthOf, named, textOf, unquoted } from '../code-language.js';
import { constantsNamed } from '../constants.js';

const CLASS = /^(Class|Interface|Enum|Record|AnnotationType)Declaration$/;
const METHOD = /^(Method|Constructor|CompactConstructor)Declaration$/;
const MARKED_AS_TEST = /@(?:\w+\.)*(?:Test|ParameterizedTest|RepeatedTest|TestFactory|TestTemplate|Theory|Property)\b/;

export const java: CodeLanguage = {
  name: 'java',
  parser,
  preamble: /^(Package|Import)Declaration$/,
  opening:
    /^(?:@\w*Test\b|(?:@\w+ +)*(?:[\w.<>[\],?]+ +){1,8}\w+ *\([^;{}]{0,400}\)[\w\s,.]{0,200}\{|(?:@?\w+ +){0,6}(?:class|interface|enum) +\w+[\w\s<>,.]{0,200}\{)/m,
  constantsIn(node, text) {
    const isFinal = node.name === 'FieldDeclaration' && /\bfinal\b/.test(textOf(node.getChild('Modifiers'), text));
    if (!isFinal && node.name !== 'ConstantDeclaration') return [];
    return constantsNamed(
      node.getChildren('VariableDeclarator').map((one) => one.getChild('Definition')),
      node,
      text,
    );
  },
  describe(node, text, outer) {
    const isClass = CLASS.test(node.name);
    // What a method holds, such as an anonymous class, is part of that method.
    if ((!isClass && !METHOD.test(node.name)) || outer.form === 'function' || outer.form === 'test') return undefined;
    const described = named(isClass ? 'class' : 'function', node.getChild('Definition'), text);
    if (!described) return undefined;
    const modifiers = textOf(node.getChild('Modifiers'), text);
    const display = /@DisplayName\s*\(\s*("(?:[^"\\]|\\.)*")/.exec(modifiers)?.[1];
    if (display) described.shownAs = unquoted(display);
    if (!isClass && MARKED_AS_TEST.test(modifiers)) described.form = 'test';
    if (!isClass && text[node.to - 1] === ';') described.bodiless = true;
    if (!isClass) described.parameters = lengthOf(node.getChild('FormalParameters'), text);
    if (isClass && (node.name === 'InterfaceDeclaration' || /\babstract\b/.test(modifiers)))
      Object.assign(described, { collected: false, abstract: true });
    else if (isClass && /^Test|(Tests?|TestCase|IT)$/.test(described.name)) described.collected = true;
    const parents = ['Superclass', 'SuperInterfaces', 'ExtendsInterfaces'].map((one) =>
      textOf(node.getChild(one), text),
    );
    const bases = parents.join().match(/[\p{L}\p{N}_]+(?=\s*(?:[,<]|$))/gu);
    if (bases) described.bases = bases;
    const declared = outer.form === 'file' ? node.parent?.getChild('PackageDeclaration') : undefined;
    const home = declared?.getChild('ScopedIdentifier') ?? declared?.getChild('Identifier');
    // The dot at its end tells a package from a class.
    return home ? { ...described, within: [`${textOf(home, text)}.`] } : described;
  },
};
