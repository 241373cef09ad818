import { availableParallelism } from 'node:os';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker, workerData } from 'node:worker_threads';
import { createFactReader, type Language } from '@weft-lang/services';
import { type EncodedFacts, encodeFacts } from '../facts/fact-codec.js';
import type { FactThreads, NamedText } from '../facts/fact-threads.js';

/** Below this many characters for each, a thread takes longer to start than it saves. */
const CHARACTERS_PER_THREAD = 2_000_000;
const MOST_WORKERS = 3;

interface Job {
  texts: NamedText[];
  /** Holds the number of the next text that nobody has taken. */
  next: Int32Array;
  port: MessagePort;
}

/** @param script Calls `serveFacts`. */
export function startWorkers(texts: NamedText[], script: URL): FactThreads | undefined {
  const characters = texts.reduce((sum, [, text]) => sum + text.length, 0);
  const threads = Math.min(availableParallelism(), texts.length, Math.floor(characters / CHARACTERS_PER_THREAD));
  return threads > 1 ? new FactWorkers(texts, script, Math.min(threads - 1, MOST_WORKERS)) : undefined;
}

class FactWorkers implements FactThreads {
  private readonly next = new Int32Array(new SharedArrayBuffer(4));
  private readonly threads: { worker: Worker; port: MessagePort }[] = [];

  constructor(texts: NamedText[], script: URL, count: number) {
    while (this.threads.length < count) {
      const { port1: port, port2 } = new MessageChannel();
      const job: Job = { texts, next: this.next, port: port2 };
      // What a failed worker leaves undone is done by the main thread.
      const worker = new Worker(script, { workerData: job, transferList: [port2] }).on('error', () => {});
      this.threads.push({ worker, port });
    }
  }

  take(): number {
    return Atomics.add(this.next, 0, 1);
  }

  *finished(): Iterable<[number, EncodedFacts]> {
    for (const { port } of this.threads) {
      for (let received; (received = receiveMessageOnPort(port));) yield received.message as [number, EncodedFacts];
    }
  }

  stop(): void {
    for (const { worker, port } of this.threads) {
      port.close();
      void worker.terminate();
    }
  }
}

/** The whole of a worker thread's work. */
export function serveFacts(languages: readonly Language[]): void {
  const { texts, next, port } = workerData as Job;
  const read = createFactReader(languages);
  for (let index; (index = Atomics.add(next, 0, 1)) < texts.length;) {
    const [name, text] = texts[index];
    const facts = encodeFacts(
      read(
        languages.find((language) => language.name === name)!,
        text,
      ),
    );
    port.postMessage([index, facts], [facts.numbers.buffer as ArrayBuffer]);
  }
}
