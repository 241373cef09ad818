import { snakeCase } from './spelling.js';

const SIGNS = new Map(
  Object.entries({
    ...{ '+': 'plus', '−': 'minus', '±': 'plus minus', '%': 'percent', '‰': 'permille' },
    ...{ '<': 'below', '>': 'above', '≤': 'at most', '≥': 'at least', '<=': 'at most', '>=': 'at least' },
  }),
);

/** A hyphen is a sign after a symbol, as in `T-`, and before a figure that starts a word, as in `-40`. */
const MINUS =
  /(?<=[\p{L}\p{N}])[-–](?=$|\s*[()[\]/,])|(?<=(?<!\p{L})\p{Lu}\p{L}{0,2})[-–](?=\s)|(?<=^|[\s([=])[-–](?=\d)|(?<=[([])[-–](?=[)\]])(?<!\[.)/gu;

/** The symbols that are others in lower case: milli and mega, newton metre and nanometre, byte and bit. */
const CASED =
  /^(m(W|Wh|V|VA|A|Ah|J|Hz|Pa|N|Nm|S|H|F|T|Ohm)|M(W|Wh|V|VA|J|Hz|Pa|N|Ohm)|Nm|[kKMGT][Bb]|\p{L}?Ω|Δ\p{L}?)$/u;

/** The name of the attribute for a column or a field. It keeps what tells `T+` from `T-`, `m²` from `m³` and `mW` from `MW`. */
export function fieldName(label: string, fallback: string): string {
  const spelled = label
    .normalize('NFC')
    .replace(/[⁰¹²³⁴-⁻₀-₋]/g, (raised) => raised.normalize('NFKC'))
    .replace(/\+\/-|\+-/g, '±')
    .replace(/<?[-=]+>|<-+(?!\d)|<([^<>]*\p{L})>|(?<=\p{L}{2}) [+>] (?=\p{L}{2})/gu, ' $1 ')
    .replace(MINUS, '−')
    .replace(/[<>]=|[+−±%‰<>≤≥]/g, (sign) => ` ${SIGNS.get(sign)} `);
  const symbols = spelled.match(/[\p{L}\p{Nd}]+/gu)?.filter((word) => CASED.test(word)) ?? [];
  return snakeCase(spelled, fallback)
    .split('_')
    .map((word) => (word === symbols[0]?.toLowerCase() ? symbols.shift()! : word))
    .join('_');
}
