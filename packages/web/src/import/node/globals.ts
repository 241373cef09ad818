export { Buffer } from './buffer.js';

export function setImmediate(work: () => void): void {
  queueMicrotask(work);
}

export const process = {
  cwd: (): string => '/',
  env: {},
  nextTick: (work: (...args: unknown[]) => void, ...args: unknown[]): void => queueMicrotask(() => work(...args)),
};
