import { setImmediate } from 'node:timers/promises';
import type { Facts } from '@weft-lang/model';
import { createFactReader, type Language } from '@weft-lang/services';

export interface FactRequest {
  language: Language;
  text: string;
}

export interface FactSourceOptions {
  root: string;
  languages: readonly Language[];
  /** Whether facts may be kept on the disk between runs. */
  cache: boolean;
  onProgress?(done: number, total: number): void;
}

/** Gives facts in the order of the requests, each as an object of its own. */
export type FactSource = (requests: FactRequest[]) => Promise<Facts[]>;

const BREATH_MS = 100;

/** Every text of a workspace becomes facts here. */
export function createFactSource({ languages, onProgress }: FactSourceOptions): FactSource {
  const read = createFactReader(languages);
  return async (requests) => {
    const facts: Facts[] = [];
    let breathed = Date.now();
    for (const { language, text } of requests) {
      if (Date.now() - breathed > BREATH_MS) {
        onProgress?.(facts.length, requests.length);
        // A server gets its turn to send the progress.
        await setImmediate();
        breathed = Date.now();
      }
      facts.push(read(language, text));
    }
    if (requests.length > 0) onProgress?.(requests.length, requests.length);
    return facts;
  };
}
