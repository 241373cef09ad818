import { formatApart } from '../../data/quantities/quantity-text.js';
import { compare } from '../../data/quantities/real.js';
import { rangeOf } from '../../data/quantities/range.js';
import { formatValue, quoteValue, unitToShow } from './value-text.js';
import { is, isNumber, type NumberValue, type Value } from './value.js';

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
  if (ends.every((end) => compare(rangeOf(a)[end], rangeOf(b)[end]) === 0))
    return each((side) => formatValue(b) + (nominal[0] === nominal[1] ? '' : `, nominally ${nominal[side]}`));
  const [low, high] = ends.map((end) => formatApart(rangeOf(a)[end], rangeOf(b)[end], unit));
  return each((side) => `${low[side]} .. ${high[side]}`);
}
