import { expect, test } from 'vitest';
import { deliver, imported, itemsOf, put, read } from './project.js';

const PARTS = ['front', 'rear', 'side', 'roof', 'door', 'boot'];
const TOPICS = [
  ['Voltage', (part, n) => `The ${part} lamp shall work at ${n} V.`],
  ['Sealing', (_, n) => `The housing shall meet IP6${n}.`],
  ['Mass', (_, n) => `The lamp shall weigh at most ${n} kg.`],
];

/** Rows differ in a figure, a part or a chapter at most, and never in nothing. */
function customer(seed) {
  const below = (count) => Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * count);
  let serial = 0;
  const rowOf = (part, topic) => ({ serial: serial++, part, topic, figure: 5 + below(2) });
  const chapterOf = (part) => ({ part, rows: TOPICS.map((_, topic) => rowOf(part, topic)) });
  const chapters = PARTS.slice(0, 3).map(chapterOf);
  const spare = PARTS.slice(3);
  const insert = (list, each) => each && list.splice(below(list.length + 1), 0, each);
  const take = (list) => list.splice(below(list.length), 1)[0];
  const someRows = () => chapters[below(chapters.length)].rows;
  const steps = [
    () => spare.length > 0 && insert(chapters, chapterOf(spare.pop())),
    () => chapters.length > 2 && take(chapters),
    () => insert(chapters, take(chapters)),
    () => take(someRows()),
    () => insert(someRows(), take(someRows())),
    () =>
      someRows()
        .slice(below(3))
        .slice(0, 1)
        .forEach((row) => (row.figure += 1 + below(2))),
  ];
  const line = ({ part, topic, figure }) => `${TOPICS[topic][0]},${TOPICS[topic][1](part, figure)},${part}\n`;
  return {
    change: () => steps[below(steps.length)](),
    rows: () => chapters.flatMap(({ part, rows }) => rows.map((row) => ({ ...row, whole: part + line(row) }))),
    table: () =>
      `Title,Text,Part\n${chapters.map(({ part, rows }, at) => `${at + 1} The ${part} lamp,,\n${rows.map(line).join('')}`).join('')}`,
  };
}

test.each(Array.from({ length: 20 }, (_, at) => 7919 * (at + 1)))(
  'a reply never lands on another row unannounced, seed %i',
  async (seed) => {
    const { change, rows, table } = customer(seed);
    const { root } = await imported('v1.csv', table());
    const before = rows();
    let at = 0;
    put(root, {
      'own.defs': 'attribute reply: Integer on requirement\n',
      'in/v1.req': read(root, 'in/v1.req').replace(
        /^ {2}part: .*$/gm,
        (line) => `${line}\n  reply: ${before[at++].serial}`,
      ),
    });
    for (let step = 0; step < 4; step++) change();
    const output = await deliver(root, 'v1.csv', table(), '--force');
    const told = output.split('\n').filter((line) => /by likeness|may now be another row/.test(line));
    const items = (await itemsOf(root)).filter(({ text, attributes }) => text && attributes.status !== 'dropped');
    expect(items).toHaveLength(rows().length);
    rows().forEach(({ serial, whole }, index) => {
      const { id, attributes } = items[index];
      const isTold = told.some((line) => new RegExp(`${id}\\b`).test(line));
      if (before.some((row) => row.whole === whole)) expect([attributes.reply, isTold]).toEqual([serial, false]);
      else if (!isTold) expect(attributes.reply).toBeUndefined();
    });
  },
);
