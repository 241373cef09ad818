import type { CallExpression } from '../../data/facts/expressions.js';
import { quoted } from '../../data/phrases.js';
import { angleHint, DIMENSIONLESS, GAIN } from '../../data/quantities/dimension.js';
import { isSubtype } from '../../meaning/types/relations.js';
import { formatType, numeric, type QuantityType, type Type } from '../../meaning/types/type.js';
import { AS_POWER } from '../values/decibels.js';
import type { NumberValue, Value } from '../values/value.js';
import type { Checker } from './checker.js';
import { KELVIN, TO_LEVEL, TO_POWER } from './mathematics.js';
import { applyOverload } from './operations.js';
import { faulty, isFaulty, term, type Term } from './term.js';

/** `x as lb`. It also crosses between a power and a level, and from a temperature to kelvin. */
export function inferAs(checker: Checker, call: CallExpression): Term {
  const [written, one] = call.arguments;
  const found = checker.infer(written);
  const target = checker.infer(one, [found.type]);
  if (isFaulty(found) || target.op !== 'constant') return faulty(call, [found, target]);
  const wanted = numeric(target.type)!;
  const converted = [
    found,
    applyOverload('kelvin', [KELVIN], call, [found]),
    applyOverload('dB', [TO_LEVEL], call, [found]),
    applyOverload('linear', [TO_POWER], call, [found]),
  ].find((candidate) => candidate && isSubtype(candidate.type, wanted));
  const [unit] = (target.value as NumberValue).units;
  if (!converted) {
    const message = `${checker.show(written)} is ${formatType(found.type)}, so it cannot be shown in ${quoted(unit.symbol)}, which is a unit of ${formatType(wanted)}`;
    checker.report('type-mismatch', call, message, { hint: adviceFor(found.type, wanted) });
    return faulty(call, [found, target]);
  }
  const type = numeric(converted.type)!;
  const compute = ([value]: Value[]): Value => ({ ...(value as NumberValue), units: [unit], shownIn: unit });
  return term({ op: 'apply', name: 'as', overload: { result: () => type, compute } }, type, call, [converted, target]);
}

function adviceFor(type: Type, wanted: QuantityType): string | undefined {
  const found = numeric(type);
  if (!found) return undefined;
  if (found.dimension === DIMENSIONLESS && wanted.dimension === GAIN)
    return '`dB(x)` turns a ratio of powers into a gain.';
  if (found.dimension === GAIN && wanted.dimension === DIMENSIONLESS) return '`linear(x)` turns a gain into a ratio.';
  if (found.dimension !== wanted.dimension) return angleHint(found.dimension, wanted.dimension);
  return found.dimension === GAIN
    ? 'A gain is the difference of two levels.'
    : 'K is a difference. If it counts from absolute zero, write `-273.15 degC + x`.';
}

/** Levels and powers that are compared, all as powers. Nothing unless some are levels and some are not. */
export function asPowers(sides: Term[]): Term[] | undefined {
  const powers = sides.map((side) => applyOverload(AS_POWER, [TO_POWER], side.at, [side]));
  const isMixed = powers.some(Boolean) && !powers.every(Boolean);
  return isMixed ? sides.map((side, i) => powers[i] ?? side) : undefined;
}
