import { type Element, select } from '../files/xml.js';
import { quoted } from '../wording.js';
import type { Definition, Model } from './read-model.js';

/** The attributes of a failure, each as it is written. Without a `missionTime`, a rate takes that of the hazard. */
export type Figures = { probability: string } | { rate: string; missionTime?: string };

/** Its message names what an expression has that Weft cannot take. */
export class NotTaken extends Error {}

interface Amount {
  digits: string;
  unit?: string;
}

const OPERATIONS = new Map<string, (operands: number[]) => number>([
  ['neg', ([only]) => -only],
  ['add', (operands) => operands.reduce((a, b) => a + b)],
  ['sub', (operands) => operands.reduce((a, b) => a - b)],
  ['mul', (operands) => operands.reduce((a, b) => a * b)],
  ['div', (operands) => operands.reduce((a, b) => a / b)],
]);

const RATE_UNITS = new Map(Object.entries({ 'hours-1': '/ 1 h', 'years-1': '/ 8760 h', fit: 'FIT' }));
const TIME_UNITS = new Map(Object.entries({ hours: 'h', years: '* 8760 h' }));
const DEEPEST = 200;

/** Works out the expressions of basic events. Each parameter is worked out once. */
export class FigureReader {
  readonly parameters = new Map<Definition, Amount>();

  constructor(private readonly model: Model) {}

  figuresOf(event: Definition, body: Element): Figures {
    if (body.name !== 'exponential') return { probability: this.amount(body, event).digits };
    const operands = select(body, '*');
    if (operands.length !== 2) throw new NotTaken('<exponential> without both a rate and a time');
    const rate = this.amount(operands[0], event);
    const written = withUnit(rate, RATE_UNITS, 'hours-1');
    if (operands[1].name === 'system-mission-time') return { rate: written };
    const time = this.amount(operands[1], event);
    // Some tools convert units and some multiply the bare numbers, which is the same only for hours.
    if (!rate.unit !== !time.unit && /^years/.test(rate.unit ?? time.unit!))
      throw new NotTaken('a rate and a time of which only one has a unit, in years');
    return { rate: written, missionTime: withUnit(time, TIME_UNITS, 'hours') };
  }

  private amount(element: Element, owner: Definition, depth = 0): Amount {
    const { name, attributes } = element;
    if (depth > DEEPEST) throw new NotTaken('parameters that depend on themselves, or nest too deeply');
    if (name === 'float' || name === 'int') return { digits: digitsOf(attributes.value ?? '') };
    if (name === 'parameter') {
      const parameter = this.model.find(attributes.name, owner, true);
      if (!parameter?.body) throw new NotTaken(`the parameter ${quoted(attributes.name ?? '')}, which is not defined`);
      const { digits, unit } = this.parameters.get(parameter) ?? this.amount(parameter.body, parameter, depth + 1);
      this.parameters.set(parameter, { digits, unit });
      return { digits, unit: parameter.unit ?? attributes.unit ?? unit };
    }
    const operation = OPERATIONS.get(name);
    const operands = operation ? select(element, '*').map((operand) => this.amount(operand, owner, depth + 1)) : [];
    if (!operation || operands.length === 0) throw new NotTaken(`<${name}>`);
    if (operands.some(({ unit = '' }) => /^(years|fit)/.test(unit))) throw new NotTaken(`<${name}> of years or FIT`);
    return {
      digits: digitsOf(String(Number(operation(operands.map(({ digits }) => Number(digits))).toPrecision(15)))),
    };
  }
}

/** XML Schema allows `.5`, `5.` and `+5`, and Weft does not. */
function digitsOf(value: string): string {
  const [, sign, whole, decimals, exponent = ''] =
    /^\s*(?:\+|(-))?(?=\.?\d)(\d*)\.?(\d*)([eE][+-]?\d+)?\s*$/.exec(value) ?? [];
  if (whole === undefined) throw new NotTaken(`${quoted(value)}, which is no number`);
  return `${sign ?? ''}${whole || 0}${decimals && `.${decimals}`}${exponent}`;
}

function withUnit({ digits, unit }: Amount, units: Map<string, string>, usual: string): string {
  const written = units.get(unit === undefined || unit === 'float' || unit === 'int' ? usual : unit);
  if (!written) throw new NotTaken(`the unit ${quoted(unit!)} in <exponential>`);
  return `${digits} ${written}`;
}
