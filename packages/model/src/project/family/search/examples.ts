import type { Condition, Configuration } from '../../../data/condition.js';
import { type Option, restingValue } from '../options.js';

/** What a product would have to say to be this configuration. */
export function choicesIn(configuration: Configuration, options: readonly Option[]): Option[] {
  return options.filter((option) => {
    const { id, parent, byDefault } = option;
    const isResting = parent && configuration.get(parent.id) !== true;
    return configuration.get(id) !== (isResting ? restingValue(option) : byDefault);
  });
}

/** `with { Gps: true; Cell: large }`, which can be copied into a product. */
export function describeExample(configuration: Configuration, options: readonly Option[]): string {
  const written = (name: string): string => (/^[\p{L}_][\p{L}\p{N}_.]*(-\w+)*$/u.test(name) ? name : `\`${name}\``);
  const choices = choicesIn(configuration, options).map(
    ({ id }) => `${written(id)}: ${written(String(configuration.get(id)))}`,
  );
  return choices.length > 0 ? `with { ${choices.join('; ')} }` : 'with the defaults of the options';
}

/** The wishes for an example that chooses as little as it can. */
export function defaultsOf(options: readonly Option[]): Condition[] {
  return options.flatMap(({ id, byDefault, values }) =>
    values.length > 0 ? { form: 'is' as const, option: id, value: byDefault ?? values[0] } : [],
  );
}
