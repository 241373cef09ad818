import { expect, it } from 'vitest';
import { PREVIEW } from '../src/protocol.js';
import { openEditor } from './editor.js';

it('previews unsaved text with its values, its images and links into other files', async () => {
  const editor = await openEditor(
    new Map([
      ['a.req', 'requirement R-1 {\n  text: "At most {{ Limit }} ![plan](plan.svg)"\n  refines G-1\n}\n'],
      ['b.req', '\ngoal G-1\n'],
      ['c.defs', 'const Limit = 80 g\n'],
      ['plan.svg', '<svg xmlns="http://www.w3.org/2000/svg"/>'],
    ]),
  );
  await editor.open('c.defs');
  await editor.replace('c.defs', '80', '75');
  const html = await editor.request(PREVIEW, { textDocument: { uri: editor.uri('a.req') } });
  expect(html).toMatch(/75\sg/);
  expect(html).toContain('src="data:image/svg+xml;base64,');
  expect(html).toContain(`href="${editor.uri('b.req')}#L2"`);
  expect(await editor.request(PREVIEW, { textDocument: { uri: editor.uri('plan.svg') } })).toBeNull();
});
