import { existsSync, readFileSync } from 'node:fs';
import { WeftError } from '@weft-lang/workspace';
import { zipSync } from 'fflate';

/** `Project` in the package `web` describes the fields. */
export interface PageProject {
  name: string;
  files: Map<string, Uint8Array>;
  root: string;
  unread: string[];
  lacks: string[];
}

const SLOT = '<script type="application/json" id="projects">';

/** A fixed date, so that the same project gives the same page. */
const WRITTEN = new Date(2000, 0, 1);

export function isPage(content: Buffer): boolean {
  return content.subarray(0, 200).includes('<meta name="generator" content="Weft web">');
}

/** The editor with these projects in it. It opens the first. */
export function pageWith(projects: PageProject[]): string {
  const packed = projects.map(({ files, ...rest }) => ({
    ...rest,
    files: Buffer.from(zipSync(Object.fromEntries(files), { mtime: WRITTEN })).toString('base64'),
  }));
  return emptyPage().replace(`${SLOT}[]`, () => SLOT + JSON.stringify(packed).replaceAll('<', '\\u003c'));
}

/** It lies beside the bundle, where the unbundled code finds it too. */
function emptyPage(): string {
  const file = ['page.html', '../../dist/page.html'].map((path) => new URL(path, import.meta.url)).find(existsSync);
  if (!file) throw new WeftError('This build of Weft lacks the page', 'Run "npm run page" in the folder of Weft.');
  return readFileSync(file, 'utf8');
}
