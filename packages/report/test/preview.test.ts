import { expect, test } from 'vitest';
import { load } from '../../../test/fixture.js';
import { renderPreview } from '../src/index.js';

const files = {
  'a.req': 'document "Pump"\nrequirement R-1 "Flow" {\n  text: "At least {{ 2 L + 1 L }}."\n}\n',
  'b.arch': 'component Pump {\n  satisfies R-1\n  modes { initial Off; Off -> On after 2 s }\n}\n',
};

test('a preview holds one document, its styles and its diagrams, and no script', () => {
  const project = load(files);
  const html = renderPreview(project, project.file('b.arch'));
  expect(html).toContain('Modes of Pump');
  expect(html).toContain('Trace diagram of Pump');
  expect(html).toContain('<style>');
  expect(html).not.toMatch(/<script|<link|At least/);
});

test('items in other files and source locations lead where the caller says', () => {
  const project = load(files);
  const html = renderPreview(project, project.file('a.req'), { linkTo: (file, line) => `go:${file.path}:${line}` });
  expect(html).toContain('At least <span class="value whole">3 L</span>.');
  expect(html).toContain('<a class="id" href="go:b.arch:1">');
  expect(html).toContain('<a class="place" href="go:a.req:2">a.req:2</a>');
  expect(html).toContain('id="R-1" data-line="2"');
});
