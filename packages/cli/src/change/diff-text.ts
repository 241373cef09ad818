import { describeComparison } from '@weft-lang/model';
import type { Change, FieldChange } from '@weft-lang/model';
import { labelOf, placeOf } from '../named.js';
import { table } from '../table.js';
import { type Colors, oneLine, printable } from '../terminal.js';
import {
  type Compared,
  describeWaiver,
  differingLines,
  fieldsToShow,
  homeOf,
  inProducts,
  isBrief,
  isEmpty,
  nearestAffected,
  placeOfWaiver,
  subjectOf,
  summaryOf,
} from './compared.js';

export function diffText(compared: Compared, colors: Colors): string {
  const { from, to = 'the work tree', changes, values, margins, verdicts, waivers, others, caveats, after } = compared;
  const range = oneLine(`from ${from} to ${to}`);
  if (isEmpty(compared)) return `No changes ${range}${caveats.length > 0 ? ', as far as Weft can see' : ''}.`;
  const section = (title: string, rows: string[][]): string[] =>
    rows.length > 0 ? [`${colors.bold(title)}\n${table(rows).replace(/^/gm, '  ')}`] : [];
  return [
    colors.bold(`Changes ${range}`),
    ...changes.map((change) => changeLines(compared, change, colors).join('\n')),
    ...section(
      'Values',
      values.map(({ name, before = 'unknown', after = 'unknown' }, i) => [
        name + inProducts(compared, values[i]),
        before,
        '→',
        after,
      ]),
    ),
    ...section(
      'Margins',
      margins.map(({ item, environment, before, after }, i) => [
        (environment ? `${item.id} in ${environment.id}` : item.id) + inProducts(compared, margins[i]),
        describeComparison(before),
        '→',
        describeComparison(after),
      ]),
    ),
    ...section(
      'Verdicts',
      verdicts.map(({ item, ...verdict }, i) => [
        item.id + inProducts(compared, verdicts[i]),
        verdict.before ?? 'none',
        '→',
        verdict.after ?? 'none',
        after.title(item) ?? '',
      ]),
    ),
    ...section(
      'Waivers',
      waivers.map(({ status, waiver }) => [
        status,
        describeWaiver(waiver),
        Object.values(placeOfWaiver(waiver)).join(':'),
        waiver.reason ?? '(no reason given)',
      ]),
    ),
    ...section(
      'Other changes',
      others.map(({ topic, subject, before = '(none)', after = '(none)' }) => [topic, subject, before, '→', after]),
    ),
    summaryOf(compared),
  ].join('\n\n');
}

function changeLines(compared: Compared, change: Change, colors: Colors): string[] {
  const { status, entity, before, renamed, moved } = change;
  const { kind, name, title } = subjectOf(compared, change);
  const word = (status === 'added' ? colors.green : status === 'removed' ? colors.red : colors.yellow)(status);
  const subject = `${oneLine(kind)} ${colors.bold(oneLine(name))}${title ? ` "${oneLine(title)}"` : ''}`;
  const { names, rest } = nearestAffected(compared, change);
  const details = [
    ...(renamed ? [oneLine(`renamed from ${labelOf(compared.before, before!)}`)] : []),
    ...(moved ? [oneLine(`moved from ${homeOf(compared.before, before!)} to ${homeOf(compared.after, entity)}`)] : []),
    ...fieldsToShow(compared, change).flatMap((field) => fieldLines(field, colors)),
    ...(names.length > 0 ? [oneLine(`affects ${names.join(', ')}${rest}`)] : []),
  ];
  return [
    `${word} ${subject}${oneLine(inProducts(compared, change))}  ${colors.dim(oneLine(placeOf(entity)))}`,
    ...details.map((line) => `  ${line}`),
  ];
}

function fieldLines({ name, before, after, computed }: FieldChange, colors: Colors): string[] {
  const label = oneLine(`${name}${computed ? ' (computed)' : ''}:`);
  if (isBrief(before, after)) return [`${label} ${oneLine(`${before ?? '(none)'} → ${after ?? '(none)'}`)}`];
  const [old, fresh] = differingLines(before, after);
  return [
    label,
    ...old.map((line) => colors.red(printable(`  - ${line}`))),
    ...fresh.map((line) => colors.green(printable(`  + ${line}`))),
  ];
}
