import { namedDimension, powerDimension } from '../../data/quantities/dimension.js';
import { numeric } from '../../meaning/types/type.js';
import type { Checker } from './checker.js';
import type { Misreading } from './misreadings.js';
import { type Applied, factorsIn, isApplied } from './sources.js';
import type { Term } from './term.js';

const [POWER, ENERGY, TIME] = (['Power', 'Energy', 'Time'] as const).map(namedDimension);
const SQUARES = (['Voltage', 'Current'] as const).map((name) => powerDimension(namedDimension(name), 2));

/** `3.3 V^2`. For 1 and 0, both readings are the same. */
function isSquaredUnit({ at, type }: Term): boolean {
  if (at.form !== 'number' || at.unit?.length !== 1 || at.unit[0].power !== 2) return false;
  return SQUARES.includes(numeric(type)?.dimension) && ![0, 1].includes(Number(at.digits));
}

function squareIn(product: Term): Term | undefined {
  const dimension = numeric(product.type)?.dimension;
  if (!isApplied(product, '*', '/') || (dimension !== POWER && dimension !== ENERGY)) return undefined;
  const { above } = factorsIn(product);
  // With a time, it may be the rating of a fuse.
  return above.some(({ type }) => numeric(type)?.dimension === TIME) ? undefined : above.find(isSquaredUnit);
}

/** `3.3 V^2 / 10 ohm`, `2 A^2 * 0.1 ohm` and `10 uF * 5 V^2 / 2` */
export function squaresUnitOnly({ formula }: Checker, product: Applied): Misreading {
  const square = squareIn(product);
  if (!square || product.operands.some((operand) => squareIn(operand) === square)) return undefined;
  const written = formula.file.excerpt(square.at);
  const [digits] = /^[\d._]+(?:[eE][-+]?\d+)?/.exec(written) ?? [''];
  const unit = written
    .slice(digits.length)
    .replace(/\^2$|²$/, '')
    .trim();
  return {
    message: `In \`${written}\`, only the unit is squared, and not the ${digits}`,
    hint: `To square both, write \`(${digits} ${unit})^2\`. If ${digits} is the square already, write \`${digits} * (1 ${unit})^2\`.`,
  };
}
