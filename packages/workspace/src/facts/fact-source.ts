import type { Facts } from '@weft-lang/model';
import { createFactReader, type Language } from '@weft-lang/services';
import type { Host } from '../host.js';
import type { Cache } from './cache.js';
import { decodeFacts, type EncodedFacts, encodeFacts } from './fact-codec.js';
import { mainThreadAlone, type NamedText } from './fact-threads.js';

export interface FactRequest {
  language: Language;
  text: string;
}

/** Ways to read a large project faster. They need what only the program that holds the languages knows. */
export interface Acceleration {
  /** Facts are kept in `.weft-cache`. `build` must differ whenever the code of the languages does. */
  cache?: { build: string; write: boolean };
  /** A script that calls `serveFacts` with the same languages, to be run in worker threads. */
  worker?: URL;
}

export interface FactSourceOptions extends Acceleration {
  root: string;
  languages: readonly Language[];
  /** Those of `languages` that no plugin has brought. */
  builtIn: readonly Language[];
  onProgress?(done: number, total: number): void;
}

const BREATH_MS = 100;

/** Every text of a workspace becomes facts here. */
export class FactSource {
  private readonly parse: (language: Language, text: string) => Facts;
  readonly cache: Cache | undefined;

  constructor(
    private readonly host: Host,
    private readonly options: FactSourceOptions,
  ) {
    const { languages, builtIn, cache, root } = options;
    this.parse = createFactReader(languages);
    // A message about a misplaced declaration names the language that it belongs to, which may be a plugin's.
    const plugins = languages.filter((language) => !builtIn.includes(language));
    const others = plugins.map((plugin) => [plugin.name, plugin.extension, plugin.vocabulary, plugin.keywords()]);
    this.cache = cache && host.cache?.(root, JSON.stringify([cache.build, builtIn.map(({ name }) => name), others]));
  }

  /** Gives facts in the order of the requests, each as an object of its own. */
  async read(requests: FactRequest[]): Promise<Facts[]> {
    const { cache, options } = this;
    // We cannot tell when a plugin's code has changed, so its files are always parsed.
    const keys = requests.map(({ language, text }) =>
      options.builtIn.includes(language) ? cache?.keyOf(language.name, [text]) : undefined,
    );
    const facts = keys.map((key) => {
      const encoded = key === undefined ? undefined : cache!.read<EncodedFacts>(key);
      return encoded && decodeFacts(encoded);
    });
    const missing = [...facts.keys()].filter((index) => !facts[index]);
    let done = requests.length - missing.length;
    const keep = (position: number, read: Facts, encoded?: EncodedFacts): void => {
      const index = missing[position];
      facts[index] = read;
      done++;
      if (keys[index] && options.cache?.write) cache!.write(keys[index], encoded ?? encodeFacts(read));
    };
    await this.parseAll(
      missing.map((index) => requests[index]),
      keep,
      () => options.onProgress?.(done, requests.length),
    );
    if (requests.length > 0) options.onProgress?.(requests.length, requests.length);
    return facts as Facts[];
  }

  /** Gives what `compute` gave for the same texts in an earlier run, if the cache has that. It must give plain data. */
  async remember<T>(topic: string, texts: string[], compute: () => Promise<T>): Promise<T> {
    const key = this.cache?.keyOf(topic, texts);
    const known = key === undefined ? undefined : this.cache!.read<T>(key);
    if (known) return known;
    const value = await compute();
    if (key && this.options.cache?.write) this.cache!.write(key, value);
    return value;
  }

  /** Call this once a whole project has been read. */
  prune(): void {
    if (this.options.cache?.write) this.cache?.prune();
  }

  private async parseAll(
    requests: FactRequest[],
    keep: (position: number, facts: Facts, encoded?: EncodedFacts) => void,
    showProgress: () => void,
  ): Promise<void> {
    const { languages, builtIn, worker } = this.options;
    const texts = requests.map(({ language, text }): NamedText => [language.name, text]);
    const threads = worker && languages.length === builtIn.length ? this.host.threads?.(texts, worker) : undefined;
    const workers = threads ?? mainThreadAlone();
    const open = new Set(requests.keys());
    let breathed = Date.now();
    try {
      for (;;) {
        for (const [position, encoded] of workers.finished()) {
          if (open.delete(position)) keep(position, decodeFacts(encoded), encoded);
        }
        if (open.size === 0) return;
        // Once all are taken, doing a worker's last text too costs no more than waiting, and outlasts its failure.
        const taken = workers.take();
        const [position] = taken < requests.length ? [taken] : open;
        open.delete(position);
        keep(position, this.parse(requests[position].language, requests[position].text));
        if (Date.now() - breathed < BREATH_MS || open.size === 0) continue;
        showProgress();
        // A server gets its turn to send the progress.
        await (this.host.nextTurn?.() ?? new Promise((resolve) => setTimeout(resolve)));
        breathed = Date.now();
      }
    } finally {
      workers.stop();
    }
  }
}
