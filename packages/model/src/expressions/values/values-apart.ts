import { formatApart } from '../../data/quantities/quantity-text.js';
import { compare } from '../../data/quantities/real.js';
import { rangeOf } from '../../data/quantities/range.js';
import { formatValue, quoteValue, unitToShow } from './value-text.js';
import { is, isNumber, type NumberValue, type Value } from './value.js';
import { narrowestOf } from './windows.js';

type Texts = [string, string];

/** Two values as they are printed. Where they would read the same, their numbers get the digits that tell them apart. */
export function formatValuesApart(a: Value, b: Value, format = formatValue): Texts {
  const plain: Texts = [format(a), format(b)];
  if (plain[0] !== plain[1]) return plain;
  if (isNumber(a) && isNumber(b)) return numbersApart(a, b);
  if (is(a, 'list') && is(b, 'list')) {
    const pairs = a.elements.map((element, i) => formatValuesApart(element, b.elements[i] ?? null, quoteValue));
    return each((side) => `[${pairs.map((pair) => pair[side]).join(', ')}]`);
  }
  if (!is(a, 'record') || !is(b, 'record')) return plain;
  const pairs = [...a.fields].map(([name, field]) =>
    formatValuesApart(field, b.fields.get(name) ?? null, quoteValue).map((text) => `${name}: ${text}`),
  );
  return each((side) => `{ ${pairs.map((pair) => pair[side]).join(', ')} }`);
}

const each = (text: (side: 0 | 1) => string): Texts => [text(0), text(1)];

function numbersApart(a: NumberValue, b: NumberValue): Texts {
  const unit = unitToShow(b);
  const nominal = formatApart(a.real, b.real, unit);
  if (!a.range && !b.range) return nominal;
  const ends = ['min', 'max'] as const;
  if (ends.every((end) => compare(rangeOf(a)[end], rangeOf(b)[end]) === 0)) {
    const inside = insidesApart(a, b);
    return each(
      (side) => formatValue(b) + (nominal[0] === nominal[1] ? '' : `, nominally ${nominal[side]}`) + inside[side],
    );
  }
  const [low, high] = ends.map((end) => formatApart(rangeOf(a)[end], rangeOf(b)[end], unit));
  return each((side) => `${low[side]} .. ${high[side]}`);
}

/** What tells two windows apart that reach equally far. */
function insidesApart(a: NumberValue, b: NumberValue): Texts {
  const spans = [narrowestOf(a), narrowestOf(b)];
  const [low, high] = (['min', 'max'] as const).map((end) => formatApart(spans[0][end], spans[1][end], unitToShow(b)));
  const texts = each((side) => {
    if ([a, b][side].range?.window === 'lost') return ', with unknown ends';
    return compare(spans[side].min, spans[side].max) > 0
      ? `, starting by ${low[side]} and ending from ${high[side]}`
      : `, surely ${low[side]} .. ${high[side]}`;
  });
  return texts[0] === texts[1] ? ['', ''] : texts;
}
