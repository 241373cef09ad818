import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { light, reqif, stop } from './deliveries.js';
import { exported, merged, partsOf, replaced } from './partner.js';
import { folderWith, read, succeed } from './project.js';

const OWN = 'secret-folder/secret-file.tst';
const DELIVERIES = { 'v.reqif': reqif([stop, light]), 'v.csv': 'ID,Text\nB-1,It shall stop.\nB-2,It shall shine.\n' };
const FLAGS = ['--delivery', 'secret-customer', '--share', 'test,verifies,requirement'];

/** The ID `B-2` is taken, so the import gets a package with its folder's name. */
async function supplier(name) {
  const root = folderWith({
    'weft.json': '{}',
    ...DELIVERIES,
    'own.req': 'document "Secret title"\nrequirement B-2 "Ours"\n',
    'secret-folder/rig.png': 'rig',
    [OWN]:
      'package secret_package\n' +
      'test T-1 "Road test" {\n  text: "Drive as in [[secret_other.T-1]]. ![rig](rig.png)"\n  verifies secret_customer.B-1\n}\ntest T-2 "Last"\n',
    'secret-too.tst': 'package secret_other\ntest T-1 "Bench test" { verifies secret_customer.B-2 }\n',
  });
  await succeed(root, 'import', name, '--out', 'secret-customer');
  const file = join(root, 'secret-customer', name === 'v.csv' ? 'v.req' : 'Brakes.req');
  renameSync(file, join(root, 'secret-customer/secret-name.req'));
  return root;
}

test.each(Object.keys(DELIVERIES))('no answer to %s names a path, a package or a document of ours', async (name) => {
  const root = await supplier(name);
  for (const format of ['reqif', 'reqifz', 'needs', 'rst', 'markdown', 'csv', 'xlsx', 'json']) {
    const bytes = await exported(root, format, ...FLAGS);
    const all = /reqifz|xlsx/.test(format) ? Object.entries(partsOf(bytes)).flat().join('\n') : bytes.toString();
    expect(all).toContain('Road test');
    expect.soft(all.match(/.{0,60}secret.{0,20}/gi), format).toBeNull();
    expect.soft(all, format).not.toContain(root.split(/[\\/]/).at(-1));
  }
});

test.each(['reqif', 'csv'])('such an answer in %s merges into the right items', async (format) => {
  const root = await supplier(`v.${format}`);
  const before = read(root, OWN);
  const back = replaced(await exported(root, format, ...FLAGS), format, ['Drive', 'Ride']);
  expect(await merged(root, format, back)).not.toMatch(/conflict|^added/m);
  expect(read(root, OWN)).toBe(before.replace('Drive', 'Ride'));
});
