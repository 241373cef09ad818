import { describeComparison } from '@weft-lang/model';
import type { Change, FieldChange } from '@weft-lang/model';
import { counted } from '@weft-lang/model/prose';
import { labelOf, placeOf } from '../named.js';
import { oneLine } from '../terminal.js';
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
  subjectOf,
  summaryOf,
} from './compared.js';

/** GitHub refuses a comment of more than 65,536 characters. */
const ROOM = { table: 6_000, changes: 30_000, text: 1000 };

/** What a reviewer must not miss comes first. */
export function diffMarkdown(compared: Compared): string {
  const { from, to, changes, values, margins, verdicts, waivers, others, caveats, after } = compared;
  const heading = `### Weft: changes from ${code(from)} to ${to === undefined ? 'the work tree' : code(to)}`;
  const table = (title: string, head: string[], rows: string[][]): string[] => {
    const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
    const top = `#### ${title}\n\n${line(head)}\n${line(head.map(() => '---'))}`;
    return rows.length > 0 ? [`${top}\n${fitted(rows.map(line), ROOM.table, 'row')}`] : [];
  };
  const where = (entry: object): string => productsNote(compared, entry);
  const entries = changes.map((change) => changeEntry(compared, change));
  return [
    heading,
    isEmpty(compared) ? 'No changes.' : summaryOf(compared),
    ...caveats.map((caveat) => `> ${prose(caveat)}`),
    ...table(
      'Verdicts',
      ['Item', 'Before', 'After'],
      verdicts.map(({ item, ...verdict }, i) => [
        `${code(item.id)} ${prose(after.title(item) ?? '')}`.trimEnd() + where(verdicts[i]),
        verdict.before ?? 'none',
        `**${verdict.after ?? 'none'}**`,
      ]),
    ),
    ...table(
      'Waivers',
      ['Waiver', 'Change', 'Reason'],
      waivers.map(({ status, waiver }) => [
        prose(describeWaiver(waiver)),
        `**${status}**`,
        waiver.reason === undefined ? '_none given_' : prose(waiver.reason),
      ]),
    ),
    ...table(
      'Margins',
      ['Item', 'Before', 'After'],
      margins.map(({ item, environment, before, after }, i) => [
        code(item.id) + (environment ? ` in ${code(environment.id)}` : '') + where(margins[i]),
        prose(describeComparison(before)),
        prose(describeComparison(after)),
      ]),
    ),
    ...table(
      'Values',
      ['Value', 'Before', 'After'],
      values.map(({ name, before = 'unknown', after = 'unknown' }, i) => [
        code(name) + where(values[i]),
        prose(before),
        prose(after),
      ]),
    ),
    ...table(
      'Other changes',
      ['Subject', 'Before', 'After'],
      others.map(({ topic, subject, before = 'none', after = 'none' }) => [
        `${topic} ${code(subject)}`,
        prose(before),
        prose(after),
      ]),
    ),
    ...(entries.length > 0 ? [`#### Changes\n\n${fitted(entries, ROOM.changes, 'change')}`] : []),
  ].join('\n\n');
}

function productsNote(compared: Compared, entry: object): string {
  const note = inProducts(compared, entry);
  return note && ` ${prose(note.trim())}`;
}

function fitted(entries: string[], room: number, noun: string): string {
  let used = 0;
  const shown = entries.filter((entry) => (used += entry.length + 1) <= room);
  const left = entries.length - shown.length;
  return (
    shown.join('\n') + (left > 0 ? `\n\n${counted(left, `more ${noun}`)} did not fit. \`weft diff\` lists all.` : '')
  );
}

function changeEntry(compared: Compared, change: Change): string {
  const { status, entity, before, renamed, moved } = change;
  const { kind, name, title } = subjectOf(compared, change);
  const { names, rest } = nearestAffected(compared, change);
  const details = [
    ...(renamed ? [`- renamed from ${code(labelOf(compared.before, before!))}`] : []),
    ...(moved
      ? [`- moved from ${code(homeOf(compared.before, before!))} to ${code(homeOf(compared.after, entity))}`]
      : []),
    ...fieldsToShow(compared, change).flatMap(fieldLines),
    ...(names.length > 0 ? [`- affects ${names.map(code).join(', ')}${rest}`] : []),
  ];
  const subject = [prose(kind), code(name), ...(title ? [prose(title)] : []), `(${code(placeOf(entity))})`].join(' ');
  return [`- **${status}** ${subject}${productsNote(compared, change)}`, ...details.map((line) => `  ${line}`)].join(
    '\n',
  );
}

function fieldLines({ name, before, after, computed }: FieldChange): string[] {
  const label = `- ${code(name)}${computed ? ' (computed)' : ''}:`;
  const shown = (text: string | undefined): string => (text ? prose(text) : '_none_');
  if (isBrief(before, after)) return [`${label} ${shown(before)} → ${shown(after)}`];
  const [old, fresh] = differingLines(before, after).map((lines) => lines.join(' '));
  return [label, ...(old ? [`  - was: ${prose(old)}`] : []), ...(fresh ? [`  - now: ${prose(fresh)}`] : [])];
}

function clipped(text: string): string {
  const line = oneLine(text).trim();
  return line.length > ROOM.text ? `${line.slice(0, ROOM.text).replace(/[\uD800-\uDBFF]$/, '')}…` : line;
}

/** A code span, or an element where a span could be ended early by a backtick or by a table's bar. */
function code(text: string): string {
  const line = clipped(text);
  if (line && !/[`|\\<>[\]&]/.test(line)) return `\`${line}\``;
  return `<code>${line.replace(/[!-/:-@[-`{-~]/g, (character) => `&#${character.charCodeAt(0)};`)}</code>`;
}

/** Escapes do not stop a forge from making links of `@name`, `#12`, `:emoji:` and addresses. Only code does. */
function prose(text: string): string {
  return clipped(text).replace(/\S+/g, (word) =>
    /@|[#!]\d|GH-\d|:\S|www\./i.test(word)
      ? code(word)
      : word.replace(/[\\`*_[\]~|$]/g, '\\$&').replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`),
  );
}
