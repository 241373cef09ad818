import { groupBy } from '@weft-lang/model/multimap';
import { STATUSES } from '../delivery/declarations.js';
import { type Entry, valueOf } from '../delivery/delivery.js';
import { nameIn, type Value } from '../delivery/value.js';
import { toPlain } from '../markdown/plain.js';
import type { Lookup } from './import-map.js';
import { type Attribute, enumIn, type Mapping } from './mapping.js';

/** The attribute that holds an entry's status in the other tool. Beside a project's own items, its name has a prefix. */
export function statusOf({ values }: Entry, mapping: Mapping): [name: string, label: string] | undefined {
  const holders = values.filter(([name]) => mapping.labelOf(name) === 'status');
  const [name, value] = holders.find(([each]) => each !== 'status') ?? holders[0] ?? [];
  const label = labelIn(value);
  return label === undefined ? undefined : [name!, label];
}

export function labelIn(value: Value | undefined): string | undefined {
  return typeof value === 'string' ? toPlain(value) : nameIn(value);
}

/** What has become of the other tool's statuses. */
export interface StatusWords {
  /** The labels of the delivery that have another word now. */
  translated: [label: string, status: string][];
  /** The attributes that held them, and whose values now stand under `status`. */
  fields: Attribute[];
  /** For any label, also one that the delivery does not have. */
  meaningOf(label: string): string;
}

/** Makes the other tool's statuses Weft's own, so that `draft` and `dropped` count. */
export function mapStatuses(mapping: Mapping, statuses: Lookup<string>): StatusWords {
  const translated = new Map<string, string>();
  const meaningOf = (label: string): string =>
    statuses.get(label) ?? STATUSES.find((each) => each === label.toLowerCase()) ?? label;
  const translate = (label: string): string => {
    const status = meaningOf(label);
    if (status !== label) translated.set(label, status);
    return status;
  };
  // A dropped heading would take the live items under it along.
  const items = mapping.entries.filter(({ kind }) => kind !== 'section');
  const fields = new Set<Attribute>();
  for (const [kind, ofKind] of groupBy(items, (entry) => entry.kind)) {
    const field = [...mapping.attributesOf(kind).values()].find(({ name }) => mapping.labelOf(name) === 'status');
    const choices = mapping.definitions.enums.find(({ name }) => name === enumIn(field?.type ?? ''));
    if (field && (field.type.endsWith('[]') || (field.type !== 'Text' && !choices))) continue;
    if (field && field.name !== 'status' && mapping.reading.declarations.addedHere.has('status')) {
      mapping.reading.remarks.add(
        "You have given these items a status of your own, so the delivery's counts for nothing",
        field.name,
      );
      continue;
    }
    const valueFor = (label: string): Value => (field?.type === 'Text' ? translate(label) : { name: translate(label) });
    for (const entry of ofKind) setStatus(entry, field?.name ?? 'status', valueFor);
    if (!field) continue;
    fields.add(field);
    const fallback = labelIn(field.default);
    const literals = choices?.literals.map(translate);
    if (fallback !== undefined && field.on !== 'section') field.default = valueFor(fallback);
    if (choices) choices.literals = [...new Set([...choices.literals, ...literals!, 'dropped'])];
    if (field.name === 'status') continue;
    mapping.reading.delivery.alsoShownAs?.(field.name, 'status');
    const isBuiltIn = literals?.every((each) => STATUSES.includes(each)) && fallback === undefined;
    if (isBuiltIn && !mapping.reading.surroundings.declares('status', mapping.lineOf(kind))) continue;
    const own = mapping.ownKind(kind) ? kind : mapping.kindApart(kind);
    mapping.declare({ ...field, name: 'status' }, own);
    for (const entry of ofKind) entry.kind = own;
  }
  mapping.undeclare((attribute) => fields.has(attribute) && attribute.name !== 'status');
  dropTranslated(mapping, translated);
  return { translated: [...translated], fields: [...fields], meaningOf };
}

function setStatus(entry: Entry, name: string, valueFor: (label: string) => Value): void {
  const delivered = valueOf(entry, name);
  const label = labelIn(delivered);
  const meant = entry.withdrawn ? 'dropped' : label;
  const isKept = meant === undefined || labelIn(valueFor(meant)) === label;
  const status = isKept ? delivered : valueFor(meant);
  if (status === undefined) return;
  if (!isKept && delivered !== undefined) (entry.hidden ??= []).push(['status', delivered]);
  const isStatus = ([each]: Entry['values'][number]): boolean => each === name || each === 'status';
  const place = entry.values.findIndex(isStatus);
  entry.values = entry.values.filter((pair) => !isStatus(pair)).toSpliced(place, 0, ['status', status]);
}

/** `status: Rejected` would look dropped and count as live, so the enum no longer offers it. */
function dropTranslated(mapping: Mapping, translated: Map<string, string>): void {
  const { definitions, reading, entries } = mapping;
  const isStatus = ({ name }: Attribute): boolean => mapping.labelOf(name) === 'status';
  const fields = definitions.attributes.filter(isStatus);
  const kept = new Set([
    ...[...reading.delivery.documents, ...entries].flatMap(({ values }) =>
      values.flatMap(([name, value]) => (mapping.labelOf(name) === 'status' ? [value].flat().map(nameIn) : [])),
    ),
    ...fields.map((field) => nameIn(field.default)),
  ]);
  for (const choices of definitions.enums.filter(({ name }) => fields.some(({ type }) => enumIn(type) === name)))
    choices.literals = choices.literals.filter((literal) => !translated.has(literal) || kept.has(literal));
}
