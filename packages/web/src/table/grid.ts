import { fill, h } from '../dom.js';
import { cellId, headElement, rowElement, widthsOf } from './row-element.js';
import { RowHeights } from './row-heights.js';
import { HEAD, type Sheet } from './sheet.js';

/** How far beyond the view rows are drawn, in pixels, so that a quick scroll shows no gap. */
const MARGIN = 400;

/** Draws the rows of a sheet that are in view. */
export class Grid {
  private readonly head = h('div', { role: 'rowgroup', class: 'sheet-head' });
  private readonly body = h('div', { role: 'rowgroup', class: 'sheet-body' });
  /** It keeps the focus, and names the cell of the cursor to a screen reader. */
  readonly element = h('div', { role: 'grid', tabindex: 0, 'aria-multiselectable': 'true' }, this.head, this.body);
  readonly scroller = h('div', { class: 'sheet' }, this.element);
  private readonly drawn = new Map<number, HTMLElement>();
  private heights = new RowHeights();
  private sheet: Sheet | undefined;

  constructor() {
    this.scroller.addEventListener('scroll', () => this.draw(), { passive: true });
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(this.scroller);
  }

  get rowsInView(): number {
    const { scrollTop, clientHeight } = this.scroller;
    return Math.max(1, this.heights.rowAt(scrollTop + clientHeight) - this.heights.rowAt(scrollTop) - 1);
  }

  get cursorElement(): HTMLElement {
    return this.element.querySelector(`#${cellId(this.sheet!.cursor)}`)!;
  }

  /** Draws all anew. */
  show(sheet: Sheet): void {
    if (sheet !== this.sheet) {
      this.heights = new RowHeights();
      this.scroller.scrollTo(0, 0);
    }
    this.sheet = sheet;
    this.heights.use(sheet.rows);
    const widths = widthsOf(sheet);
    const tracks = widths.map((width, index) =>
      sheet.columns[index].key === 'attribute:text' ? `minmax(${width}rem, 1fr)` : `${width}rem`,
    );
    this.element.style.setProperty('--columns', tracks.join(' '));
    this.element.style.setProperty('--first-column', `${widths[0]}rem`);
    this.element.style.minWidth = `${widths.reduce((sum, width) => sum + width, 0)}rem`;
    this.element.ariaLabel = sheet.path;
    this.element.ariaRowCount = String(sheet.rows.length + 2);
    fill(this.head, headElement(sheet));
    fill(this.body);
    this.drawn.clear();
    this.draw();
  }

  /** Scrolls no further than it takes to show the cursor. */
  reveal(): void {
    const { scroller, sheet } = this;
    // The rows that come into view have their true heights only once they are drawn.
    for (let round = 0; round < 3; round++) {
      this.draw();
      const cell = this.cursorElement.getBoundingClientRect();
      const view = scroller.getBoundingClientRect();
      const frozen = [...this.head.firstElementChild!.children].filter(
        (one) => getComputedStyle(one).position === 'sticky',
      );
      const corner = frozen.at(-1)!.getBoundingClientRect();
      const shift = (before: number, after: number): number =>
        before < 0 ? before : Math.max(0, Math.min(after, before));
      const down = shift(cell.top - corner.bottom, cell.bottom - view.top - scroller.clientHeight);
      const right = shift(cell.left - corner.right, cell.right - view.left - scroller.clientWidth);
      const [x, y] = [
        sheet!.cursor.column < frozen.length ? -scroller.scrollLeft : right,
        sheet!.cursor.row === HEAD ? 0 : down,
      ];
      if (Math.abs(x) < 1 && Math.abs(y) < 1) return;
      scroller.scrollBy(x, y);
    }
    this.draw();
  }

  draw(): void {
    const { sheet, scroller, heights, drawn } = this;
    if (!sheet || scroller.clientHeight === 0) return;
    const { scrollTop, clientHeight } = scroller;
    const [first, last] = [scrollTop - MARGIN, scrollTop + clientHeight + MARGIN].map((at) => heights.rowAt(at));
    const wanted = new Set(Array.from({ length: last - first + 1 }, (_, step) => first + step));
    if (sheet.cursor.row !== HEAD) wanted.add(sheet.cursor.row);
    for (const [index, row] of drawn) if (!wanted.has(index) && drawn.delete(index)) row.remove();
    const fresh = [...wanted].filter((index) => !drawn.has(index));
    for (const index of fresh) {
      const next = drawn.get(Math.min(...[...drawn.keys()].filter((other) => other > index)));
      drawn.set(index, this.body.insertBefore(rowElement(sheet, index), next ?? null));
    }
    this.markSelection(sheet);

    // What is in view stands still, whatever the rows above it turn out to measure.
    const steady = heights.rowAt(scrollTop);
    const before = heights.topOf(steady);
    for (const [index, row] of drawn) heights.note(index, row.offsetHeight);
    for (const [index, row] of drawn) row.style.top = `${heights.topOf(index)}px`;
    this.body.style.height = `${heights.topOf(sheet.rows.length + 1)}px`;
    if (heights.topOf(steady) !== before) scroller.scrollTop = scrollTop + heights.topOf(steady) - before;
    if (fresh.length > 0 && heights.rowAt(scroller.scrollTop + clientHeight) > last) this.draw();
  }

  private markSelection({ selection: { top, bottom, left, right }, cursor }: Sheet): void {
    for (const [row, element] of [[HEAD, this.head.firstElementChild!] as const, ...this.drawn]) {
      [...element.children].forEach((cell, column) => {
        const isSelected = String(row >= top && row <= bottom && column >= left && column <= right);
        if (cell.ariaSelected !== isSelected) cell.ariaSelected = isSelected;
        cell.classList.toggle('cursor', row === cursor.row && column === cursor.column);
      });
    }
    this.element.setAttribute('aria-activedescendant', cellId(cursor));
  }
}
