import { counted } from '@weft-lang/model/prose';
import { zipSync } from 'fflate';
import { differencesIn } from '../project/differences.js';
import type { Page } from '../shell/view.js';
import { type Made, REPORT } from '../worker/messages.js';
import { download } from './download.js';
import { patchOf } from './patch.js';

export function downloadZip({ files, say }: Page): void {
  const { name, unread = [] } = files.project;
  download(`${name}.zip`, zipSync(Object.fromEntries(files.paths.map((path) => [path, files.get(path)!.bytes]))));
  if (unread.length > 0)
    say(`The zip lacks ${counted(unread.length, 'file')} that the page does not hold, such as ${unread[0]}.`);
}

export function downloadPatch({ files, say }: Page): void {
  const { name, root } = files.project;
  const differences = differencesIn(files);
  if (differences.length === 0) return say('You have changed nothing yet.');
  download(`${name}.patch`, patchOf(differences));
  const folder = root ? `the folder that holds ${root}` : "the project's folder";
  say(`Whoever has the project takes your changes with "git apply ${name}.patch", in ${folder}.`);
}

export async function downloadReport({ files, server, say }: Page, path: string | undefined): Promise<void> {
  const made = await server.request<Made>(REPORT, { title: files.project.name, path });
  if (!made) return say('This project has no Weft file yet.');
  if (made.files.length > 0) download(...made.files[0]);
  if (made.remarks.length > 0) say(made.remarks[0]);
}
