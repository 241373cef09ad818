import { opened } from './judged.ts';

export const TAG = '[verifies X]';

/** Each case is its attributes, or those and then `failed` or `skipped`. */
export function project(sources, cases, more = {}) {
  const inside = { failed: '<failure/>', skipped: '<skipped/>' };
  const xml = cases.map((one) => {
    if (one.startsWith('<')) return one;
    const [, attributes, outcome] = /^(.*?)(?: (failed|skipped))?$/.exec(one);
    return `<testcase ${attributes}>${inside[outcome] ?? ''}</testcase>`;
  });
  return opened({
    'weft.json': JSON.stringify({ sources: Object.keys(sources), results: '**/*.xml' }),
    'a.req': 'requirement X\nrequirement Y',
    'r.xml': `<testsuites><testsuite>${xml.join('')}</testsuite></testsuites>`,
    ...sources,
    ...more,
  });
}
