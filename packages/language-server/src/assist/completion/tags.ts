import { emptyFacts, type Project, type ProjectFile, type QualifiedName, type TagFact } from '@weft-lang/model';
import { linkDefinitions } from '../names.js';
import { PLACEHOLDER } from '../syntax/site.js';
import { keywordSuggestion, suggestionOf, type Suggestions } from './suggestion.js';

const PLAIN = String.raw`[\p{L}\p{M}\p{N}_-]`;
const NAME = String.raw`(?:\x60[^\x60]+\x60|${PLAIN}+)`;
const TARGETS = new RegExp(
  String.raw`^\s+((?:(?:${NAME}(?:\.${NAME})*|external "[^"]*")\s*,\s*)*)((?:${NAME}\.)*)(\x60[^\x60]*|${PLAIN}*)$`,
  'u',
);
const TAIL = new RegExp(String.raw`^${PLAIN}*`, 'u');

/** Fewer letters after a bracket are more likely an index in the code. */
const LETTERS_OF_A_LINK = 3;

/** Completes a tag in a source file, which the project holds only once it has a whole tag. */
export function completeTag(
  project: Project,
  text: string,
  offset: number,
  file?: ProjectFile,
): Suggestions | undefined {
  const inside = /\[[^\S\r\n]*([^[\]\r\n]*)$/.exec(text.slice(Math.max(0, offset - 500), offset))?.[1];
  if (inside === undefined) return undefined;
  const links = linkDefinitions(project).filter(({ fromSource }) => fromSource);
  const rest = /^[^\r\n]*/.exec(text.slice(offset, offset + 500))![0];
  const type = links.find(({ name }) => inside.startsWith(`${name} `))?.name;
  if (type === undefined) {
    const suggestions = links
      .filter(({ name }) => inside.length >= LETTERS_OF_A_LINK && name.startsWith(inside))
      .map(({ name, description }) => ({
        ...keywordSuggestion(name),
        documentation: description,
        text: `${name} `,
        goesOn: true,
      }));
    const span = { start: offset - inside.length, end: offset + TAIL.exec(rest)![0].length };
    return { span, suggestions, incomplete: inside.length < LETTERS_OF_A_LINK, eager: false };
  }

  const [, listed, qualifier, word] = TARGETS.exec(inside.slice(type.length)) ?? [];
  if (word === undefined) return undefined;
  const whole = { start: 0, end: PLACEHOLDER.length };
  const pathOf = (written: string): QualifiedName =>
    [...written.matchAll(new RegExp(NAME, 'gu'))].map(([name]) => ({
      text: name.replaceAll('`', '').normalize(),
      ...whole,
    }));
  const others = [...listed.matchAll(new RegExp(String.raw`${NAME}(?:\.${NAME})*`, 'gu'))].map(([name]) =>
    pathOf(name),
  );
  const targets = [pathOf(qualifier + PLACEHOLDER), ...others];
  const tag: TagFact = { form: 'tag', link: { type, targets, ...whole }, ...whole };
  const { choices, incomplete } = project.choices({
    file,
    offset,
    text: PLACEHOLDER,
    facts: { ...emptyFacts(), declarations: [tag] },
    placeholder: PLACEHOLDER,
    typed: word.replace('`', '').normalize(),
  });
  const tail = (word.startsWith('`') ? /^(?:[^`\]]*`)?/ : TAIL).exec(rest)![0];
  const closing = /^[^[]*\]/.test(rest) ? '' : ']';
  const suggestions = choices.map(suggestionOf).map((name) => ({ ...name, text: name.label + closing }));
  return { span: { start: offset - word.length, end: offset + tail.length }, suggestions, incomplete, eager: !listed };
}
