import { whereIs } from '../../core/entities/describe.js';
import { query } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import { quoted } from '../../data/phrases.js';
import { listed } from '../../data/prose.js';
import {
  angleHint,
  describeDimension,
  DIMENSIONLESS,
  divideDimensions,
  GAIN,
} from '../../data/quantities/dimension.js';
import { choosePointUnit, chooseUnit } from '../../data/quantities/quantity-text.js';
import { ONE } from '../../data/quantities/real.js';
import { formatType, numeric, type QuantityType, type Type } from '../../meaning/types/type.js';
import { declaredType } from '../../meaning/types/written-type.js';
import { POWER } from '../values/decibels.js';
import { checkDefinition } from './check.js';
import { type Definition, subterms, type Term } from './term.js';

const MOST_FIGURES = 16;

/** The figures without a declared type that a term's type comes from. */
function figuresBehind(terms: readonly Term[]): Definition[] {
  const untyped = terms
    .flatMap(subterms)
    .flatMap((part) => (part.op === 'read' && !declaredType(part.entity) ? [part.entity] : []));
  return [...new Set(untyped.flatMap(figuresOf))].slice(0, MOST_FIGURES);
}

const figuresOf = query(
  'values',
  (entity: Definition): Definition[] => {
    const figures = figuresBehind([checkDefinition(entity)]);
    return figures.length > 0 ? figures : [entity];
  },
  { onCycle: () => [] },
);

/**
 * A figure with a wrong unit and no declared type spoils each use of it by the same factor.
 * Mismatches that share a figure and a factor are therefore taken for one fault.
 */
export function causesOf(terms: readonly Term[], found: Type, wanted: Type, figures = figuresBehind(terms)): string[] {
  const [a, b] = [numeric(found)?.dimension, numeric(wanted)?.dimension];
  if (!a || !b) return [];
  const factor = [divideDimensions(a, b), divideDimensions(b, a)].map(describeDimension).sort()[0];
  return figures.map((figure) => `${figure.file.path} ${figure.nameSpan.start} ${factor}`);
}

/** The names of the two types say little to most people, so this goes into the message itself. */
export function scaleAdvice(found: Type, wanted: Type): string {
  const [have, want] = [numeric(found), numeric(wanted)];
  if (!have || !want) return '';
  if (have.dimension === GAIN || want.dimension === GAIN) return decibelAdvice(have, want);
  if (have.dimension !== want.dimension || have.point === want.point) return '';
  return have.point
    ? '\n  degC and degF are points on a scale. Write a difference in K, such as `5 K`. Where a formula needs the absolute temperature, write `kelvin(t)`'
    : '\n  K is a difference between temperatures. Write a temperature in degC or degF, such as `20 degC`';
}

function decibelAdvice(have: QuantityType, want: QuantityType): string {
  if (have.dimension === want.dimension) {
    return have.point
      ? '\n  dBm and dBW are levels. Only a gain in dB can be added to one. To add or scale powers, write `dB(linear(a) + linear(b))`'
      : '\n  dB is a gain. Write a level in dBm or dBW';
  }
  const other = have.dimension === GAIN ? want : have;
  return other.dimension === DIMENSIONLESS || other.dimension === POWER
    ? '\n  `dB(x)` turns a ratio or a power into decibels, and `linear(x)` turns them back'
    : '';
}

/** What to write instead, or where the type comes from. */
export function mismatchHint(found: Term, wanted: Type, file: ProjectFile): string | undefined {
  const written = file.excerpt(found.at);
  const [have, want] = [numeric(found.type), numeric(wanted)];
  if (have?.dimension === DIMENSIONLESS && wanted.form === 'integer') return 'Use `round(...)` to get a whole number.';
  if (have?.dimension === DIMENSIONLESS && want && /^-?[\d.]+$/.test(written)) {
    return `Give the number its unit, as in \`${written} ${(want.point ? choosePointUnit([], want.dimension) : chooseUnit(ONE, want.dimension)).symbol}\`.`;
  }
  if (wanted.form === 'enum') {
    const literals = wanted.entity.children.map(({ name }) => quoted(name));
    return `Write ${listed(literals, 'or')}${found.at.form === 'text' ? ', without quotes' : ''}.`;
  }
  if (found.at.form === 'text' && (want || wanted.form === 'date' || wanted.form === 'boolean'))
    return 'Write it without quotes.';
  if (wanted.form === 'text' && found.op === 'constant') return 'Put text in double quotes.';
  const angle = have && want && angleHint(have.dimension, want.dimension);
  if (angle) return angle;
  const origins = figuresBehind([found]).map(
    (figure) => `${figure.id} is ${formatType(checkDefinition(figure).type)} (${whereIs(figure)})`,
  );
  return origins.length > 0 ? listed(origins, 'and', 4) : undefined;
}
