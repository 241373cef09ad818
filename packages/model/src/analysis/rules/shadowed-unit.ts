import { quoted } from '../../data/phrases.js';
import { GAIN } from '../../data/quantities/dimension.js';
import { compare } from '../../data/quantities/real.js';
import { builtInUnit, commonUnits } from '../../data/quantities/unit.js';
import { unitFor } from '../../expressions/units.js';
import type { CoreRule } from './rule.js';

export const shadowedUnit: CoreRule = {
  code: 'shadowed-unit',
  severity: 'warning',
  summary: 'A project declares a unit with the symbol of a built-in one, and another size.',
  why: "The project's unit wins in every file, which changes figures that were written with the built-in one in mind.",
  fix: 'Give the unit another name.',
  example: {
    wrong: { 'units.defs': 'unit g = 9.81 m/s^2' },
    right: { 'units.defs': 'unit gee = 9.81 m/s^2' },
  },
  checkFile({ entities }, { report }) {
    for (const entity of entities) {
      if (entity.form !== 'unit') continue;
      // Prefixes make many unlikely symbols, such as `pt` and `at`. Nobody means those.
      const known = commonUnits.find(({ symbol }) => symbol === entity.name);
      const [own, builtIn] = [unitFor(entity), builtInUnit(entity.name)];
      if (
        !known ||
        !own ||
        !builtIn ||
        // Projects declared their own decibels before Weft had any.
        builtIn.dimension === GAIN ||
        (own.dimension === builtIn.dimension && compare(own.scale, builtIn.scale) === 0)
      )
        continue;
      report(
        entity.nameSpan,
        `${quoted(entity.name)} is also the built-in ${known.name}, which this hides in the whole project`,
      );
    }
  },
};
