import type { Lexicon } from '../lexer/lexicon.js';
import { scan } from '../lexer/scanner.js';
import { allParts, type Instance, type Part } from './parts.js';
import type { Sampler } from './samples.js';

/** What shows in the rules themselves. The parser would not end on some of these, so they are looked for first. */
export function* shapeFaults(instances: Instance[], sampler: Sampler, lexicon: Lexicon): Iterable<string> {
  for (const instance of instances) {
    const rule = `\`${instance.name}\``;
    if (startsWithItself(instance, sampler)) {
      yield `The rule ${rule} can start with itself. Write the repetition as a loop, or as an infix rule.`;
    }
    for (const part of allParts(instance.body)) {
      if (part.form === 'loop' && sampler.lengthOf(part.parts[0]) === 0) {
        yield `The rule ${rule} repeats something that can be empty. Let each turn of the loop read a token.`;
      }
      if (part.form !== 'token') continue;
      if (part.name === 'OUTLINE' && lexicon.outlines.size === 0) {
        yield `The rule ${rule} has an OUTLINE that does not follow a keyword and a colon. Write it as \`'word' ':' lines=OUTLINE\`.`;
      }
      if (!isOneToken(part.name, lexicon)) {
        const advice =
          part.name === ';'
            ? 'Write EOL for it.'
            : 'Split it into words and signs, each a keyword, or declare a terminal.';
        yield `The rule ${rule} has the keyword '${part.name}', which is not read as one word or one sign. ${advice}`;
      }
    }
  }
}

function startsWithItself(instance: Instance, sampler: Sampler): boolean {
  const firstCalls = (part: Part): Instance[] => {
    if (part.form === 'token') return [];
    if (part.form === 'call') return [part.callee];
    const needed = part.form === 'sequence' ? part.parts.findIndex((inner) => sampler.lengthOf(inner) > 0) : -1;
    return part.parts.slice(0, needed < 0 ? undefined : needed + 1).flatMap(firstCalls);
  };
  const reached = new Set(firstCalls(instance.body));
  for (const { body } of reached) for (const callee of firstCalls(body)) reached.add(callee);
  return reached.has(instance);
}

function isOneToken(name: string, lexicon: Lexicon): boolean {
  const isKeyword = lexicon.words.has(name) || lexicon.symbols.get(name.charCodeAt(0))?.includes(lexicon.types[name]);
  if (!isKeyword) return true;
  const { tokens } = scan(name, lexicon);
  return tokens.length === 1 && tokens[0].tokenType === lexicon.types[name];
}
