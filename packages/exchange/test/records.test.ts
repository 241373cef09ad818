import { expect, test } from 'vitest';
import { chapter, light, needsJson, quiet, reqif, stop } from './deliveries.js';
import { checked, deliver, folderWith, read, succeed } from './project.js';
import { describeReqif } from './reqif-oracle.js';
// What the first release wrote for three deliveries, and users have in git. It must never be written anew.
import stored from './imports-of-version-1.json' with { type: 'json' };

test('the records of version 1 still serve exports and updates', async () => {
  const root = folderWith(stored);
  await checked(root);
  const xml = reqif([chapter(stop, light), quiet]);
  const back = describeReqif(Buffer.from(await succeed(root, 'export', 'reqif', '--where', 'startsWith(id, "B-")')));
  expect(back.objects).toEqual(describeReqif(Buffer.from(xml)).objects);
  expect(JSON.parse(await succeed(root, 'export', 'needs')).versions[1].needs.N_1.links).toEqual(['X[version==1]']);

  expect(await deliver(root, 'v2.reqif', xml.replace('be quiet', 'be still'))).toContain(
    '0 added, 1 changed, 0 removed',
  );
  expect(await deliver(root, 'needs.json', needsJson([{ id: 'N_1', title: 'New' }]))).toContain('N_1: title, links');
  expect(await deliver(root, 'v2.csv', 'ID,Text\nT-1,Two one.\n')).toContain('T-1: text');
  expect(read(root, 'in/Brakes.req')).toContain('be still');
  await checked(root);
});
