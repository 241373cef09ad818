import { groupBy } from '@weft-lang/model/multimap';
import { listed } from '@weft-lang/model/prose';
import { WeftError } from '@weft-lang/workspace';
import { quoted, type Remarks } from '../wording.js';
import type { Setting } from './read-settings.js';

export interface Option {
  /** With its package. */
  path: string[];
  /** The values of its enum. Without these, it is yes or no. */
  values?: string[];
}

export type Choice = boolean | string;

/** An option that a name may mean. With `value`, the name is that of one alternative, as in a Kconfig `choice`. */
interface Meaning {
  option: Option;
  value?: string;
}

const YES_AND_NO = new Map([
  ...['y', 'yes', 'true', 'on', '1'].map((word) => [word, true] as const),
  ...['n', 'no', 'false', 'off', '0'].map((word) => [word, false] as const),
]);

export const withoutPrefix = (name: string): string => name.replace(/^CONFIG_(?=.)/, '');
/** `HEART_RATE` is `HeartRate`. */
const folded = (name: string): string =>
  name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\s_-]/g, '');

/** The value that the settings give each option. */
export function choose(settings: Setting[], options: Option[], remarks: Remarks): Map<Option, Choice> {
  const meaningsOf = meaningsAmong(options);
  const chosen = new Map<Option, { value: Choice; by: Setting }>();
  for (const setting of settings) {
    const { name, line } = setting;
    const meanings = meaningsOf(name);
    if (meanings.length > 1) {
      const names = meanings.map(({ option, value }) => option.path.join('.') + (value ? `: ${value}` : ''));
      throw new WeftError(
        `line ${line}: ${name} could be ${listed(names, 'or')}`,
        'Spell it exactly as the option is.',
      );
    }
    if (meanings.length === 0 && setting.value !== false) remarks.add('These are no options, and are left out', name);
    const value = meanings.length > 0 ? valueOf(setting, meanings[0], remarks) : undefined;
    if (value === undefined) continue;
    const [{ option }] = meanings;
    const earlier = chosen.get(option);
    if (earlier && earlier.value !== value)
      throw new WeftError(
        `line ${line}: ${name} makes ${option.path.join('.')} ${value}, but line ${earlier.by.line} makes it ${earlier.value}`,
      );
    chosen.set(option, { value, by: setting });
  }
  return new Map([...chosen].map(([option, { value }]) => [option, value]));
}

/** The closest spelling wins. */
function meaningsAmong(options: Option[]): (name: string) => Meaning[] {
  const whole = options.flatMap((option) =>
    [...new Set([option.path.join('.'), option.path.at(-1)!])].map((name) => ({ name, option })),
  );
  const alternatives = options.flatMap((option) =>
    (option.values ?? []).map((value) => ({ name: option.path.at(-1)! + value, option, value })),
  );
  const loosely = ({ name }: { name: string }): string => folded(withoutPrefix(name));
  const [exact, loose, alternative] = [
    groupBy(whole, ({ name }) => name),
    groupBy(whole, loosely),
    groupBy(alternatives, loosely),
  ];
  return (name) =>
    exact.get(name) ??
    exact.get(withoutPrefix(name)) ??
    loose.get(loosely({ name })) ??
    alternative.get(loosely({ name })) ??
    [];
}

function valueOf(setting: Setting, { option, value: alternative }: Meaning, remarks: Remarks): Choice | undefined {
  const { name, value, line } = setting;
  if (value === null) return undefined;
  const word = typeof value === 'boolean' ? (value ? 'y' : 'n') : value;
  const truth = word === 'm' || YES_AND_NO.get(word.toLowerCase());
  const refusal = (fitting: string[]): WeftError =>
    new WeftError(`line ${line}: ${name} is ${quoted(word)}, but it can only be ${listed(fitting, 'or')}`);
  if (option.values && alternative === undefined) {
    const fitting = option.values.includes(word) ? [word] : option.values.filter((one) => folded(one) === folded(word));
    if (fitting.length === 1) return fitting[0];
    // Kconfig leaves a choice unset while what it depends on is off.
    if (value === false) return undefined;
    throw refusal(option.values);
  }
  if (truth === undefined) throw refusal(['yes', 'no']);
  if (word === 'm') remarks.addInFull('These are built as modules, which counts as yes', name);
  return alternative === undefined ? truth : truth ? alternative : undefined;
}
