const table = (plain: string, moved: string): Map<string, string> =>
  new Map([...plain].map((character, index) => [character, [...moved][index]]));

const SCRIPTS = {
  sup: table('0123456789+-−–=()ni', '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁼⁽⁾ⁿⁱ'),
  sub: table('0123456789+-−–=()', '₀₁₂₃₄₅₆₇₈₉₊₋₋₋₌₍₎'),
};

export type Script = keyof typeof SCRIPTS;

/** Raised or lowered text in Unicode's own characters, if it has them all. */
export function inUnicode(script: Script, text: string): string | undefined {
  const characters = [...text].map((each) => (/[\s®™°]/.test(each) ? each : SCRIPTS[script].get(each)));
  return characters.includes(undefined) ? undefined : characters.join('');
}

/** Raised or lowered text for a place without formatting, such as a title: `10⁶`, `V_max`, `e^(x+1)`. */
export function inLine(script: Script, text: string): string {
  const isOrdinal = script === 'sup' && /^(st|nd|rd|th)\s*$/.test(text);
  if (isOrdinal) return text;
  const marked = (words: string): string =>
    (script === 'sup' ? '^' : '_') + (/^[\p{L}\p{N}]+$/u.test(words) ? words : `(${words})`);
  return inUnicode(script, text) ?? text.replace(/\S(.*\S)?/s, marked);
}
