import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import { endsOf, spanning, withWindow } from '../../data/quantities/range.js';
import { holdsNominally, isUncertain, uncertain } from './truth.js';
import { quoteValue } from './value-text.js';
import { is, listValue, type Value, valuesEqual } from './value.js';
import { windowOfEither } from './windows.js';

/** The value of an `if` whose condition is uncertain. `usual` is the branch that the nominal values take. */
export function spanOfBranches(usual: Value, other: Value): Value {
  if (is(usual, 'number') && is(other, 'number')) {
    const whole = spanning(usual.real, [...endsOf(usual), ...endsOf(other)]);
    return { ...usual, ...withWindow(whole, windowOfEither(usual, other)) };
  }
  if (valuesEqual(usual, other)) return usual;
  if ([usual, other].every((value) => typeof value === 'boolean' || isUncertain(value)))
    return uncertain(holdsNominally(usual));
  if (is(usual, 'list') && is(other, 'list') && usual.elements.length === other.elements.length)
    return listValue(usual.elements.map((element, i) => spanOfBranches(element, other.elements[i])));
  if (is(usual, 'record') && is(other, 'record')) {
    const names = [...new Set([...usual.fields.keys(), ...other.fields.keys()])];
    const field = (name: string): Value =>
      spanOfBranches(usual.fields.get(name) ?? null, other.fields.get(name) ?? null);
    return { form: 'record', fields: new Map(names.map((name) => [name, field(name)])) };
  }
  throw undecidable(`the result could be ${quoteValue(usual)} or ${quoteValue(other)}`);
}

export function undecidable(consequence: string): ArithmeticFault {
  return new ArithmeticFault(
    'evaluation',
    `The condition holds for only a part of a range, so ${consequence}. Compare its \`.min\`, \`.max\` or \`.nominal\``,
  );
}
