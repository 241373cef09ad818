import type { EntityOf } from '../core/entities/entity.js';
import { finding } from '../core/finding.js';
import { query } from '../core/incremental/query.js';
import { closestName } from '../data/closest-name.js';
import type { Name } from '../data/facts/source.js';
import { quoted } from '../data/phrases.js';
import { newBaseDimension } from '../data/quantities/dimension.js';
import { compare, ONE, ZERO } from '../data/quantities/real.js';
import { builtInUnit, commonUnits, type Unit } from '../data/quantities/unit.js';
import { lookUp, type Place } from '../meaning/names/lookup.js';
import { record, type Wanted } from '../meaning/names/resolve.js';
import { suggestName } from '../meaning/names/suggest.js';
import { definitionFormula } from './checker/formula.js';
import { evaluate } from './values/evaluate.js';
import { Failure } from './values/failure.js';
import { isQuotientUnit } from './values/shares.js';
import { is } from './values/value.js';

const A_UNIT: Wanted = { accepts: ({ form }) => form === 'unit', noun: 'unit' };

/** What people write, where the nearest spelling would be another unit. */
const HABITS = new Map(
  Object.entries({
    'a y year years': 'yr',
    'hr hrs': 'h',
    'sec secs': 's',
    mins: 'min',
    cc: 'mL',
    'kph kmh': 'km/h',
    lbs: 'lb',
  }).flatMap(([written, symbol]) => written.split(' ').map((habit) => [habit, symbol] as const)),
);

/** A project's own unit comes first, so that a new built-in one cannot change what a file means. */
export function unitNamed(name: Name, place: Place): Unit | undefined {
  const { engine, builtIns } = place.file.store;
  const lookup = lookUp([name], place, A_UNIT.accepts);
  if (lookup.outcome !== 'missing') {
    const entity = record(lookup, [name], place, A_UNIT)?.[0];
    return entity?.form === 'unit' ? unitFor(entity) : undefined;
  }
  const unit = builtInUnit(name.text);
  if (unit) {
    engine.refer(name, builtIns.entity('built-in unit', name.text));
    return unit;
  }
  // `USD` is no slip for `us`, nor `dBV` for `dBW`. But `RPM` is one for `rpm`.
  const isUnlikeAnyUnit =
    /^(?:[A-Z]{3}|\p{Sc}|dB.+)$/u.test(name.text) &&
    !commonUnits.some(({ symbol }) => symbol.toLowerCase() === name.text.toLowerCase());
  const suggest = (): string | undefined =>
    commonUnits.find((common) => [common.name, `${common.name}s`].includes(name.text.toLowerCase()))?.symbol ??
    HABITS.get(name.text) ??
    suggestName(name.text, lookup, place, A_UNIT.accepts) ??
    (isUnlikeAnyUnit
      ? undefined
      : closestName(
          name.text,
          commonUnits.map(({ symbol }) => symbol),
        ));
  const hint = adviceOnUnknown(name.text, isUnlikeAnyUnit);
  engine.report(
    finding('unresolved-reference', name, `There is no unit named ${quoted(name.text)}`, { suggest, hint }),
  );
  return undefined;
}

function adviceOnUnknown(symbol: string, isUnlikeAnyUnit: boolean): string {
  if (symbol === 'pi' || symbol === 'π') return 'A product needs its sign: `2 * pi`.';
  if (symbol.startsWith('dB'))
    return 'The units in decibels are `dB`, `dBi`, `dBm` and `dBW`. For another reference, divide by it: `dB(Bandwidth / 1 Hz)`.';
  return isUnlikeAnyUnit
    ? `A project can declare a new base unit, as in \`unit ${/^\w+$/.test(symbol) ? symbol : 'USD'}\`.`
    : 'A project can declare its own, as in `unit furlong = 201.168 m`.';
}

export const unitFor = query(
  'values',
  (entity: EntityOf<'unit'>): Unit | undefined => {
    if (entity.fact.base) return { symbol: entity.name, dimension: newBaseDimension(entity.name), scale: ONE };
    const value = evaluate(definitionFormula(entity));
    if (value instanceof Failure) return undefined;
    if (is(value, 'number') && !value.point && !value.range && compare(value.real, ZERO) > 0) {
      const unit: Unit = { symbol: entity.name, dimension: value.dimension, scale: value.real };
      if (value.units.length > 0 && value.units.every(isQuotientUnit)) unit.namesQuotient = true;
      return unit;
    }
    const hint =
      is(value, 'number') && value.point && !value.dimension.others ? 'Write the size of a degree in K.' : undefined;
    const message = 'A unit must be one positive amount of another, as in `unit furlong = 201.168 m`';
    entity.file.store.engine.report(finding('type-mismatch', entity.fact.value, message, { hint }));
    return undefined;
  },
  { onCycle: () => undefined },
);
