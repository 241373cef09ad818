import type { RemoteStore } from '@weft-lang/workspace/portable';

/**
 * An answer that asked for a file which was not copied yet is thrown away and worked out again, so that none rests on
 * a part of the project. Only the files that a project reads are ever copied.
 *
 * @param takeIn Brings the projects up to date with the copy.
 */
export async function withAllFiles<Result>(
  store: RemoteStore,
  answer: () => Result | Promise<Result>,
  takeIn: () => Promise<void>,
): Promise<Result> {
  for (;;) {
    const attempt = (async () => answer())();
    await Promise.allSettled([attempt]);
    if (!(await store.fetchMissing())) return attempt;
    do await takeIn();
    while (await store.fetchMissing());
  }
}
