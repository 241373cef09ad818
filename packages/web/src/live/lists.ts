import { grouped } from '@weft-lang/model/prose';
import { type Child, fill, h } from '../dom.js';
import { follow } from '../server/follow.js';
import { moveAmongButtons } from '../shell/dialog.js';
import type { Page } from '../shell/view.js';
import { type Place, type ProblemRow, PROBLEMS, type Rows, type VerdictRow, VERDICTS } from '../worker/messages.js';
import { isSeen, type Pane } from './panel.js';

const STEP = 200;

export function problemsPane(page: Page): Pane {
  return listPane<ProblemRow>(page, 'Problems', PROBLEMS, 'Weft finds no problem in this project.', (row) => [
    h('span', { class: `badge ${row.severity}` }, row.severity),
    h(
      'span',
      {},
      h('span', { class: 'message' }, row.message),
      row.hint && h('span', { class: 'quiet' }, row.hint),
      h(
        'span',
        { class: 'place' },
        [`${row.path}:${row.range.start.line + 1}`, row.code, row.products?.join(', ')].filter(Boolean).join(' · '),
      ),
    ),
  ]);
}

export function verdictsPane(page: Page): Pane {
  return listPane<VerdictRow>(page, 'Verdicts', VERDICTS, 'This project has nothing to judge yet.', (row) => [
    h('span', { class: `badge ${row.verdict}` }, row.verdict),
    h(
      'span',
      {},
      h('span', {}, h('span', { class: 'id' }, row.id), ' ', row.title, ' ', h('span', { class: 'tag' }, row.kind)),
      row.reasons.slice(0, 3).map((reason) => h('span', { class: 'quiet' }, reason)),
    ),
  ]);
}

/** A list with a filter, in which each row leads to its place in the text. */
function listPane<Row extends Place>(
  page: Page,
  label: string,
  method: string,
  none: string,
  draw: (row: Row) => Child,
): Pane {
  const name = `Filter the ${label.toLowerCase()}`;
  const filter = h('input', { type: 'search', 'aria-label': name, placeholder: name, oninput: () => update() });
  const list = h('div', { class: 'rows scrolls', role: 'region', 'aria-label': label, onkeydown: moveAmongButtons });
  const element = h('div', { class: 'pane' }, h('div', { class: 'tools' }, filter), list);
  let most = STEP;
  const showMore = (): void => {
    most *= 2;
    update();
  };

  const update: () => void = follow<Rows<Row>>(page, {
    element: list,
    ask: () => (isSeen(element) ? page.server.request(method, { filter: filter.value, most }) : undefined),
    show(answer) {
      const { rows = [], total = 0 } = answer ?? {};
      fill(
        list,
        rows.map((row) => h('button', { class: 'row', onclick: () => page.open(row.path, row.range) }, draw(row))),
        total === 0 && h('p', { class: 'quiet' }, filter.value ? 'Nothing matches the filter.' : none),
        total > rows.length && h('button', { class: 'more', onclick: showMore }, `Show more of the ${grouped(total)}`),
      );
    },
  });
  return { label, element, update };
}
