import { fill, h } from '../dom.js';
import type { Page } from '../shell/view.js';
import type { Signal } from '../signal.js';
import type { Summary } from '../worker/messages.js';

/** Picks the product that the totals and the results are for. It shows only in a project that has products. */
export function productChoice({ server }: Page, summed: Signal<Summary>): HTMLElement {
  const choice: HTMLSelectElement = h('select', {
    'aria-label': 'Product',
    hidden: true,
    onchange: () => server.pick(choice.value || undefined),
  });
  let drawn = '';
  summed.listen(({ products, product = '' }) => {
    choice.hidden = products.length === 0;
    if (drawn !== JSON.stringify(products)) {
      const options = products.map(({ name, title }) =>
        h('option', { value: name }, title ? `${name}: ${title}` : name),
      );
      fill(choice, h('option', { value: '' }, 'All products'), options);
    }
    drawn = JSON.stringify(products);
    choice.value = product;
  });
  return choice;
}
