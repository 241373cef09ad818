// Writes the page with the examples to out/playground.html. It needs the compiled packages.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { collectProject } from '../packages/cli/lib/web/collect.js';
import { pageWith } from '../packages/cli/lib/web/page.js';
import { TOURS } from './playground-tours.mjs';

const root = join(import.meta.dirname, '..');
const projects = [];
for (const [name, tours] of Object.entries(TOURS)) {
  const { packed } = await collectProject(join(root, 'examples', name));
  projects.push({ ...packed, tours });
}
const file = join(root, 'out/playground.html');
mkdirSync(join(root, 'out'), { recursive: true });
writeFileSync(file, pageWith(projects));
console.log(`Open ${file} in a browser.`);
