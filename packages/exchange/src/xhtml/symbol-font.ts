// A font of symbols draws other signs than the letters that are stored: in Symbol, `m` is μ and `W` is Ω.

const NONE = '\0';

/** What Symbol draws for the codes from 0x20. The pieces of tall brackets have no character. */
const SYMBOL = [
  ' !∀#∃%&∋()∗+,−./0123456789:;<=>?',
  '≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_',
  `‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼${NONE}`,
  NONE.repeat(32),
  '\u00a0ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵',
  'ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓',
  `◊⟨®©™∑${NONE.repeat(11)}⟩∫`,
].join('');

/** Word stores the codes of such fonts from here on. */
const PRIVATE_START = 0xf000;

export const UNKNOWN_SIGNS =
  'Signs in a font such as Wingdings, or with a private code, may look different here; compare them with the original';

/** The characters that a font draws for a text. `isSure` is false where Weft does not know what it draws. */
export function drawnIn(family: string | undefined, text: string): { text: string; isSure: boolean } {
  const [font] = (family ?? '').replace(/["']/g, '').trim().split(/\s*,/);
  const isSymbol = /^symbol( ?mt| ?ps)?$/i.test(font);
  const drawn = isSymbol ? text.replace(/[!-\xFF\uF020-\uF0FF]/g, fromSymbol) : text;
  const isPictures = /^(wingdings|webdings|(itc )?zapf ?dingbats|marlett|mt extra)/i.test(font) && /\S/.test(text);
  return { text: drawn, isSure: !isPictures && !/[\uE000-\uF8FF]/.test(drawn) };
}

function fromSymbol(character: string): string {
  const code = character.charCodeAt(0) % PRIVATE_START;
  const drawn = SYMBOL[code - 0x20] ?? NONE;
  return drawn === NONE ? String.fromCharCode(PRIVATE_START + code) : drawn;
}
