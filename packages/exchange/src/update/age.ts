import { WeftError } from '@weft-lang/workspace';
import { entriesOf, type ImportRecord, type Receipt } from '../delivery/record.js';
import { timeOf } from '../reqif/change-times.js';
import { byId, type Reqif } from '../reqif/model.js';
import { some } from '../wording.js';
import type { Plan } from './plan-import.js';

/** Enough to know a file that is picked by mistake, and few enough to keep the record small. */
const MOST_RECEIPTS = 50;

/** The files that a folder has taken, with this one last. The same file again adds nothing. */
export function withReceipt(earlier: ImportRecord | undefined, receipt: Receipt): Receipt[] {
  const receipts = earlier?.receipts ?? [];
  if (receipts.at(-1)?.hash === receipt.hash) return receipts;
  return [...receipts.filter(({ hash }) => hash !== receipt.hash), receipt].slice(-MOST_RECEIPTS);
}

/** Refuses a file that would take an import back to an earlier state. */
export function demandNotOlder(plan: Plan, receipt: Receipt): void {
  const sign = plan.earlier && signOfAge(plan, plan.earlier, receipt);
  if (!sign) return;
  throw new WeftError(
    `it is older than the delivery that was imported last: ${sign}`,
    'Nothing was changed. To go back to it, add --force; with --dry-run as well, you first see what would change.',
  );
}

function signOfAge({ delivery, answers }: Plan, earlier: ImportRecord, receipt: Receipt): string | undefined {
  const last = earlier.receipts.at(-1);
  if (last?.hash === receipt.hash) return undefined;
  // A file that is kept under one name may well change back.
  const again = earlier.receipts.find(({ hash }) => hash === receipt.hash);
  if (again && last!.file !== receipt.file)
    return `this file was imported${again.file === receipt.file ? '' : `, as ${again.file},`} before ${last!.file}`;

  const { older, newer } =
    earlier.format === 'reqif' ? compareObjects(delivery.origin as Reqif, earlier.origin as Reqif) : NO_OBJECTS;
  // A file that goes on from a further answer has the times that this answer gave to its objects.
  const goesOn = newer > 0 && answers?.some((id) => !earlier.receipts.some((each) => each.answers?.includes(id)));
  if (older.size > 0 && !goesOn) {
    const ids = entriesOf(delivery.documents).flatMap(({ key, id }) => (older.has(key) ? (id ?? key) : []));
    return `it has an earlier version of ${some(ids, 4)}`;
  }
  // An answer from Weft is dated by the project's files, which says nothing of the order of the partner's deliveries.
  const dated = earlier.receipts.findLast(({ made, byWeft }) => made && byWeft === receipt.byWeft);
  if (newer > 0 || !dated || !(timeOf(receipt.made) < timeOf(dated.made))) return undefined;
  return `it was made on ${shown(receipt.made!)}, and ${dated.file} on ${shown(dated.made!)}`;
}

const NO_OBJECTS = { older: new Set<string>(), newer: 0 };

function compareObjects(now: Reqif, before: Reqif): typeof NO_OBJECTS {
  if (before.tool === 'Weft' && now.tool !== 'Weft') return NO_OBJECTS;
  const earlier = byId(before.objects);
  const older = new Set<string>();
  let newer = 0;
  for (const { id, changed, values } of now.objects) {
    const was = earlier.get(id);
    const gap = timeOf(changed) - timeOf(was?.changed);
    if (gap > 0) newer++;
    else if (gap < 0 && JSON.stringify(values) !== JSON.stringify(was!.values)) older.add(id);
  }
  return { older, newer };
}

function shown(time: string): string {
  return `${new Date(timeOf(time)).toISOString().slice(0, 19).replace('T', ' at ')} UTC`;
}
