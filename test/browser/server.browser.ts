import { expect, onTestFinished, test } from 'vitest';
import { bundleForBrowser } from '../../packages/language-server/test/web-worker.js';
import { launchChromium } from '../../scripts/chromium.mjs';
import { fencesOf } from '../docs/pages.js';

test("the script in the language server's README serves hovers from a Web Worker", async () => {
  const { script } = await bundleForBrowser(fencesOf('packages/language-server/README.md')[0].content);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const hover = await page.evaluate(async (script) => {
    const worker = new Worker(URL.createObjectURL(new Blob([script])));
    const ask = (id, method, params) =>
      new Promise((resolve, reject) => {
        worker.onerror = ({ message }) => reject(new Error(message));
        worker.onmessage = ({ data }) => data.id === id && resolve(data.result ?? data.error);
        worker.postMessage({ jsonrpc: '2.0', id, method, params });
      });
    await ask(1, 'initialize', { processId: null, rootUri: 'file:///bike', capabilities: {} });
    worker.postMessage({ jsonrpc: '2.0', method: 'initialized', params: {} });
    const textDocument = { uri: 'file:///bike/goals.req' };
    return ask(2, 'textDocument/hover', { textDocument, position: { line: 0, character: 6 } });
  }, script);
  expect(hover.contents.value).toMatch(/goal.*G-1/);
});
