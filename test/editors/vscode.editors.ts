import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { put, weft } from '../../packages/cli/test/weft.js';
import { startCodeServer } from './code-server.js';
import { checkout, copyExample } from './example-copy.js';
import { findProgram, installCodeServer } from './install-code-server.js';
import { ATTEMPT, eventually, PATIENCE, shows, textsOf, Workbench } from './workbench.js';

vi.setConfig({ testTimeout: 3 * PATIENCE, hookTimeout: 3 * PATIENCE });

const [SYSTEM, FIGURES] = ['requirements/system.req', 'definitions/figures.defs'];
const VSIX = join(checkout, 'out/weft.vsix');
const example = copyExample();
let browser, code;

beforeAll(async () => {
  await installCodeServer();
  const loopbackOnly = ['--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  browser = await chromium.launch({ executablePath: findProgram('chromium'), args: loopbackOnly });
}, 3_600_000);

afterEach(({ task }) => code?.screenshot(task.name.replace(/\W+/g, '-')));

afterAll(async () => {
  await browser?.close();
  example.remove();
});

describe('VS Code on the example', () => {
  const goTo = (path, marked) => code.goTo(path, example.find(path, marked));
  const isAt = async (path, marked) => {
    const { line, column } = example.find(path, marked);
    await shows(code.tab, path.split('/').at(-1));
    await shows(code.statusBar, `Ln ${line}, Col ${column}`);
  };
  const retype = async (old, text) => {
    for (let count = old.length; count > 0; count--) await code.keys.press('Shift+ArrowRight');
    await code.keys.insertText(text);
    await code.keys.press('Escape');
  };

  let server;
  beforeAll(async () => {
    server = await startCodeServer(join(example.home, 'trusting'), VSIX, ['--disable-workspace-trust']);
    code = await Workbench.open(browser, server.url, example.project);
    await code.expandSection('Traceability Section', true);
    await code.expandSection(/^Explorer Section/, false);
    await shows(code.traceRows, 'G-1');
  });
  afterAll(async () => {
    await code?.page.close();
    await server?.stop();
  });

  it('shows verdicts in the tree, and opens an item from it', async () => {
    await code.expandRow('G-1');
    await code.expandRow('SYS-1');
    await shows(code.traceRows, /SYS-1 ?passed · Battery life\n(.*\n)*HeadUnit ?satisfies/);
    const row = code.traceRows.filter({ hasText: 'SYS-1' }).first();
    await row.locator('.codicon-pass').waitFor();
    await row.getByText('SYS-1').click();
    await shows(code.tab, 'system.req');
    await shows(code.statusBar, `Ln ${example.find(SYSTEM, '‸requirement SYS-1').line},`);
  });

  it('highlights the language', async () => {
    await goTo(SYSTEM, '‸requirement SYS-1');
    await shows(code.statusBar, 'Weft Requirements');
    const parts = code.lines.filter({ hasText: /requirement\sSYS-1\s/ }).locator('span > span');
    await eventually(async () => {
      const colours = await parts.evaluateAll((spans) =>
        spans.filter((span) => /\w/.test(span.textContent)).map((span) => getComputedStyle(span).color),
      );
      // The theme's colours for a declaring word, a type and a string.
      expect([...new Set(colours)]).toEqual(['rgb(0, 0, 255)', 'rgb(38, 127, 153)', 'rgb(163, 21, 21)']);
    });
  });

  it('goes to a definition in another language', async () => {
    await goTo(SYSTEM, 'Battery.capa‸city');
    await code.keys.press('F12');
    await isAt('architecture/electronics.arch', 'property ‸capacity');
  });

  it('goes from a tag in a source file to its requirement', async () => {
    await goTo('firmware/speed.c', '[satisfies S‸W-1]');
    await code.keys.press('F12');
    await isAt('requirements/firmware.req', ' ‸SW-1 "');
  });

  it('shows a value on hover, also inside a text', async () => {
    await goTo(SYSTEM, '{{ Min‸Runtime }}');
    await code.run('Show or Focus Hover');
    await shows(code.editor.locator('.monaco-hover'), /Time[^]*30 h/);
  });

  it('completes a link target, with its title', async () => {
    await goTo(SYSTEM, 'refines G-1‸');
    await code.keys.type(', G-3');
    await code.keys.press('Backspace');
    await code.keys.press('Control+Space');
    const offers = code.page.locator('.suggest-widget .monaco-list-row');
    await shows(offers, /G-2.*Know the ride/);
    await code.screenshot('completion');
    await offers.filter({ hasText: 'G-2' }).getByText('G-2').click();
    await shows(code.lines, /^refines G-1, G-2$/m);
    await code.run('File: Revert File');
  });

  it('lists the evidence from a code lens', async () => {
    await goTo(SYSTEM, '‸requirement SYS-1');
    await code.editor
      .locator('.codelens-decoration a')
      .filter({ hasText: /verified.by.T-1\b/ })
      .first()
      .click();
    await shows(code.page.locator('.peekview-widget'), /\.tst/);
    await code.page.locator('.peekview-actions .codicon-close').click();
  });

  it('formats a file', async () => {
    await goTo(FIGURES, 'const ‸MaxMass');
    await code.keys.insertText('    ');
    await code.run('Format Document');
    await eventually(async () => {
      expect(await code.lines.allTextContents()).toContain('const MaxMass: Mass = 75 g'.replaceAll(' ', '\u00a0'));
    });
    await code.run('File: Revert File');
  });

  it('turns a constraint red in another file, and the tree and the preview follow', async () => {
    await goTo(SYSTEM, '‸requirement SYS-1');
    const squiggles = code.editor.locator('.squiggly-error');
    expect(await squiggles.count()).toBe(0);
    await code.run('Weft: Open Preview to the Side');
    await shows(code.preview.locator('[id="SYS-1"]'), 'for at least 30 h');

    await goTo(FIGURES, 'MinRuntime: Time = ‸30 h');
    await retype('30', '90');
    await goTo(SYSTEM, 'refines G-1\n‸');
    await squiggles.first().waitFor();
    await shows(code.traceRows, /G-1 ?failed[^]*SYS-1 ?failed/);
    await shows(code.preview.locator('[id="SYS-1"]'), 'for at least 90 h');
    await shows(code.lines, /✗ .* short/);
    await code.screenshot('editor');
    await code.keys.press('F8');
    await shows(code.page.locator('.marker-widget'), 'SYS-1 needs at least 90 h');
    await code.keys.press('Escape');

    await code.openFile(FIGURES);
    await code.run('File: Revert File');
    await shows(code.traceRows, /SYS-1 ?passed/);
  });

  it('picks a product in the status bar, and dims what it lacks', async () => {
    const choose = async (shown, name) => {
      await code.statusBar.getByText(shown, { exact: true }).click();
      await code.page.locator('.quick-input-widget .label-name').getByText(name, { exact: true }).click();
      await shows(code.statusBar, name);
    };
    const opacityOf = (text) =>
      code.lines
        .filter({ hasText: text })
        .locator('span > span')
        .last()
        .evaluate((span) => getComputedStyle(span).opacity);
    await goTo('architecture/electronics.arch', '‸part gps');
    await shows(code.lines, /= 8\.8 g in City;/);
    await choose('All products', 'City');
    await eventually(async () => expect(await opacityOf(/part\sgps/)).toBe('0.45'));
    expect(await opacityOf(/part\sradio/)).toBe('1');
    await shows(code.lines, /= 8\.8 g(?! in)/);
    await code.screenshot('product');
    await choose('City', 'All products');
    await eventually(async () => expect(await opacityOf(/part\sgps/)).toBe('1'));
  });

  it('previews images and diagrams, and follows their links', async () => {
    await code.openFile('requirements/goals.req');
    const image = code.preview.getByAltText('The head unit');
    await eventually(async () => expect(await image.evaluate(({ naturalWidth }) => naturalWidth)).toBeGreaterThan(0));
    await code.openFile('architecture/product.arch');
    await code.preview.locator('[id="BikeComputer"] svg text').getByText('sensor').first().waitFor();
    await code.screenshot('diagram');
    await code.preview.getByRole('link', { name: 'SYS-7' }).first().click();
    await shows(code.tab, 'system.req');
    await shows(code.statusBar, `Ln ${example.find(SYSTEM, '‸requirement SYS-7').line},`);
  });

  it('lets no other script run in the preview', async () => {
    const hasRun = await code.preview.locator('main').evaluate((main) => {
      main.append(Object.assign(document.createElement('script'), { text: 'window.hasRun = true' }));
      return window.hasRun === true;
    });
    expect(hasRun).toBe(false);
  });

  it('renames across languages and source files', async () => {
    await goTo('requirements/firmware.req', ' S‸W-1 "');
    await code.keys.press('F2');
    await code.page.locator('.rename-box input').fill('SW-100');
    await code.keys.press('Enter');
    await shows(code.lines, 'SW-100');
    await eventually(async () => {
      await code.run('File: Save All Files');
      expect(example.read('firmware/speed.c')).toContain('[satisfies SW-100]');
      expect(example.read('verification/firmware.tst')).toContain('SW-100');
    });
  });

  it('completes weft.json from its schema', async () => {
    await goTo('weft.json', '{‸');
    await eventually(async () => {
      await code.keys.press('Escape');
      await code.keys.press('Control+Space');
      const offers = code.page.locator('.suggest-widget .monaco-list-row');
      await vi.waitFor(async () => expect((await textsOf(offers)).join()).toContain('plugins'), ATTEMPT);
    });
  });
});

describe('VS Code on a project with a plugin', () => {
  it('runs the plugin only once the folder is trusted, then serves its files, and runs none from elsewhere', async () => {
    const folder = join(example.home, 'plugged');
    const trace = join(example.home, 'plugin-has-run');
    const files = {
      'weft.json': '{ "plugins": ["./memos.mjs"] }',
      'goals.req': 'goal G-1 "Light"\n',
      'one.memo': 'memo M-1 {\n  see G-1\n}\n',
      'memos.mjs': `
        import { writeFileSync } from 'node:fs';
        import { requirements } from '${pathToFileURL(join(checkout, 'packages/requirements/lib/index.js'))}';
        writeFileSync(${JSON.stringify(trace)}, '');
        const vocabulary = { kinds: [{ name: 'memo', description: 'A memo.' }] };
        export default { ...requirements, name: 'memos', extension: '.memo', vocabulary, rules: [] };`,
    };
    put(folder, files);
    const [download, otherTrace] = [join(example.home, 'download'), join(example.home, 'other-plugin-has-run')];
    put(download, {
      ...files,
      'memos.mjs': files['memos.mjs'].replace(JSON.stringify(trace), JSON.stringify(otherTrace)),
      'notes.txt': 'Plain text\n',
    });

    const server = await startCodeServer(join(example.home, 'wary'), VSIX);
    onTestFinished(server.stop);
    code = await Workbench.open(browser, server.url, folder);
    await code.expandSection('Traceability Section', true);
    await shows(code.traceRows, 'G-1');
    await code.openFile('one.memo');
    await shows(code.statusBar, /Restricted Mode[^]*Plain Text/);
    await code.run('Problems: Focus on Problems View');
    const problems = code.page.locator('.markers-panel');
    await shows(problems, /plugin "\.\/memos\.mjs" is turned off/);
    expect(existsSync(trace)).toBe(false);

    await code.trust();
    await eventually(() => expect(existsSync(trace)).toBe(true));
    await code.goTo('one.memo', { line: 2, column: 8 });
    await shows(code.page.locator('[id="status.editor.mode"]'), 'Weft');
    await code.keys.insertText('X');
    await code.editor.locator('.squiggly-error').first().waitFor();
    await code.keys.press('Backspace');
    await code.keys.press('Escape');
    await code.keys.press('F12');
    await shows(code.tab, 'goals.req');
    await shows(problems, 'No problems');

    await code.pick(join(download, 'notes.txt'), 'notes.txt');
    await shows(code.tab, 'notes.txt');
    await shows(problems, /download[^]*is turned off/);
    expect(existsSync(otherTrace)).toBe(false);
  });
});

describe('VS Code on a project whose files move', () => {
  it('updates a file attribute, an import and the lock', async () => {
    const folder = join(example.home, 'moving');
    put(folder, {
      'weft.json': '{ "sources": ["*.py"], "rules": { "unreviewed-link": "error" } }',
      'lamp.req':
        'import "./vendor/cell.req" as cell\nrequirement R-1 "Glow" {\n  text: "It shall glow."\n  see cell.C-1\n}\n',
      'lamp.tst': 'test T-1 "Glows" {\n  verifies R-1\n  file: "glow.py"\n}\n',
      'glow.py': '# [verifies R-1]\n',
      'vendor/cell.req': 'note C-1\n',
    });
    await weft(folder, 'review', '--all');
    const server = await startCodeServer(join(example.home, 'mover'), VSIX, ['--disable-workspace-trust']);
    onTestFinished(server.stop);
    code = await Workbench.open(browser, server.url, folder);
    await code.expandSection('Traceability Section', true);
    await shows(code.traceRows, 'R-1');

    await code.renameInExplorer('glow.py', 'light.py');
    await code.renameInExplorer('vendor', 'supplier');
    const read = (path) => readFileSync(join(folder, path), 'utf8');
    await eventually(async () => {
      await code.run('File: Save All Files');
      expect(read('lamp.tst')).toContain('file: "light.py"');
      expect(read('lamp.req')).toContain('import "./supplier/cell.req"');
      expect(read('weft.lock')).toContain('light.py verifies R-1');
    });
    expect(await weft(folder, 'check')).toMatchObject({ status: 0 });
  });
});
