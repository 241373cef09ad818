import { plainName, unitPattern } from '@weft-lang/common';
import type { Language } from '../language.js';
import { lexiconOf } from '../parser/built.js';

interface Rule {
  name?: string;
  include?: string;
  match?: string;
  begin?: string;
  end?: string;
  captures?: Record<number, Rule>;
  beginCaptures?: Record<number, Rule>;
  patterns?: Rule[];
}

const { raw } = String;
const NAME = raw`(?>${plainName}|\x60(?:[^\x60]|\x60\x60)+\x60)`;
const WORD_END = raw`(?![\p{L}\p{M}\p{N}_]|-[\p{L}\p{N}_])`;
const STATEMENT = raw`(?:^|(?<=[{;]|\*/))\s*`;
const STATEMENT_END = raw`(?=\s*(?:["{};]|/[/*]|$))`;

/**
 * A language's TextMate grammar, as the content of a `.tmLanguage.json` file. Its scope is `source.weft` and the
 * file extension. Since a keyword may serve as a name, most are told by their place in the line.
 */
export function textMateGrammar(language: Language): object {
  const { words, connectives, afterCounts, topLevel, members, outlines, roles } = lexiconOf(language);
  const operators = ['and', 'or', 'not', 'implies', 'in', 'if', 'then', 'else'];
  const { declarers } = roles();
  const keywords = [...words.keys()];
  const isLeading = (word: string): boolean => (topLevel.has(word) || members.has(word)) && !connectives.has(word);
  const { kinds, enums = [] } = language.vocabulary;
  const declared = [scope('storage.type'), scope('entity.name.type'), scope('support.type')];
  const declaredName = raw`(${NAME})(?:\s*:\s*(${NAME}))?`;

  const statements: Rule[] = [
    {
      begin: raw`^(\s*)(${anyOf(outlines)})\s*:\s*(//.*)?$`,
      end: raw`^(?!\1[ \t]|\s*$)`,
      beginCaptures: captures({}, scope('keyword.control'), scope('comment.line.double-slash')),
      patterns: [
        { match: raw`^\s*(//.*)`, captures: captures(scope('comment.line.double-slash')) },
        {
          match: raw`^\s*(expect:)?\s*(.*)`,
          captures: captures(scope('keyword.control.expect'), {
            ...scope('string.unquoted.step'),
            patterns: [token('constant.character.escape', raw`\\(?:\[\[|\{\{)`), ...references('.')],
          }),
        },
      ],
    },
    { match: raw`${STATEMENT}(${anyOf(declarers)})\s+${declaredName}`, captures: captures(...declared) },
    {
      match: raw`(${anyOf(declarers)})\s+(?!${anyOf(keywords)}(?!\s*:))${declaredName}`,
      captures: captures(...declared),
    },
    {
      match: raw`${STATEMENT}(${anyOf(kinds.map(({ name }) => name))})(?:\s+(${NAME})|(?=\s*"))`,
      captures: captures(...declared),
    },
    // A kind that the project has declared.
    {
      match: raw`${STATEMENT}(?!${anyOf(keywords)})(${NAME})\s+(?!${anyOf(connectives)})(${NAME})${STATEMENT_END}`,
      captures: captures(...declared),
    },
    {
      match: raw`${STATEMENT}(${anyOf(keywords.filter(isLeading))})(?!\s*(?::|->|\.))`,
      captures: captures(scope('keyword.control')),
    },
  ];

  const counting = afterCounts.size > 0 ? raw`(?!${anyOf(afterCounts)}\s*\()` : '';
  const unit = raw`${counting}(?!${anyOf(connectives)})(?>${unitPattern})(?!:)`;
  const expression: Rule[] = [
    token('constant.numeric.date', raw`\d{4}-\d\d-\d\d(?![\w-])`),
    {
      match: raw`(\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)(?:\s*(${unit}))?`,
      captures: captures(scope('constant.numeric'), scope('keyword.other.unit')),
    },
    token('support.type.property-name', raw`${NAME}(?=\s*:)`),
    token('variable.other.member', raw`(?<=\.)${NAME}`),
    token('constant.language', anyOf(['true', 'false', 'none'])),
    token('keyword.control.operator', anyOf(operators)),
    token('entity.name.function', raw`${NAME}(?=\()`),
    token('keyword.control', anyOf(keywords.filter((word) => !isLeading(word) && !declarers.has(word)))),
    token('variable.other.enummember', anyOf(enums.flatMap(({ literals }) => literals))),
    token('variable.other', NAME),
    token('keyword.operator', raw`->|=>|[=!<>]=|\.\.|[-+*/^<>=?±]`),
    token('punctuation.separator', '[,;:.]'),
  ];

  return {
    name: `Weft ${language.name}`,
    scopeName: `source.weft${language.extension}`,
    fileTypes: [language.extension.slice(1)],
    patterns: [{ include: '#comments' }, ...statements, { include: '#texts' }, { include: '#expression' }],
    repository: {
      comments: { patterns: comments() },
      texts: { patterns: texts() },
      expression: { patterns: expression },
    },
  };
}

function comments(): Rule[] {
  const directive = token('keyword.other.directive', raw`(?<=/[/*])\s*weft-(?:ignore\b|format:\s*o(?:ff|n)\b)`);
  return [
    { ...scope('comment.line.double-slash'), begin: '//', end: '$', patterns: [directive] },
    { ...scope('comment.block'), begin: raw`/\*`, end: raw`\*/`, patterns: [directive] },
  ];
}

function texts(): Rule[] {
  const escape = token('constant.character.escape', raw`\\(?:\[\[|\{\{|u\{\h{1,6}\}|u\h{4}|[nrt"\\])`);
  return [
    { ...scope('string.quoted.triple'), begin: '"""', end: '"{3,5}', patterns: [escape, ...references('(?!""").')] },
    { ...scope('string.quoted.double'), begin: '"', end: '"|$', patterns: [escape, ...references(raw`\\.|[^"\\]`)] },
  ];
}

/** Mentions and insertions. One that is not closed on its line stays text, so that it cannot colour the rest. */
function references(character: string): Rule[] {
  const [begin, end] = ['begin', 'end'].map((side) => scope(`punctuation.definition.template-expression.${side}`));
  const quoted = token('string.quoted.double', raw`\\".*?\\"|"[^"]*"`);
  return [
    {
      match: raw`(\[\[)\s*(${NAME}(?:\s*\.\s*${NAME})*)\s*(\]\])`,
      captures: captures(begin, scope('variable.other.mention'), end),
    },
    {
      ...scope('meta.template.expression'),
      match: raw`(\{\{)((?:${character}){0,1000}?)(\}\})(?!\})`,
      captures: captures(begin, { patterns: [quoted, { include: '#expression' }] }, end),
    },
  ];
}

function anyOf(words: Iterable<string>): string {
  const escaped = [...words].map((word) => word.replace(/[^\p{L}\p{N}_-]/gu, '\\$&'));
  return `(?:${escaped.join('|') || '(?!)'})${WORD_END}`;
}

function scope(name: string): Rule {
  return { name: `${name}.weft` };
}

function token(name: string, match: string): Rule {
  return { ...scope(name), match };
}

function captures(...rules: Rule[]): Record<number, Rule> {
  return Object.fromEntries(rules.map((rule, index) => [index + 1, rule]));
}
