// A spreadsheet that opens a CSV file takes each cell for a number, a date or a time if it can, and saves it in its own
// notation. That depends on the program and its language, so these rules are wide.

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt', 'sv', 'da', 'pl', 'cs'];
const TRUTHS = [/^(true|wahr|vrai|verdadero|vero|waar)$/i, /^(false|falsch|faux|falso|onwaar)$/i];
const NOTATIONS = [
  { pattern: /^(\d{1,3}(,\d{3})+|\d*)(\.\d*)?(e[+-]?\d+)?$/i, plain: (text: string) => text.replaceAll(',', '') },
  {
    pattern: /^(\d{1,3}(\.\d{3})+|\d*)(,\d*)?(e[+-]?\d+)?$/i,
    plain: (text: string) => text.replaceAll('.', '').replace(',', '.'),
  },
];

/** A number as it is shown. `step` is what its last digit counts. */
interface Figure {
  value: number;
  step: number;
}

/** Whether a spreadsheet may have made `theirs` of `ours` with nobody editing it: `-5` of `(5)`, `03/04/26` of `3/4`. */
export function mayBeConverted(theirs: string, ours: string): boolean {
  if (TRUTHS.some((truth) => truth.test(theirs) && truth.test(ours))) return true;
  // Only these formats cut digits off.
  const isRounded = /[E%\p{Sc}]/u.test(theirs) && shapeOf(theirs) !== shapeOf(ours);
  const isSame = (now: Figure, { value }: Figure): boolean =>
    isRounded && /[.,]\d\d/.test(theirs) ? isNear(now, value) : isNear({ ...now, step: 0 }, value);
  return figuresOf(theirs).some((now) => figuresOf(ours).some((was) => isSame(now, was))) || isSameMoment(theirs, ours);
}

/** Whether a format shows just the number that a cell holds, perhaps rounded, and adds no unit or sign to it. */
export function showsNumber(shown: string, stored: number): boolean {
  return !/\p{Sc}|\+/u.test(shown.replace(/E\+/i, 'E')) && figuresOf(shown).some((figure) => isNear(figure, stored));
}

function isNear({ value, step }: Figure, other: number): boolean {
  return Math.abs(value - other) <= step / 2 + Math.abs(other) * 1e-14;
}

function shapeOf(text: string): string {
  return text.replace(/\d/g, '0');
}

/** What a text is as a number, with a decimal point or a decimal comma. */
function figuresOf(text: string): Figure[] {
  const signed = text
    .replace(/\p{Sc}/gu, '')
    .trim()
    .replace(/^\((.*)\)$|^([^-]*)-$/, '-$1$2');
  const factor = (/^[-−]/.test(signed) ? -1 : 1) * (signed.endsWith('%') ? 0.01 : 1);
  const digits = signed.replace(/^[-−+]\s*|\s*%$|(?<=\d)[\s'’](?=\d{3}(?![\d/]))/g, '');
  const [, whole = '0', above, below] = /^(?:(\d+) +)?(\d+)\/(\d+)$/.exec(digits) ?? [];
  if (below) return [{ value: factor * (Number(whole) + Number(above) / Number(below)), step: 0 }];
  return NOTATIONS.flatMap(({ pattern, plain }) => {
    if (!/^[.,]?\d/.test(digits) || !pattern.test(digits)) return [];
    const [, decimals = '', exponent = '0'] = /(?:\.(\d*))?(?:e(.*))?$/i.exec(plain(digits))!;
    const step = Math.abs(factor) * 10 ** (Number(exponent) - decimals.length);
    return { value: factor * Number(plain(digits)), step };
  });
}

/** A spreadsheet reorders the parts of a date or a time, and adds a year or the seconds. */
function isSameMoment(theirs: string, ours: string): boolean {
  const isWritten = /^\d+([./-])\d\d?\1\d\d|\d:\d\d|\p{L}{3}/u.test(theirs);
  if (!isWritten || shapeOf(theirs) === shapeOf(ours)) return false;
  const [few, many] = [partsOf(theirs), partsOf(ours)].sort((a, b) => a.length - b.length);
  return few.length > 1 && few.every((part) => many.includes(part) && many.splice(many.indexOf(part), 1));
}

/** The numbers in a date or a time, with years cut to two digits. None for any other text. */
function partsOf(text: string): number[] {
  if (text.length > 40) return [];
  const figures = text
    .replace(/(\d+)((?::\d+)*)\s*([AP])M$/i, (_, hour: string, rest: string, half: string) => {
      return `${(Number(hour) % 12) + (/p/i.test(half) ? 12 : 0)}${rest || ':00'}`;
    })
    .replace(/(?<=\d)T(?=\d)/, ' ')
    .replace(/\p{L}{3,}/u, (word) => ` ${monthCalled(word) ?? word} `);
  return /^[\d\s.,:/-]+$/.test(figures) ? (figures.match(/\d+/g) ?? []).map((part) => Number(part) % 100) : [];
}

let months: string[][] | undefined;

function monthCalled(word: string): number | undefined {
  months ??= Array.from({ length: 12 }, (_, month) =>
    LANGUAGES.map((language) => new Date(2000, month, 15).toLocaleString(language, { month: 'long' }).toLowerCase()),
  );
  // Excel abbreviates März so.
  const start = word.toLowerCase().replace(/^mrz$/, 'mär');
  return months.findIndex((names) => names.some((name) => name.startsWith(start))) + 1 || undefined;
}
