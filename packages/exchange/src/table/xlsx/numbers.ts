import { format as formatted, getFormatDateInfo, getFormatInfo, isValidFormat } from 'numfmt';

export interface ShownNumber {
  text: string;
  /** Its digits, or its day and time, without regard to the format. */
  stored: string;
  remark?: string;
}

const DATES = 'Dates are written as year-month-day';
const ROUNDED = 'Cells that show fewer digits than they hold are imported as shown';
const UNSIGNED =
  'Negative numbers that their format shows without a sign, or only by a colour, are imported with a minus';
export const UNSHOWN = 'Cells whose format hides their value are imported as empty';
const UNREADABLE = 'Cells with a number format that Weft cannot read are imported without it';

const DAY = 86_400;
/** The serial number of 1970-01-01. */
const UNIX_EPOCH = 25_569;
/** The days between the two calendars of workbooks, which start in 1900 and in 1904. */
const MAC_OFFSET = 1462;
const LAST_DAY = 2_958_465;

/** Applies a workbook's number formats. */
export class NumberFormats {
  private readonly shows = new Map<string, (value: number) => ShownNumber>();

  constructor(private readonly countsFrom1904: boolean) {}

  show(value: number, format: string): ShownNumber {
    if (!this.shows.has(format)) this.shows.set(format, this.compile(format));
    return this.shows.get(format)!(value);
  }

  /** A format may add to a text too, as `"SYS-"@` does. */
  showText(text: string, format: string): string {
    return /^(General|@)$/.test(format) || !isValidFormat(format) ? text : formatted(format, text);
  }

  /** The serial number of a day and time that is stored as `2026-02-03T10:00:00`. */
  serialOf(moment: string): number {
    const time = Date.parse(/T[\d:.]+$/.test(moment) ? `${moment}Z` : moment);
    return time / 1000 / DAY + UNIX_EPOCH - (this.countsFrom1904 ? MAC_OFFSET : 0);
  }

  private compile(format: string): (value: number) => ShownNumber {
    const bare = (value: number, remark?: string): ShownNumber => ({
      text: digits(value),
      stored: digits(value),
      remark,
    });
    if (/^(General|@)$/i.test(format)) return (value) => bare(value);
    if (!isValidFormat(format)) return (value) => bare(value, UNREADABLE);
    const apply = (value: number): string => formatted(format, value).replace(/\s+/g, ' ').trim();
    if (getFormatInfo(format).isDate) {
      const { year, month, day, hours, seconds } = getFormatDateInfo(format);
      // The order of day and month depends on the reader's language, and the day itself does not.
      const standard = `yyyy-mm-dd${hours ? ' hh:mm' : ''}${hours && seconds ? `:ss${/s(\.0+)/i.exec(format)?.[1] ?? ''}` : ''}`;
      return (value) => {
        const serial = value + (this.countsFrom1904 ? MAC_OFFSET : 0);
        if (Math.abs(serial) > LAST_DAY) return bare(value, UNREADABLE);
        const shown = apply(year || month || day ? serial : value);
        const text = year && month && day ? formatted(standard, serial) : shown;
        return { text, stored: momentOf(serial), remark: text === shown ? undefined : DATES };
      };
    }
    const isColoured = /;[^;]*\[(black|blue|cyan|green|magenta|red|white|yellow|colou?r ?\d+)\]/i.test(format);
    return (value) => {
      const text = apply(value);
      const isUnsigned =
        value < 0 && /[1-9]/.test(text) && (text === apply(-value) || (isColoured && !/[-−–(▼▽↓△▲\p{L}]/u.test(text)));
      if (isUnsigned) return { text: `-${text}`, stored: digits(value), remark: UNSIGNED };
      const remark = text === '' && value !== 0 ? UNSHOWN : hidesDigits(text, value) ? ROUNDED : undefined;
      return { text, stored: digits(value), remark };
    };
  }
}

/** A spreadsheet works with 15 digits, so 2.2000000000000002 is 2.2. */
function digits(value: number): string {
  return String(Number(value.toPrecision(15)));
}

function hidesDigits(text: string, value: number): boolean {
  const significant = digits(value)
    .replace(/e.*|\D/g, '')
    .replace(/^0+|0+$/g, '');
  return !text.replace(/\D/g, '').includes(significant);
}

/** A time of day is stored as a moment on the calendar's day zero. */
function momentOf(serial: number): string {
  return new Date(Math.round((serial - UNIX_EPOCH) * DAY) * 1000)
    .toISOString()
    .replace(/(T00:00:00)?\.000Z$/, '')
    .replace(/^1899-12-3\dT/, '')
    .replace('T', ' ');
}
