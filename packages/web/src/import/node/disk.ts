// The package `exchange` is written for Node. In the page, scripts/page.mjs gives it the modules of this folder.
import { HostFiles } from '@weft-lang/workspace/portable';
import { PageHost } from '../../worker/page-host.js';

/** By path from the top folder. Without bytes, the file was removed. */
export const written = new Map<string, Uint8Array | undefined>();

export const disk = new PageHost((files) => files.forEach(([path, bytes]) => written.set(path, bytes)));

export const files = new HostFiles(disk.host);
