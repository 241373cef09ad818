import type { SyntaxNode } from '@lezer/common';
import { type CodeScope, encloses, type Span } from '@weft-lang/model';
import type { Branch, TestPart } from './code-language.js';
import type { Outline } from './outline.js';

type Guard = NonNullable<CodeScope['guards']>[number];
type Placed = Span & Pick<Guard, 'text' | 'ofBuild'>;

const CERTAIN = /^#\s*(else\b|(el)?if[\s(]*(1|true)[\s)]*$)/;

/**
 * The parts of a test and the conditions in it that some of its code is in.
 * @param code From the start of its first token to that of its last.
 */
export function placeInTest(
  tag: Span,
  code: Span,
  test: CodeScope,
  text: string,
  outline: Outline,
): Pick<CodeScope, 'part' | 'guards'> {
  const all = outline.language.partsOf?.(test, outline, text) ?? [];
  const around = all.filter(({ start, end }) => start <= code.start && code.end < end);
  const computed = around.findIndex(({ title }) => !title);
  const named = computed < 0 ? around : around.slice(0, computed);
  const own = named.at(-1);
  const pathOf = (part: TestPart): string => all.flatMap((one) => (encloses(one, part) ? one.title : [])).join('/');
  // The case of a namesake in another branch does not show that this one has run.
  const isAlone =
    own && !all.some((other) => other !== own && other.title === own.title && pathOf(other) === pathOf(own));
  const guards = [...directivesOver(tag, code, test, text, outline), ...branchesOver(code, test, text, outline)].map(
    ({ start, text, ofBuild }): Guard => ({ text, ofBuild, aroundPart: !!isAlone && start < own.start }),
  );
  return { ...(own && { part: named.map(({ title }) => title!) }), ...(guards.length > 0 && { guards }) };
}

function firstLineAt(offset: number, text: string): string {
  return /^.*/.exec(text.slice(offset, offset + 80))![0].replace(/\s*(\/[/*].*|\s#.*|\{.*|:)?\s*$/, '');
}

function directivesOver(tag: Span, code: Span, test: Span, text: string, { conditionals }: Outline): Placed[] {
  return conditionals.flatMap((branches) => {
    if (branches[0].start < test.start) return [];
    const isCertain = ({ start, isOff }: Branch): boolean => !isOff && CERTAIN.test(firstLineAt(start, text));
    const ofTag = branches.find((one) => encloses(one, tag));
    // A tag above a choice stands for whichever branch is built.
    const branch = ofTag ?? (branches.some(isCertain) ? undefined : branches.find((one) => encloses(one, code)));
    if (!branch || (isCertain(branch) && branches.find(({ isOff }) => !isOff) === branch)) return [];
    return { ...branch, text: firstLineAt(branches[0].start, text), ofBuild: true };
  });
}

function branchesOver(code: Span, test: CodeScope, text: string, { tree, language }: Outline): Placed[] {
  const found: Placed[] = [];
  const add = ({ from, to }: SyntaxNode, ofBuild: boolean): number =>
    found.push({ start: from, end: to, text: firstLineAt(from, text), ofBuild });
  for (let node = tree.resolve(code.start, 1); node.parent && node.from > test.head.end; node = node.parent) {
    if (node.to <= code.end) continue;
    const attribute = [node, node.prevSibling].find(
      (one) => one?.name === 'Attribute' && text.startsWith('#[cfg(', one.from),
    );
    if (attribute) add(attribute, true);
    // In Go an `if` is how a test checks.
    const isChoice = language.name !== 'go' && /^(If|Switch|Match)(Statement|Expression)$/.test(node.parent.name);
    if (isChoice && /(Body|Block|Statement)$/.test(node.name)) add(node.parent, false);
  }
  return found;
}
