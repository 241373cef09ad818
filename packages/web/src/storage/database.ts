const STORE = 'kept';

/** What the browser keeps for this page across a reload. A key is a list of names, from the general to the particular. */
export class Database {
  private constructor(private readonly connection: IDBDatabase) {}

  /** Nothing where the browser allows no storage. */
  static async open(): Promise<Database | undefined> {
    try {
      // All pages of a host, or all on the disk, may share their storage.
      const request = indexedDB.open(`weft ${location.pathname}`, 1);
      request.onupgradeneeded = () => request.result.createObjectStore(STORE);
      return new Database(await outcomeOf(request));
    } catch {
      return undefined;
    }
  }

  /** The values of all keys that start with these names. */
  under<Value>(start: string[]): Promise<Value[]> {
    return outcomeOf(this.connection.transaction(STORE).objectStore(STORE).getAll(rangeOf(start)));
  }

  /** Writes all or nothing. An entry without a value removes all keys that start with its names. */
  async write(entries: [key: string[], value: unknown][]): Promise<void> {
    const transaction = this.connection.transaction(STORE, 'readwrite');
    const store = transaction.objectStore(STORE);
    for (const [key, value] of entries) {
      if (value === undefined) store.delete(rangeOf(key));
      else store.put(value, key);
    }
    // Without this, the write would wait for a page that may be about to close.
    transaction.commit();
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
  }
}

/** A list sorts after every string. */
function rangeOf(start: string[]): IDBKeyRange {
  return IDBKeyRange.bound(start, [...start, []]);
}

function outcomeOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
