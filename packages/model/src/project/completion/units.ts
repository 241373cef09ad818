import type { NumberExpression } from '../../data/facts/expressions.js';
import { DIMENSIONLESS, multiplyDimensions, powerDimension } from '../../data/quantities/dimension.js';
import { usualUnits } from '../../data/quantities/unit-choice.js';
import { builtInUnit, commonUnits, type Unit, unitName } from '../../data/quantities/unit.js';
import { unitFor, unitNamed } from '../../expressions/units.js';
import { formatType, numeric, quantity, type Type } from '../../meaning/types/type.js';
import { type Choice, type Choices, merged, type Trial } from './choice.js';

/** The units for one factor of a number's unit. Those that give the number an expected type come first. */
export function unitChoices(trial: Trial, number: NumberExpression, hints: readonly Type[]): Choices {
  const { file, placeholder, typed } = trial;
  const expected = hints.flatMap((hint) => numeric(hint.form === 'list' ? hint.element : hint) ?? []);
  const factors = number.unit ?? [];
  const fits = (unit: Unit): boolean => {
    const dimension = factors
      .map(({ name, power }) => ({ unit: name.text === placeholder ? unit : unitNamed(name, { file }), power }))
      .map(({ unit, power }) => (unit && powerDimension(unit.dimension, power)) ?? DIMENSIONLESS)
      .reduce(multiplyDimensions, DIMENSIONLESS);
    const point = factors.length === 1 && unit.offset !== undefined;
    return expected.some((type) => type.dimension === dimension && type.point === point);
  };

  const own = file.store.files.flatMap(({ library, topLevel, language }) =>
    library === file.library && language ? topLevel.filter((entity) => entity.form === 'unit') : [],
  );
  const usual = factors.length === 1 ? expected.flatMap(({ dimension }) => usualUnits(dimension)) : [];
  const symbols = [...commonUnits.map(({ symbol }) => symbol), typed, ...(typed.startsWith('°') ? ['°C', '°F'] : [])];
  const units = [
    ...own.flatMap((entity) => unitFor(entity) ?? []).map((unit) => ({ unit, form: 'unit' as const })),
    ...[...symbols.flatMap((symbol) => builtInUnit(symbol) ?? []), ...usual].map((unit) => ({
      unit,
      form: 'built-in unit' as const,
    })),
  ];
  const choice = ({ unit, form }: (typeof units)[number]): Choice => ({
    path: [unit.symbol],
    form,
    noun: formatType(quantity(unit.dimension, unit.offset !== undefined)),
    detail: form === 'unit' ? undefined : unitName(unit.symbol),
  });
  return merged(units.filter(({ unit }) => fits(unit)).map(choice), units.map(choice));
}
