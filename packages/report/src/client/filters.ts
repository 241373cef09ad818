import type { Entry } from '../catalogue.js';
import { type Content, markup } from '../html/markup.js';
import { asLabel } from '../html/wording.js';
import type { Register } from './register.js';

export interface Choice {
  name: string;
  label: string;
  /** Values and what they are called. The first is the default. */
  options: [string, string][];
}

interface Filter {
  name: string;
  label: string;
  valuesOf(entry: Entry, register: Register): (string | undefined)[];
  labelOf?(value: string, register: Register): string | undefined;
}

const FILTERS: Filter[] = [
  { name: 'kind', label: 'Kind', valuesOf: ({ kind, base }) => [kind, base] },
  { name: 'verdict', label: 'Verdict', valuesOf: ({ verdict }) => [verdict], labelOf: asLabel },
  { name: 'status', label: 'Status', valuesOf: ({ status }) => [status] },
  { name: 'owner', label: 'Owner', valuesOf: ({ owner }) => [owner] },
  {
    name: 'document',
    label: 'Document',
    valuesOf: ({ document }, { catalogue }) => [catalogue.documents[document!].path],
  },
  {
    name: 'gap',
    label: 'Needs work',
    valuesOf: ({ gaps }) => gaps ?? [],
    labelOf: (value, { catalogue }) => catalogue.gaps.find(({ key }) => key === value)?.label,
  },
  { name: 'change', label: 'Change', valuesOf: ({ change }) => [change], labelOf: asLabel },
];

/** The filters for which some item has a value. */
export function filterChoices(register: Register): Choice[] {
  return FILTERS.flatMap(({ name, label, valuesOf, labelOf }): Choice | [] => {
    const values = [...new Set(register.items.flatMap((entry) => valuesOf(entry, register)))].filter(
      (value) => value !== undefined,
    );
    const options = values.map((value): [string, string] => [value, labelOf?.(value, register) ?? value]);
    return values.length > 0 ? { name, label, options: [['', 'Any'], ...options] } : [];
  });
}

export function select({ name, label, options }: Choice): Content {
  const choices = options.map(([value, words]) => markup`<option value="${value}">${words}</option>`);
  return markup`<label><span>${label}</span><select name="${name}" aria-label="${label}">${choices}</select></label>`;
}

export function matching(register: Register, settings: Record<string, string>): Entry[] {
  const active = FILTERS.filter(({ name }) => settings[name]);
  return register.search
    .find(settings.search)
    .filter((entry) => active.every(({ name, valuesOf }) => valuesOf(entry, register).includes(settings[name])));
}
