import {
  changeTargets,
  FileEdits,
  GROUPED,
  piecesOf,
  type Writer,
  writePieces,
} from '@weft-lang/exchange/internal/editing';
import type { Expression, Item, Project, ProjectFile } from '@weft-lang/model';
import { Refusal } from '../rename/refusal.js';
import { cellsOf, conditionOf, shownTarget } from './cells.js';
import { elementOf, inputsOf, labelOf, nameOf } from './columns.js';
import type { CellChange, TableCell } from './protocol.js';
import { rowName } from './row-keys.js';
import { typedTargets } from './typed-targets.js';
import { retyped } from './typed-text.js';
import { typedValue } from './typed-value.js';

export type ItemChange = Omit<CellChange, 'row'> & { item: Item };

/** Gives cells other values. Each cell may be set once. */
export class CellSetter {
  readonly remarks: string[] = [];
  readonly edits: FileEdits;
  private readonly inputs = new Map<string, ReturnType<typeof inputsOf>>();
  private readonly done = new Set<string>();

  constructor(
    private readonly project: Project,
    file: ProjectFile,
    private readonly isPasted: boolean,
  ) {
    this.edits = new FileEdits(file);
  }

  set(change: ItemChange): void {
    const { item, column, value, was } = change;
    const cell = cellsOf(this.project, item)[column] ?? { text: '' };
    const { text, source = text } = cell;
    if (was !== undefined && was !== source) throw this.refusal(change, 'It has changed meanwhile.');
    const place = `${item.fact.start} ${column}`;
    if (this.done.has(place)) throw this.refusal(change, 'It was given two values.');
    this.done.add(place);
    if (value === source || (this.isPasted && value === text)) return;
    const reason = this.whyLocked(change, cell);
    if (reason) throw this.refusal(change, reason);
    this.write(change);
  }

  private whyLocked({ item, column }: ItemChange, { locked, text }: TableCell): string | undefined {
    const kind = item.fact.kind.text;
    if (!this.inputs.has(kind)) this.inputs.set(kind, inputsOf(this.project, item));
    if (column === 'id') return 'An ID is renamed by itself, since its uses must follow.';
    if (column === 'verdict') return 'Weft works it out.';
    if (locked) return `${locked} Change it in the text.`;
    if (this.inputs.get(kind)![column]) return undefined;
    return text || column.startsWith('member:') ? 'Change it in the text.' : `An item of the kind ${kind} has none.`;
  }

  private write(change: ItemChange): void {
    const { project, edits } = this;
    const { item, column, value } = change;
    if (column === 'title') return edits.setTitle(item.fact, this.wording(change, item.fact.title));
    const name = nameOf(column);
    const attribute = project.allowedAttributes(item).get(name);
    const written = item.fact.attributes?.find((one) => one.name.text === name)?.value;
    if (!attribute || attribute.targets) {
      const targets = typedTargets(project, item, name, value);
      const hasLinks = project.linksFrom(item).some(({ type }) => type === name);
      // What stands there is no name at all, as in `owner: "Ann"`.
      if (attribute && written && !hasLinks) {
        const [source, isOne] = [targets.added.join(', '), targets.added.length === 1];
        return edits.setAttribute(item.fact, name, source ? () => (isOne ? source : `[${source}]`) : undefined);
      }
      const conditional = targets.removed.filter(conditionOf).map(shownTarget);
      if (conditional.length > 0) this.remarks.push(`${this.nameOf(change)} no longer has ${conditional.join(', ')}.`);
      if (targets.removed.length + targets.added.length > 0) changeTargets(project, item, name, targets, edits);
    } else if (attribute.type.form === 'text') {
      edits.setAttribute(item.fact, name, this.wording(change, written));
    } else {
      const isFigure = ['quantity', 'integer'].includes(elementOf(attribute.type).form);
      const [figure] = (this.isPasted && isFigure && GROUPED.exec(String(value))) || [];
      if (figure)
        this.remarks.push(
          `In ${this.nameOf(change)}, ${figure} means ${Number(figure)}, not ${figure.replace('.', '')}.`,
        );
      const source = typedValue(project, attribute.type, value);
      edits.setAttribute(item.fact, name, source === undefined ? undefined : () => source);
    }
  }

  private wording(change: ItemChange, written: Expression | undefined): Writer | undefined {
    const { item } = change;
    const wording = [change.value].flat().join('\n');
    const before = written?.form === 'text' ? piecesOf(this.project, item, written) : [];
    const { pieces, lost } = retyped(before, wording, this.isPasted);
    // The figure in the prose is then no longer the figure that is checked.
    const values = lost.flatMap(({ source }) => (source!.startsWith('{{') ? source : []));
    if (values.length > 0)
      this.remarks.push(
        `${this.nameOf(change)} no longer has ${values.join(', ')}. The checks still use the named value, ` +
          'not a figure in the text. To change what is checked, undo this and change the value where it is declared.',
      );
    return wording ? writePieces(pieces, written && item.file.text.slice(written.start, written.end)) : undefined;
  }

  private refusal(change: ItemChange, reason: string): Refusal {
    return new Refusal(`${this.nameOf(change)} cannot be set, so nothing was changed. ${reason}`);
  }

  private nameOf({ item, column }: ItemChange): string {
    return `"${labelOf(column)}" of ${rowName(this.project, item)}`;
  }
}
