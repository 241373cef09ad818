import { expect } from 'vitest';
import { openFile, openPage, textOf } from '../page.js';

export const DEFINITIONS = `const MaxMass = 90 g
enum Priority { could, should, must }
attribute priority: Priority on requirement
attribute mass: Mass on requirement
`;

/** The table of `a.req` in a project of these files, or of a file in a folder. */
export async function openTable(project, { path = 'a.req', ...settings } = {}) {
  const files = typeof project === 'string' ? project : { 'weft.json': '{}', 'd.defs': DEFINITIONS, ...project };
  const { page } = await openPage(files, settings);
  await openFile(page, path, 'Table');
  const grid = page.getByRole('grid');
  const idle = () => grid.and(page.locator('[aria-busy=false]')).waitFor();
  await idle();
  const rowOf = (id) =>
    grid.getByRole('row').filter({ has: page.locator('[role=rowheader] .value').getByText(id, { exact: true }) });
  const cell = (id, column) => rowOf(id).locator(`[data-column$="${column}"]`);
  return {
    page,
    grid,
    cell,
    /** Presses keys without waiting between them. A list holds a text to type. */
    async keys(...keys) {
      for (const key of keys) await (Array.isArray(key) ? page.keyboard.type(key[0]) : page.keyboard.press(key));
      await idle();
    },
    at: (id, column) => cell(id, column).click({ position: { x: 8, y: 8 } }),
    ids: () => grid.locator('[role=rowheader] .value').allTextContents(),
    text: (other = path) => textOf(page, other),
    says: (message) => expect.poll(() => page.locator('.notice').textContent()).toMatch(message),
  };
}
