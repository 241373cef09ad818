// Runs Langium's generator for each package whose grammar, or the common one, has changed since its last run.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import './report-assets.mjs';

// Chevrotain's grammar validation calls this, and Node 20 lacks it.
Object.groupBy ??= (items, keyOf) => {
  const groups = Object.create(null);
  for (const item of items) (groups[keyOf(item)] ??= []).push(item);
  return groups;
};

const root = join(import.meta.dirname, '..');
const packages = join(root, 'packages');

function fingerprint(folder) {
  const grammars = readdirSync(join(folder, 'src')).filter((name) => name.endsWith('.langium'));
  const inputs = [
    join(root, 'node_modules/langium-cli/package.json'),
    join(packages, 'common/src/common.langium'),
    join(packages, 'common/src/needs.langium'),
    join(folder, 'langium-config.json'),
    ...grammars.map((name) => join(folder, 'src', name)),
  ];
  return inputs.reduce((hash, file) => hash.update(readFileSync(file)), createHash('sha256')).digest('hex');
}

for (const name of readdirSync(packages)) {
  const folder = join(packages, name);
  const file = join(folder, 'langium-config.json');
  if (!existsSync(file)) continue;
  const stamp = join(folder, 'src/generated/inputs.sha256');
  const inputs = fingerprint(folder);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === inputs) continue;
  // The generator asks before it deletes a file that it did not write.
  rmSync(stamp, { force: true });
  const { generate } = await import('langium-cli');
  if (!(await generate({ file }))) process.exit(1);
  writeFileSync(stamp, inputs);
}
