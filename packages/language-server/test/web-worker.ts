import { createContext, runInContext } from 'node:vm';
import { build } from 'esbuild';
import { onTestFinished } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node';

/** Bundles a script as anyone would for a browser: nothing is aliased, injected, defined or left out. */
export async function bundleForBrowser(contents) {
  const { outputFiles, metafile, warnings } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    platform: 'browser',
    conditions: ['weft-source'],
    write: false,
    metafile: true,
    logLevel: 'silent',
  });
  return { script: outputFiles[0].text, inputs: Object.keys(metafile.inputs), warnings };
}

/** Runs a script with only such globals as a Web Worker has on a plain page, and connects to it as a client. */
export function startWorker(script, data) {
  const timers = new Map();
  let [lastTimer, receive] = [0, undefined];
  const scope = createContext({
    ...{ atob, btoa, console, crypto, performance, queueMicrotask, TextDecoder, TextEncoder, URL },
    // A browser's timer is a bare number.
    setTimeout: (...args) => (timers.set(++lastTimer, setTimeout(...args)), lastTimer),
    clearTimeout: (timer) => clearTimeout(timers.get(timer)),
    addEventListener() {},
    postMessage: (message) => void setImmediate(receive, structuredClone(message)),
    ...data,
  });
  runInContext('delete globalThis.SharedArrayBuffer; globalThis.self = globalThis;', scope);
  runInContext(script, scope);

  const quiet = { onError() {}, onClose() {}, dispose() {} };
  const client = createMessageConnection(
    { ...quiet, listen: (callback) => void (receive = callback) },
    { ...quiet, write: async (message) => scope.onmessage({ data: structuredClone(message) }) },
  );
  client.listen();
  onTestFinished(() => {
    client.dispose();
    timers.forEach(clearTimeout);
  });
  return { client, evaluate: (code) => runInContext(code, scope) };
}
