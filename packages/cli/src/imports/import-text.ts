import type { ImportReport, MergeReport } from '@weft-lang/exchange';
import { counted } from '@weft-lang/model/prose';

type Changes = MergeReport['changes'];

const MOST_LISTED = 200;

export function describeImport(report: ImportReport, folder: string, isDry = false): string[] {
  const { choices, remarks, files, changes } = report;
  const contents = contentsOf(report).join(', ');
  const lines = [...choices.map((choice) => `  ${choice}`), ...notes(remarks)];
  if (!changes) {
    const written =
      files.length > 6 ? counted(files.length, 'file') : files.map((path) => path.split('/').at(-1)).join(', ');
    return [`${isDry ? 'Would import' : 'Imported'} ${contents} into ${folder}${written && `: ${written}`}`, ...lines];
  }
  const { added, changed, removed } = changes;
  const totals = `${added.length} added, ${changed.length} changed, ${removed.length} removed`;
  const summary =
    files.length + changed.length + removed.length === 0
      ? `${folder} is up to date: ${totals}`
      : `${isDry ? 'Would update' : 'Updated'} ${folder}: ${totals}`;
  return [`Read ${contents}`, ...lines, ...describeChanges(changes, summary, isDry)];
}

function contentsOf({ items, options, links, externalLinks, attachments }: ImportReport): string[] {
  const some = (count: number, noun: string): string[] => (count > 0 ? [counted(count, noun)] : []);
  if (options !== undefined) return [...some(options, 'option'), ...some(items, 'product')];
  return [
    counted(items, 'item'),
    counted(links, 'link') + (externalLinks > 0 ? ` (${externalLinks} external)` : ''),
    ...some(attachments, 'attachment'),
  ];
}

export function describeMerge({ items, remarks, files, changes }: MergeReport, isDry = false): string[] {
  const totals = `${changes.added.length} added, ${changes.changed.length} changed`;
  const summary =
    files.length === 0
      ? `The project is up to date: ${totals}`
      : `${isDry ? 'Would merge' : 'Merged'} into ${counted(files.length, 'file')}: ${totals}`;
  return [`Read ${counted(items, 'item')}`, ...notes(remarks), ...describeChanges(changes, summary, isDry)];
}

function notes(remarks: string[]): string[] {
  return remarks.map((remark) => `note: ${remark}`);
}

function describeChanges({ added, changed, removed, conflicts }: Changes, summary: string, isDry: boolean): string[] {
  const listed = (label: string, subjects: string[], most = MOST_LISTED): string[] => [
    ...subjects.slice(0, most).map((subject) => `${label.padEnd(9)}${subject}`),
    ...(subjects.length > most ? [`${label.padEnd(9)}and ${subjects.length - most} more`] : []),
  ];
  const advice = isDry ? 'would be left to settle.' : 'to settle: search the files for "import conflict".';
  return [
    ...listed('added', added),
    ...listed(
      'changed',
      changed.map(({ id, what }) => `${id}: ${what.join(', ')}`),
    ),
    ...listed('removed', removed),
    ...listed(
      'conflict',
      conflicts.map(({ id, message }) => `${id}: ${message}`),
      Infinity,
    ),
    summary,
    ...(conflicts.length > 0 ? [`${counted(conflicts.length, 'conflict')} ${advice}`] : []),
  ];
}
