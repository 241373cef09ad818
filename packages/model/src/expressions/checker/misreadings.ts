import { DIMENSIONLESS, namedDimension } from '../../data/quantities/dimension.js';
import { numeric } from '../../meaning/types/type.js';
import { LIST_FOR_RANGE } from '../values/slips.js';
import { checkDefinition } from './check.js';
import type { Checker } from './checker.js';
import { singleCopyIn } from './copies.js';
import { invertsUnit } from './fractions.js';
import { ANGLE } from './mathematics.js';
import { isPi } from './pi.js';
import { sharesItsUnit } from './ratio-notation.js';
import { type Applied, isApplied, sourceOf } from './sources.js';
import { squaresUnitOnly } from './squares.js';
import { isFaulty, subterms, type Term } from './term.js';

// Familiar notation whose types fit, and which Weft reads in another way than its writer may.

export type Misreading = { message: string; hint: string } | undefined;

const isDigits = ({ at }: Term, digits: string): boolean => at.form === 'number' && !at.unit && at.digits === digits;
const isWrittenQuantity = ({ at }: Term): boolean => at.form === 'number' && at.unit !== undefined;

const EQUAL_TO_RANGE: Misreading = {
  message: 'Nothing is certain to equal a range, so this does not ask whether a value is within it',
  hint: 'Write `x in 5 V ± 5 %`.',
};

function factorsOf(part: Term): Term[] {
  return isApplied(part, '*', '/') ? part.operands.flatMap(factorsOf) : [part];
}

export function reportMisreadings(checker: Checker, part: Term, parent?: Term): void {
  const found = part.op === 'apply' && !isFaulty(part) ? misreadingOf(checker, part, parent) : undefined;
  if (found) checker.report('ambiguous-notation', part.at, found.message, { hint: found.hint });
  for (const operand of part.operands) reportMisreadings(checker, operand, part);
}

function misreadingOf(checker: Checker, part: Applied, parent: Term | undefined): Misreading {
  switch (part.name) {
    case '±':
      return swallowsArithmetic(checker, part) ?? sharesItsUnit(checker, part, parent);
    case '..':
      return swallowsArithmetic(checker, part) ?? widensOneEnd(part);
    case '+':
    case '-':
      return unevenTolerance(checker, part);
    case '*':
    case '/':
      return numeric(part.type)?.dimension === ANGLE.dimension && !isApplied(parent, '*', '/')
        ? convertsDegrees(part)
        : (squaresUnitOnly(checker, part) ?? (part.name === '/' ? invertsUnit(checker, part) : undefined));
    case 'sum':
      return addsOneCopy(checker, part);
    case '==':
    case '!=':
      return part.operands.some((side) => isApplied(side, '±', '..')) ? EQUAL_TO_RANGE : undefined;
    case 'in':
      return seeksReadingInPair(part);
    case 'dB':
      return takesAmplitudes(part, parent);
    case 'sin':
    case 'cos':
    case 'tan':
      return lacksAngleUnit(checker, part);
    default:
      return undefined;
  }
}

/** `10 mm ± 0.1 mm + 5 mm`, `3 V .. 3.6 V - 0.7 V` */
function swallowsArithmetic(checker: Checker, { name, at, operands: [left, right] }: Applied): Misreading {
  const isInBrackets = right.at.end < at.end;
  if (isInBrackets || !isApplied(right, '+', '-', '*', '/')) return undefined;
  const [first, second] = right.operands;
  const isSum = isApplied(right, '+', '-');
  const scalesFigure = isWrittenQuantity(first) && numeric(second.type)?.dimension === DIMENSIONLESS;
  const isMisread = name === '±' ? isSum || scalesFigure : left.op === 'constant' && isWrittenQuantity(first);
  if (!isMisread) return undefined;
  return {
    message: `All of ${checker.show(right.at)} counts as the ${name === '±' ? 'tolerance' : 'upper end'}`,
    hint: `Add brackets: \`(a ${name} b) ${right.name} c\` or \`a ${name} (b ${right.name} c)\`.`,
  };
}

/** `-40 degC .. 85 degC ± 2 K` */
function widensOneEnd({ at, operands: [left, right] }: Applied): Misreading {
  const isInBrackets = right.at.end < at.end;
  if (isInBrackets || !isApplied(right, '±') || isApplied(left, '±')) return undefined;
  return {
    message: 'This tolerance counts only for the upper end',
    hint: 'Add brackets: `(a .. b) ± c` for both ends, or `a .. (b ± c)` for the upper one.',
  };
}

