import type { Item, Project } from '@weft-lang/model';
import { WeftError } from '@weft-lang/workspace';
import { isReserved } from '../delivery/declarations.js';
import type { DeliveryAnswer } from '../export/answer.js';
import type { Import } from '../export/imports.js';
import { attributesOf, columnsOf } from '../export/ownership.js';
import { readSharedNames } from '../export/shared.js';
import { answerFor } from './audience.js';
import { linkDefinitions } from '../editing/links.js';
import type { Matching } from './matching.js';
import { DESCRIBING, type ReturnedFile, SOURCE_FILE } from './returned-file.js';

/**
 * Who has edited a returned file: the partner whose delivery it answers, or else a reviewer of a plain export. An answer
 * holds all values of the partner's attributes, so nobody's new column may join an attribute of somebody else.
 */
export class Author {
  readonly isPartner: boolean;
  /** The column behind each attribute that has been named for a new one. */
  readonly columns = new Map<string, string>();
  private readonly deliveries: Import[];
  private readonly root: string;
  private readonly known: Map<string, string>;
  private readonly links: Set<string>;
  private readonly open: Set<string>;
  /** The attributes of other partners and, for a partner, the project's too. */
  private readonly foreign: Set<string>;

  /** `matching` is with the project as it was before the merge. */
  constructor(matching: Matching, sent?: ReturnedFile) {
    const { matches, whole } = matching;
    const { project, root, imports } = whole;
    const senders = [...new Set(matches.flatMap(({ item }) => (item && whole.senderOf(item)) ?? []))];
    const own = matches.flatMap(({ stamp }) => stamp ?? []);
    const stamps = own.length > 0 ? own : (sent?.rows.flatMap((row) => row.stamps.at(-1) ?? []) ?? []);
    this.root = root;
    this.links = new Set(linkDefinitions(project).map(({ name }) => name));
    this.isPartner = stamps.length > 0 ? stamps.some(({ isAnswer }) => isAnswer) : looksLikeAnswer(matching, senders);
    this.deliveries = this.isPartner ? senders : [];
    const folders = [...new Set(this.deliveries.map(({ folder }) => folder))];
    if (folders.length > 1)
      throw new WeftError(
        `it has items of ${folders.join(' and ')}, so Weft cannot tell whose edits these are`,
        "Nothing was changed. Merge each partner's answer on its own.",
      );
    this.known = new Map(this.deliveries.flatMap((from) => columnsOf(root, from)));
    this.open = new Set(
      this.deliveries.flatMap((from) => [...attributesOf(root, from), ...readSharedNames(root, from)]),
    );
    this.foreign = new Set(this.isPartner ? attributeNames(project) : []);
    for (const name of imports.flatMap((from) => attributesOf(root, from))) this.foreign.add(name);
  }

  /** The package of the partner's items. Absent for a reviewer. */
  get scope(): string | undefined {
    return this.deliveries.length > 0 ? (this.deliveries[0].record.package ?? '') : undefined;
  }

  /** What this partner may see of a project. */
  answerIn(project: Project): DeliveryAnswer | undefined {
    return answerFor(this.deliveries, project, this.root);
  }

  /** The attribute for a column that the export had no value in. `isColumn` tells the other columns of the file. */
  attributeFor(column: string, item: Item, { whole }: Matching, isColumn: (name: string) => boolean): string {
    if (/^(title|text|uid)$/.test(column) || DESCRIBING.has(column)) return column;
    const attribute = whole.project.allowedAttributes(item).get(column);
    if (!attribute && this.links.has(column)) return column;
    const isBuiltIn = attribute !== undefined && (column === 'status' || attribute.entity.file.builtIn);
    const from = whole.senderOf(item);
    const isDelivered = isBuiltIn && from !== undefined && attributesOf(this.root, from).includes(column);
    // A column "Status" that somebody adds is their status. It must not approve or drop our item.
    if (isBuiltIn && (this.isPartner ? isDelivered : !isDelivered && column === 'rationale')) return column;
    const wanted = !attribute && isReserved(column) ? `${column}_value` : column;
    const mayJoin = !isBuiltIn || column === 'rationale';
    if (mayJoin && this.open.has(wanted)) return wanted;
    const known = this.known.get(wanted);
    if (known !== undefined && known !== column && !isColumn(known)) return known;

    let name = wanted;
    const isTaken = (): boolean => this.foreign.has(name) || (name === column ? isBuiltIn : isColumn(name));
    for (let count = 1; isTaken(); count++) name = `partner_${wanted}${count > 1 ? `_${count}` : ''}`;
    this.columns.set(name, wanted);
    return name;
  }
}

function attributeNames(project: Project): string[] {
  return project.files.flatMap(({ facts }) =>
    facts.declarations.flatMap((fact) => (fact.form === 'attribute' ? fact.name.text : [])),
  );
}

/** Without stamps: it has nothing that an answer would have kept back. */
function looksLikeAnswer({ matches, whole, comparison }: Matching, senders: Import[]): boolean {
  const answer = answerFor(senders, whole.project, whole.root);
  return (
    answer !== undefined &&
    matches.every(
      ({ row, item }) => !item || (answer.holds(item) && !comparison.theirs(row, item, true).has(SOURCE_FILE)),
    )
  );
}
