import type { SourceToken } from '@weft-lang/services';
import { shortestOf, type Step, type TokenStep } from './grammar-steps.js';

export type Token = Pick<SourceToken, 'kind' | 'text'>;

/** The steps that remain, as a list whose tails the readings share. */
export type Rest = { step: Step; next: Rest } | undefined;

/** One way to go on: a token that may come next, and what must follow it. */
export interface Reading {
  token: TokenStep;
  rest: Rest;
}

export const LINE_END: Token = { kind: 'symbol', text: ';' };

/** Nesting can double the readings at each level. The parser takes the first that fits, so the last are dropped. */
const MOST_READINGS = 12;
const MOST_STEPS = 5000;

const TERMINALS = new Map<string, Token['kind'][]>([
  ['ID', ['name', 'keyword']],
  ['NUMBER', ['number']],
  ['UNIT', ['unit']],
  ['DATE', ['date']],
  ['STRING', ['text']],
  ['OUTLINE', ['outline']],
]);

const SAMPLES = new Map([
  ['ID', 'x'],
  ['NUMBER', '1'],
  ['DATE', '2000-01-01'],
  ['STRING', '""'],
  ['OUTLINE', '\n    x\n'],
  ['EOL', '\n'],
]);

export function matches({ form, text }: TokenStep, token: Token): boolean {
  if (form === 'keyword') return token.text === text;
  if (text === 'EOL') return token.text === LINE_END.text;
  return (TERMINALS.get(text) ?? ['other']).includes(token.kind);
}

function expand(rests: Rest[]): Reading[] {
  const readings: Reading[] = [];
  const pending = rests.toReversed();
  for (let count = 0; pending.length > 0 && count < MOST_STEPS; count++) {
    const rest = pending.pop();
    if (!rest) continue;
    const { step, next } = rest;
    switch (step.form) {
      case 'keyword':
      case 'terminal':
        readings.push({ token: step, rest: next });
        break;
      case 'call':
        pending.push({ step: step.rule.body, next });
        break;
      case 'sequence':
        pending.push(step.steps.reduceRight<Rest>((after, part) => ({ step: part, next: after }), next));
        break;
      case 'choice':
        for (const option of step.steps.toReversed()) pending.push({ step: option, next });
        break;
      default:
        pending.push(next, { step: step.step, next: step.form === 'repeat' ? rest : next });
    }
  }
  return readings;
}

/** How a text that starts with some tokens may go on. Every keyword is also a name, but only where it must be. */
export function readingsAfter(start: Step, tokens: readonly Token[]): Reading[] {
  let alive: { rest: Rest; doubt: number }[] = [{ rest: { step: start, next: undefined }, doubt: 0 }];
  for (const token of tokens) {
    alive = alive
      .flatMap(({ rest, doubt }) =>
        expand([rest])
          .filter((reading) => matches(reading.token, token))
          .map((reading) => ({
            rest: reading.rest,
            doubt: doubt + Number(token.kind === 'keyword' && reading.token.form === 'terminal'),
          })),
      )
      .sort((a, b) => a.doubt - b.doubt)
      .slice(0, token.text === '{' ? 1 : MOST_READINGS);
    if (alive.length === 0) return [];
  }
  return expand(alive.filter(({ doubt }) => doubt === alive[0].doubt).map(({ rest }) => rest));
}

/** The shortest text that leaves nothing open. */
export function closingOf(rest: Rest): string {
  const words: string[] = [];
  for (let current = rest; current; current = current.next) {
    for (const { form, text } of shortestOf(current.step) ?? [])
      words.push(form === 'keyword' ? text : (SAMPLES.get(text) ?? ''));
  }
  return words.join(' ');
}

/** Tokens as a text that reads as the same tokens. */
export function sourceOf(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => (text === '{' ? '{\n' : text)).join(' ');
}