/** `40 mm +0.1 mm -0.05 mm`, `20 mm -0.007 mm -0.02 mm` and `10 +0.2/-0.1`, as on a drawing. The formatter keeps their spaces. */
function unevenTolerance({ formula }: Checker, { at, operands: [left, right] }: Applied): Misreading {
  const isFigure = (part: Term): boolean => part.op === 'constant';
  const isPair =
    (isApplied(left, '+', '-') && isFigure(left.operands[1]) && isFigure(right)) ||
    (isApplied(right, '/') && right.operands.every(isFigure));
  if (!isPair || !/ [-+]\d[^-+*/]*(?: |\/ ?)[-+]\d[^-+*/]*$/.test(formula.file.excerpt(at))) return undefined;
  return {
    message: 'This looks like a tolerance with two sides, but it is computed as arithmetic',
    hint: 'Write the two ends, as in `39.95 mm .. 40.1 mm`. For arithmetic, put a space after each sign.',
  };
}

/** `30 deg * pi / 180`, `asin(x) * 180 / pi` */
function convertsDegrees(product: Applied): Misreading {
  const factors = factorsOf(product);
  const isUnit = ({ at }: Term): boolean => at.form === 'number' && at.digits === '1';
  const hasAngle = factors.some((factor) => numeric(factor.type)?.dimension === ANGLE.dimension && !isUnit(factor));
  if (!hasAngle || !factors.some(isPi) || !factors.some((factor) => isDigits(factor, '180'))) return undefined;
  return {
    message: 'An angle knows its unit, so `pi` and `180` change its size and do not convert it',
    hint: 'Leave both out. To choose the unit that is shown, write `x as deg` or `x as rad`.',
  };
}

/** A measurement or an input hardly ever equals one of two figures. Other values are judged when they are known. */
function seeksReadingInPair({ operands: [value, among] }: Applied): Misreading {
  const list = among.asWritten ?? among;
  if (list.op !== 'list' || list.operands.length !== 2 || !list.operands.every(isEnd)) return undefined;
  const isReading = subterms(value).some((part) => part.op === 'variable' && part.entity.form !== 'parameter');
  return isReading ? LIST_FOR_RANGE : undefined;
}

function isEnd(part: Term): boolean {
  const dimension = numeric(part.type)?.dimension;
  return dimension !== undefined && dimension !== DIMENSIONLESS && !isApplied(part, '..', '±');
}

/** `sum(leds.mass * 1.1, ...)`. The formula may already make up for the copies, so Weft cannot multiply it. */
function addsOneCopy({ formula }: Checker, { operands }: Applied): Misreading {
  const figure = operands.map((addend) => singleCopyIn(addend)).find((found) => found !== undefined);
  if (!figure) return undefined;
  const text = formula.file.excerpt(figure.at);
  if (figure.type.form === 'list')
    return {
      message: `\`${text}\` holds a formula over a part that has several copies, so \`sum\` takes only one copy of it`,
      hint: "In that list, multiply by the part's `count`, or by 1 if one copy is meant.",
    };
  return {
    message: `\`${text}\` is part of a formula here, so \`sum\` takes only one copy of it`,
    hint: `For all copies, multiply by the part's \`count\`, or write \`sum(${text})\` in its place. For one, write \`1 * ${text}\`.`,
  };
}

const AMPLITUDES = (['Voltage', 'Current', 'Pressure'] as const).map(namedDimension);

/** `dB(Output / Input)` for two voltages. */
function takesAmplitudes({ operands: [argument] }: Applied, parent: Term | undefined): Misreading {
  const ratio = sourceOf(argument);
  const isAmplitude = ({ type }: Term): boolean => type.form === 'quantity' && AMPLITUDES.includes(type.dimension);
  if (!isApplied(ratio, '/') || !ratio.operands.every(isAmplitude)) return undefined;
  if (isApplied(parent, '*') && parent.operands.some((factor) => factor.op === 'constant')) return undefined;
  return {
    message: '`dB` takes a ratio of powers. For a ratio of amplitudes it gives half the usual figure',
    hint: 'Write `2 * dB(a / b)`.',
  };
}

/** `sin(30)`. With `pi` in it, a plain number is surely meant in radians. */
function lacksAngleUnit(checker: Checker, { operands: [angle] }: Applied): Misreading {
  if (numeric(angle.type)?.dimension !== DIMENSIONLESS || isDigits(angle, '0')) return undefined;
  const formulas = new Set([angle]);
  for (const formula of formulas) {
    for (const part of subterms(formula)) {
      if (isPi(part) || numeric(part.type)?.dimension.exponents[ANGLE.dimension.exponents.indexOf(1)]) return undefined;
      if (part.op === 'read') formulas.add(checkDefinition(part.entity));
    }
  }
  return {
    message: `${checker.show(angle.at).replace(/^this$/, 'The angle')} has no unit, and is taken in radians`,
    hint: 'Give it a unit, as in `30 deg`, `0.5 rad` or `x * 1 rad`.',
  };
}
