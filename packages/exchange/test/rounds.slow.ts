import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exported, merged } from './partner.js';
import { checked, folderWith, itemsOf, put, succeed } from './project.js';

const ROUNDS = 12;
const GAMES = Math.ceil(Number(process.env.WEFT_FUZZ_RUNS ?? 150) / 150);

/** One side's project. Every word that it writes is new, so it can be followed wherever it goes. */
class Side {
  constructor(letter, files, pick) {
    Object.assign(this, { letter, root: folderWith({ 'weft.json': '{}', ...files }), pick, written: 0 });
  }

  get paths() {
    return readdirSync(this.root, { recursive: true })
      .filter((path) => path.endsWith('.req'))
      .map((path) => join(this.root, path));
  }

  get text() {
    return this.paths.map((path) => readFileSync(path, 'utf8')).join('\n');
  }

  rewrite(change) {
    for (const path of this.paths) writeFileSync(path, change(readFileSync(path, 'utf8')));
  }

  word() {
    return `${this.letter}${++this.written}w`;
  }

  /** Adds a word to a member of an item, or puts one in the place of another. Gives both, and the way back. */
  edit(id, member) {
    const [word, replaces] = [this.word(), this.pick(3) === 0];
    const before = this.paths.map((path) => [path, readFileSync(path)]);
    let gone;
    const extend = (value) => {
      const old = replaces ? wordsIn(value)[0] : undefined;
      gone = old;
      return old ? value.replace(old, word) : `${value} ${word}`;
    };
    this.rewrite((text) =>
      text.replace(new RegExp(`^requirement ${id} "(.*)" \\{\\n([^]*?)^\\}`, 'm'), (_, title, body) => {
        if (member === 'title') return `requirement ${id} "${extend(title)}" {\n${body}}`;
        const line = new RegExp(`^(  ${member}: ")(.*)"`, 'm');
        const edited = line.test(body)
          ? body.replace(line, (__, start, value) => `${start}${extend(value)}"`)
          : `${body}  ${member}: "${word}"\n`;
        return `requirement ${id} "${title}" {\n${edited}}`;
      }),
    );
    expect(this.text).toContain(word);
    const withdraw = () => before.forEach(([path, content]) => writeFileSync(path, content));
    return { word, gone, withdraw };
  }

  /** Keeps its own wording in each conflict, and gives the words that it has turned down. */
  settle() {
    const quoted = this.text.match(/^ *\/\/ \|.*/gm) ?? [];
    this.rewrite((text) => text.replace(/^ *\/\/ (TODO import conflict|\|).*\n/gm, ''));
    return wordsIn(quoted.join(' ')).filter(
      (word) => !this.text.includes(` ${word}`) && !this.text.includes(`"${word}`),
    );
  }
}

const wordsIn = (text) => text.match(/\b[cs]\d+w\b/g) ?? [];
const requirement = (id, text) => `requirement ${id} "Title of ${id}" {\n  text: "${text}" // ours\n}\n`;

