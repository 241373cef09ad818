import type { EncodedFacts } from './fact-codec.js';

export type NamedText = [language: string, text: string];

/** Threads that take texts from the same queue as the main thread. */
export interface FactThreads {
  /** The number of a text for the main thread, which is past the end once all are taken. */
  take(): number;
  /** What the other threads have finished since the last call. */
  finished(): Iterable<[number, EncodedFacts]>;
  stop(): void;
}

/** The queue when the main thread takes every text. */
export function mainThreadAlone(): FactThreads {
  let next = 0;
  return { take: () => next++, finished: () => [], stop: () => {} };
}
