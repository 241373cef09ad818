import { mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, vi } from 'vitest';

/** Generous, since only a failing test ever waits this long. */
export const PATIENCE = 120_000;

/** For a step that is tried again until `PATIENCE` is over. */
export const ATTEMPT = 15_000;

const SCREENSHOTS = join(import.meta.dirname, '../../out/screenshots');

/** Repeats the steps until they pass. */
export const eventually = (steps) => vi.waitFor(steps, { timeout: PATIENCE, interval: 100 });

/** The texts of the visible elements. The editor writes spaces as no-break spaces. */
export async function textsOf(locator) {
  return (await locator.filter({ visible: true }).allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
}

export const shows = (locator, text) =>
  eventually(async () => expect((await textsOf(locator)).join('\n')).toMatch(text));

/** VS Code's window, worked by keyboard and mouse. */
export class Workbench {
  static async open(browser, url, folder) {
    const page = await browser.newPage({ viewport: { width: 1560, height: 820 } });
    page.setDefaultTimeout(PATIENCE);
    await page.goto(`${url}/?folder=${encodeURIComponent(folder)}`);
    await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
    return new Workbench(page);
  }

  constructor(page) {
    this.page = page;
    this.keys = page.keyboard;
    this.editor = page.locator('.editor-group-container.active .editor-instance > .monaco-editor');
    this.lines = this.editor.locator('.view-line');
    this.tab = page.locator('.editor-group-container.active .tab.active');
    this.statusBar = page.locator('.statusbar');
    this.traceRows = page.getByRole('tree', { name: 'Traceability' }).getByRole('treeitem');
  }

  /** Types into the quick-open box, and takes the entry with this label. */
  async pick(input, label) {
    const box = this.page.locator('.quick-input-widget');
    const entry = box.locator('.label-name').filter({ has: this.page.getByText(label, { exact: true }) });
    // The box closes if anything else takes the focus, and lists only the commands that were known when it opened.
    await eventually(async () => {
      if (await box.isVisible()) await this.keys.press('Escape');
      await this.keys.press('F1');
      await box.locator('input.input').fill(input, { timeout: ATTEMPT });
      await entry.first().click({ timeout: ATTEMPT, trial: true });
    });
    await entry.first().click();
    await box.waitFor({ state: 'hidden' });
    await this.page.mouse.move(0, 0);
  }

  run(command) {
    return this.pick(`>${command}`, command);
  }

  async openFile(path) {
    await this.pick(path, basename(path));
    await shows(this.tab, basename(path));
    await this.editor.and(this.page.locator(`.focused[data-uri$="${path}"]`)).waitFor();
  }

  async goTo(path, { line, column }) {
    await this.openFile(path);
    await this.pick(`:${line}:${column}`, new RegExp(`line ${line} and character ${column}`));
    await shows(this.statusBar, `Ln ${line}, Col ${column}`);
  }

  async trust() {
    await this.run('Workspaces: Manage Workspace Trust');
    await this.page.getByRole('button', { name: 'Trust', exact: true }).click();
    await this.statusBar.getByText('Restricted Mode').waitFor({ state: 'hidden' });
    await this.run('View: Close Editor');
  }

  /** Renames a file or a folder at the top of the project, and lets extensions make their changes. */
  async renameInExplorer(name, newName) {
    const explorer = this.page.locator('.explorer-folders-view');
    const row = (label) => explorer.getByRole('treeitem', { name: new RegExp(`^${label}`) });
    // The Explorer may still be selecting the file that was opened last.
    await eventually(async () => {
      await this.keys.press('Escape');
      await row(name).click();
      await this.keys.press('F2');
      expect(await explorer.locator('input').inputValue({ timeout: 10_000 })).toBe(name);
    });
    await explorer.locator('input').fill(newName);
    await this.keys.press('Enter');
    await this.page.getByRole('dialog').getByRole('button', { name: 'OK' }).click();
    await row(newName).waitFor();
  }

  /** Opens or closes a section of the Explorer. */
  async expandSection(name, isExpanded) {
    const header = this.page.getByRole('button', { name });
    if ((await header.getAttribute('aria-expanded')) !== `${isExpanded}`)
      await header.locator('.twisty-container').click();
  }

  async expandRow(name) {
    const row = this.traceRows.filter({ hasText: name }).first();
    if ((await row.getAttribute('aria-expanded')) !== 'true') await row.locator('.monaco-tl-twistie').click();
  }

  get preview() {
    return this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  async screenshot(name) {
    mkdirSync(SCREENSHOTS, { recursive: true });
    await this.page.screenshot({ path: join(SCREENSHOTS, `${name}.png`) });
  }
}
