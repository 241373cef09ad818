import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { startCodeServer } from './code-server.js';
import { checkout, copyExample } from './example-copy.js';
import { findProgram, installCodeServer } from './install-code-server.js';
import { packVirtualFolder } from './virtual-folder.js';
import { eventually, PATIENCE, shows, textsOf, Workbench } from './workbench.js';

vi.setConfig({ testTimeout: 3 * PATIENCE, hookTimeout: 3 * PATIENCE });

const example = copyExample();
const EXTENSIONS = [join(checkout, 'out/weft.vsix'), join(example.home, 'memory.vsix')];
const FOLDER = packVirtualFolder(example.project, EXTENSIONS[1]);
let browser, code;

beforeAll(async () => {
  await installCodeServer();
  const loopbackOnly = ['--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  browser = await chromium.launch({ executablePath: findProgram('chromium'), args: loopbackOnly });
}, 3_600_000);

afterEach(({ task }) => code?.screenshot(`${task.suite.name} ${task.name}`.replace(/\W+/g, '-')));

afterAll(async () => {
  await browser?.close();
  example.remove();
});

describe.each(['web', 'workspace'])('a virtual workspace, in the %s extension host', (host) => {
  /** Without a search provider, only the Explorer finds a file. */
  async function goTo(path, marked) {
    for (const name of path.split('/')) {
      const row = code.page
        .locator('.explorer-folders-view')
        .getByRole('treeitem', { name: new RegExp(`^${name}(,|$)`) });
      if ((await row.getAttribute('aria-expanded')) !== 'true') await row.click();
    }
    await shows(code.tab, path.split('/').at(-1));
    const { line, column } = example.find(path, marked);
    await code.pick(`:${line}:${column}`, new RegExp(`line ${line} and character ${column}`));
    await shows(code.statusBar, `Ln ${line}, Col ${column}`);
  }

  let server;
  beforeAll(async () => {
    const settings = { 'remote.extensionKind': { 'weft-lang.weft': [host] }, 'explorer.autoReveal': false };
    server = await startCodeServer(join(example.home, host), EXTENSIONS, ['--disable-workspace-trust'], settings);
    code = await Workbench.open(browser, server.url, FOLDER);
    await code.page.setViewportSize({ width: 1560, height: 1400 });
    await goTo('requirements/system.req', 'Battery.capa‸city');
    await code.expandSection('Traceability Section', true);
  });
  afterAll(async () => {
    await code?.page.close();
    await server?.stop();
  });

  it('judges the whole project, and goes to a definition', async () => {
    await shows(code.traceRows, /G-1 ?passed/);
    expect(await code.editor.getAttribute('data-uri')).toBe(`${FOLDER}/requirements/system.req`);
    const workers = await Promise.all(code.page.workers().map((worker) => worker.evaluate('self.name')));
    expect(workers.some((name) => name.includes('Weft'))).toBe(host === 'web');
    await code.run('View: Focus Active Editor Group');
    await code.keys.press('F12');
    await shows(code.tab, 'electronics.arch');
  });

  it('follows typing in another file, in the tree and in the preview', async () => {
    await goTo('definitions/figures.defs', 'MinRuntime: Time = ‸30 h');
    await code.keys.insertText('9');
    await shows(code.traceRows, /G-1 ?failed/);
    await code.run('File: Revert File');
    await shows(code.traceRows, /G-1 ?passed/);

    await goTo('requirements/goals.req', '‸document');
    await code.run('Weft: Open Preview to the Side');
    const image = code.preview.getByAltText('The head unit');
    await eventually(async () => expect(await image.evaluate(({ naturalWidth }) => naturalWidth)).toBeGreaterThan(0));
  });

  it('renames in files that are closed', async () => {
    await goTo('requirements/firmware.req', ' S‸W-1 "');
    await code.keys.press('F2');
    await code.page.locator('.rename-box input').fill('SW-100');
    await code.keys.press('Enter');
    await shows(code.lines, 'SW-100');
    await code.run('File: Save All Files');
    await goTo('firmware/speed.c', '[satisfies S‸W-1]');
    await shows(code.lines, /\[satisfies SW-100\]/);
  });

  it('says that it cannot run a plugin, and lets nothing pass without it', async () => {
    await goTo('weft.json', '{‸');
    await code.keys.insertText('"plugins": ["./memos.mjs"],');
    await code.run('File: Save All Files');
    await code.run('Notifications: Show Notifications');
    // The notice may come while the name is still being typed.
    await shows(code.page.locator('.notifications-center'), /cannot run the plugin "/);
    await shows(code.traceRows, /G-1 ?open/);
    expect((await textsOf(code.traceRows)).join()).not.toContain('passed');
  });
});
