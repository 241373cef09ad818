import { parser } from '@lezer/java';
import { type CodeLanguage, named, textOf, unquoted } from '../code-language.js';

const CLASS = /^(Class|Interface|Enum|Record|AnnotationType)Declaration$/;
const METHOD = /^(Method|Constructor|CompactConstructor)Declaration$/;
const MARKED_AS_TEST = /@(?:\w+\.)*(?:Test|ParameterizedTest|RepeatedTest|TestFactory|TestTemplate|Theory|Property)\b/;

export const java: CodeLanguage = {
  name: 'java',
  parser,
  preamble: /^(Package|Import)Declaration$/,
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
    const declared = outer.form === 'file' ? node.parent?.getChild('PackageDeclaration') : undefined;
    const home = declared?.getChild('ScopedIdentifier') ?? declared?.getChild('Identifier');
    // The dot at its end tells a package from a class.
    return home ? { ...described, within: [`${textOf(home, text)}.`] } : described;
  },
};