/** A customer and a supplier, who both use Weft. With `apart`, the two never have the same member in hand. */
async function play(format, seed, apart) {
  const numbers = fc.sample(fc.noBias(fc.nat(1e6)), { seed, numRuns: 2000 });
  const pick = (count) => numbers.pop() % count;
  const ids = ['C-1', 'C-2', 'C-3', 'C-4'];
  const customer = new Side(
    'c',
    {
      'spec.req': ids.map((id) => requirement(id, `The ${id} brake holds {{ Load }} for **long**.`)).join('\n'),
      'spec.defs': 'const Load = 80 kg\n',
    },
    pick,
  );
  const supplier = new Side(
    's',
    {
      'own.defs': 'attribute reply: Text on requirement\n',
      'own.req': requirement('S-1', 'The pad grips.') + requirement('S-2', 'A secret.'),
    },
    pick,
  );
  const alive = new Set();
  const withdrawn = new Set();
  const conflicts = [];

  const work = (side, choices) => {
    for (let count = pick(4); count > 0; count--) {
      const [id, member] = choices[pick(choices.length)];
      if (!side.text.includes(`requirement ${id} `)) continue;
      const { word, gone } = side.edit(id, member);
      alive.add(word).delete(gone);
    }
  };
  const members = (of, names) => of.flatMap((id) => names.map((name) => [id, name]));
  const customerWorks = () => {
    const replies = customer.text.includes('reply:') ? ['reply'] : [];
    work(customer, apart ? members(ids, ['title']) : members([...ids, 'S-1'], ['title', 'text', ...replies]));
  };
  const supplierWorks = () =>
    work(supplier, members([...ids, 'S-1'], apart ? ['text', 'reply'] : ['title', 'text', 'reply']));
  /** What a side had, and what it was sent, is in its files now: as a value, or quoted in a conflict. */
  const receive = async (side, sent, take) => {
    const had = wordsIn(side.text);
    const output = await take();
    const has = new Set(wordsIn(side.text));
    expect(
      [...had, ...sent].filter((word) => alive.has(word) && !has.has(word)),
      output + side.text,
    ).toEqual([]);
    if (side === supplier)
      expect(
        [...withdrawn].filter((word) => has.has(word)),
        output,
      ).toEqual([]);
    await checked(side.root);
    conflicts.push(...(output.match(/^conflict .*/gm) ?? []));
    for (const word of side.settle()) alive.delete(word);
  };

  for (let round = 0; round < ROUNDS; round++) {
    if (round % 4 === 3) {
      ids.push(`C-${ids.length + 1}`);
      customer.rewrite((text) =>
        text.includes('requirement C-1 ')
          ? `${text}\n${requirement(ids.at(-1), `The ${ids.at(-1)} lever returns.`)}`
          : text,
      );
    }
    customerWorks();
    put(supplier.root, { [`v${round}.${format}`]: await exported(customer.root, format) });
    const delivered = wordsIn(customer.text);
    // Both go on working while a file is on its way.
    if (round > 0) supplierWorks();
    await receive(supplier, delivered, () => succeed(supplier.root, 'import', `v${round}.${format}`, '--out', 'in'));
    supplierWorks();
    // This edit goes out with the answer, and is then withdrawn to the former value.
    const regretted =
      apart && round % 3 === 1 ? supplier.edit(ids[pick(ids.length)], ['text', 'reply'][pick(2)]) : undefined;
    const wasAlive = alive.delete(regretted?.gone);
    const answer = await exported(
      supplier.root,
      format,
      '--delivery',
      'in',
      ...(round === 0 ? ['--share', 'reply,S-1'] : []),
    );
    const sent = wordsIn(supplier.text);
    regretted?.withdraw();
    customerWorks();
    await receive(customer, sent, () => merged(customer.root, format, answer));
    if (regretted) withdrawn.add(regretted.word);
    if (wasAlive) alive.add(regretted.gone);
  }
  expect(customer.text.match(/\{\{ Load }} for \*\*long\*\*.*" \/\/ ours/g)).toHaveLength(4);
  expect(customer.text).not.toContain('secret');
  for (const [side, own] of [
    [customer, ['S-1']],
    [supplier, ['S-1', 'S-2']],
  ])
    expect((await itemsOf(side.root)).map(({ id }) => id).sort()).toEqual([...ids, ...own].sort());
  const kept = new Set(wordsIn(customer.text));
  expect([...alive].filter((word) => !kept.has(word))).toEqual([]);
  expect([...withdrawn].filter((word) => kept.has(word))).toEqual([]);
  expect(alive.size).toBeGreaterThan(ROUNDS);
  return conflicts;
}

test.each(['reqif', 'csv', 'xlsx'])(
  'over many rounds in %s, no word is lost without a conflict',
  { timeout: 120_000 * GAMES },
  async (format) => {
    for (let game = 0; game < GAMES; game++) expect(await play(format, format.length + game, false)).not.toEqual([]);
  },
);

test.each(['reqif', 'csv'])(
  'in %s, partners who edit different values have no conflict',
  { timeout: 120_000 * GAMES },
  async (format) => {
    for (let game = 0; game < GAMES; game++) expect(await play(format, 100 + game, true)).toEqual([]);
  },
);
