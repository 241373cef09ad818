import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { chapter, light, quiet, reqif, stop } from './deliveries.js';
import { deliver, edit, imported, put, succeed, weft } from './project.js';
import { describeReqif } from './reqif-oracle.js';

const DELIVERY = reqif([chapter(stop, light), quiet]);

/** Two customers, and work of our own. All that the first customer must not see has "secret" in it. */
async function supplier() {
  const { root } = await imported('v1.reqif', DELIVERY);
  put(root, {
    'other.csv': 'ID,Text\nSECRET-7,The secret of another customer.\n',
    'own.defs': 'attribute secret_price: Integer on requirement = 5\nattribute reply: Text on requirement\n',
    'own.req': 'document "Secret plans"\nsection "Secret ideas" {\n  goal SECRET-1 "A secret goal"\n}\n',
    'own.tst': 'test T-1 "Road test" {\n  verifies B-1\n  steps:\n    A secret step.\n}\ntest T-2 "A second test"\n',
  });
  await succeed(root, 'import', 'other.csv', '--out', 'other');
  edit(
    root,
    'in/Brakes.req',
    'status: draft',
    'status: draft\n    supplier_comment: "Agreed"\n    reply: "By May"\n    rationale: "A secret reason"\n' +
      '    refines SECRET-1\n    needs: [SECRET-7, B-3]\n    require "secret" != ""',
  );
  edit(root, 'in/Brakes.req', 'requirement B-3', 'section "Secret heading" {\n  note SECRET-2\n}\nrequirement B-3');
  return root;
}

async function answer(root, format, ...flags) {
  await succeed(root, 'export', format, '--delivery', 'in', '--out', 'answer', '--force', ...flags);
  const bytes = readFileSync(join(root, 'answer'));
  return Buffer.concat(/reqifz|xlsx/.test(format) ? Object.values(unzipSync(bytes)) : [bytes]).toString();
}

test.each(['reqif', 'reqifz', 'needs', 'rst', 'markdown', 'csv', 'xlsx', 'json'])(
  'an answer in %s holds the delivery and what is shared, and nothing else',
  async (format) => {
    const root = await supplier();
    const bare = await answer(root, format);
    expect(bare).toContain('It shall be quiet.');
    expect(bare).toContain('Agreed');
    expect(bare).not.toMatch(/secret|By May|Road test/i);
    const shared = await answer(root, format, '--share', 'reply,T-1', '--share', 'verifies');
    expect(shared).toMatch(/By May[^]*Road test|Road test[^]*By May/);
    expect(shared).toContain('verifies');
    expect(shared).not.toMatch(/secret|second test/i);
  },
);

test('an answer to which nothing was added is the delivery', async () => {
  const root = await supplier();
  edit(root, 'in/Brakes.req', '    supplier_comment: "Agreed"\n', '');
  edit(root, 'in/Brakes.req', '[SECRET-7, B-3]', '[SECRET-7]');
  const [sent, back] = [DELIVERY, await answer(root, 'reqif')].map((xml) => describeReqif(Buffer.from(xml)));
  for (const part of ['objects', 'relations', 'specifications']) expect(back[part]).toEqual(sent[part]);
});

test('what is shared is remembered across deliveries, until it is chosen anew', async () => {
  const root = await supplier();
  await answer(root, 'csv', '--share', 'reply,test');
  await deliver(root, 'v2.reqif', DELIVERY.replace('be quiet', 'be still'));
  expect(await answer(root, 'reqif')).toMatch(/By May[^]*second test/);
  expect(await succeed(root, 'export', 'csv', '--delivery', 'other')).not.toContain('second test');
  expect((await weft(root, 'export', 'csv', '--delivery', 'in')).stderr).toBe(
    'note: Shared with this partner: reply, test\n' +
      'note: Kept back (choose with --share): rationale, requires, refines, needs, steps, verifies, 2 items of your own\n',
  );
  await answer(root, 'csv', '--share', 'none');
  expect(await answer(root, 'csv')).not.toMatch(/By May|test/);
});

test("a shared kind or link does not reach another customer's items", async () => {
  expect(await answer(await supplier(), 'csv', '--share', 'requirement,needs')).not.toContain('SECRET-7');
});

test('an export that mixes deliveries warns', async () => {
  const root = await supplier();
  expect((await weft(root, 'export', 'reqif')).stderr).toContain('warning: This export mixes 2 deliveries: in, other.');
  expect((await weft(root, 'export', 'csv', '--where', 'startsWith(id, "B-")')).stderr).toBe('');
  await deliver(root, 'lamps.csv', 'ID,Text\nL-1,The lamp shall burn.\n');
  expect((await weft(root, 'export', 'csv', '--delivery', 'in')).stderr).toContain('add --delivery in/lamps.defs');
  expect(await succeed(root, 'export', 'csv', '--delivery', 'in/lamps.defs')).not.toContain('B-1');
});

test.each([
  [['--delivery', 'elsewhere'], /No delivery was imported into elsewhere[^]*one of in, other/],
  [['--delivery', 'in', '--share', 'replay'], /Cannot share replay[^]*Did you mean reply\?/],
  [['--delivery', 'in', '--share', 'SECRET-7'], /it came with another delivery/],
  [['--share', 'reply'], /--share needs --delivery/],
])('%j is refused', async (flags, message) => {
  expect(await weft(await supplier(), 'export', 'csv', ...flags)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
