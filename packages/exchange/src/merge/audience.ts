import { join, posix } from 'node:path';
import type { Item, Project } from '@weft-lang/model';
import { answerTo, type DeliveryAnswer } from '../export/answer.js';
import type { Import } from '../export/imports.js';
import type { Selection } from '../export/selection.js';

/** Nothing, unless the deliveries are those of one folder. */
export function answerFor(deliveries: Import[], project: Project, root: string): DeliveryAnswer | undefined {
  if (new Set(deliveries.map(({ folder }) => folder)).size !== 1) return undefined;
  const [{ folder, record }] = deliveries;
  const address = deliveries.length > 1 ? folder : posix.join(folder, `${record.name}.defs`);
  return answerTo({ project, root, delivery: join(root, address) });
}

/** The partner who got an answer, told by the items that it surely had. Their IDs mean nothing outside that answer. */
export class Audience {
  private readonly senders: Import[];
  private answer?: DeliveryAnswer;

  constructor(
    items: Item[],
    private readonly whole: Selection,
  ) {
    this.senders = [...new Set(items.flatMap((item) => whole.senderOf(item) ?? []))];
  }

  knows(item: Item): boolean {
    const { partner, project, root } = this.whole;
    this.answer ??= partner ?? answerFor(this.senders, project, root);
    return this.answer?.holds(item) ?? false;
  }

  isOthers(item: Item): boolean {
    const from = this.whole.senderOf(item);
    return from !== undefined && this.senders.length > 0 && !this.senders.some(({ folder }) => folder === from.folder);
  }
}
