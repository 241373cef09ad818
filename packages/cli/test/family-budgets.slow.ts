import { describe, expect, it } from 'vitest';
import { folderWith, put, weft } from './weft.js';

const each = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n');

async function findings(root, ...flags) {
  const { diagnostics } = JSON.parse((await weft(root, 'check', '--format', 'json', ...flags)).stdout);
  return diagnostics.filter(({ severity }) => severity !== 'info');
}

const brief = ({ file, line, code, message }) => `${file}:${line} ${code}: ${message}`;

describe('a budget over 40 optional parts', () => {
  // Each part excludes its neighbours, so the heaviest choice follows from a walk along the row.
  const masses = Array.from({ length: 40 }, (_, n) => 10 + ((n * 37) % 53));
  const [heaviest] = masses.reduce(([best, before], mass) => [Math.max(best, before + mass), best], [0, 0]);
  const design = (demand, more = '') => ({
    'a.variants': `${each(40, (n) => `option P${n}`)}\n${each(39, (n) => `require not (P${n} and P${n + 1})`)}`,
    'a.arch': `${each(40, (n) => `component C${n} { property mass = ${masses[n]} g }`)}
      component Top {
        satisfies R-1
        ${each(40, (n) => `part p${n}: C${n} when P${n}`)}
        property mass: Mass = total(mass)
        ${more}
      }`,
    'a.req': `requirement R-1 { method: analysis; require ${demand} }`,
  });

  it('names the heaviest configuration, which fails as a product too', async () => {
    const root = folderWith(design('Top.mass <= 500 g'));
    const [{ message }, ...others] = await findings(root);
    const headline = `R-1 needs at most 500 g, but the design gives ${heaviest} g`;
    expect([message.split('\n')[0], others]).toEqual([headline, []]);
    put(root, { 'p.variants': `product Worst ${/\{.*\}/.exec(message)[0]}` });
    expect((await findings(root)).map(({ message }) => message)).toEqual([headline]);
  });

  it.each([
    [`Top.mass <= ${heaviest} g`, []],
    [`Top.mass < ${heaviest} g`, ['constraint-violated']],
    [`Top.mass * (1 ± 1 %) <= ${heaviest + 5} g`, ['constraint-violated']],
    [`1 kg / (Top.mass + 1 g) >= 1000 / ${heaviest + 1}`, []],
    [`1 kg / (Top.mass + 1 g) >= 1000 / ${heaviest}`, ['constraint-violated']],
    ['1 kg / Top.mass >= 1', ['evaluation']],
    [`Top.mass in 0 g .. ${heaviest} g`, []],
    [`Top.load <= ${2 * heaviest - 1} g`, ['constraint-violated']],
    [`Top.load at Idle <= ${heaviest} g`, []],
  ])('decides %s', async (demand, codes) => {
    const modes =
      'modes { initial Idle; Idle -> Busy; Busy -> Idle }\nproperty load = if mode == Busy then 2 * mass else mass';
    expect((await findings(folderWith(design(demand, modes)))).map(({ code }) => code)).toEqual(codes);
  });

  it('passes the gate only if every configuration does', async () => {
    const gate = (demand) => weft(folderWith(design(demand)), 'trace', '--require-passed', '--format', 'json');
    expect(await gate(`Top.mass <= ${heaviest} g`)).toMatchObject({ status: 0, stderr: '' });
    const { status, stdout } = await gate(`Top.mass < ${heaviest} g`);
    const [{ verdict, configuration }] = JSON.parse(stdout).items;
    const mass = masses.reduce((sum, one, n) => sum + (configuration[`P${n}`] ? one : 0), 0);
    expect([status, verdict, mass]).toEqual([1, 'failed', heaviest]);
  });

  it('is undecided where no bound helps, and the item stays open even if that warning is off', async () => {
    const files = design('true');
    files['a.req'] =
      'requirement R-1 { method: analysis; require Top.mass <= 2 kg }\nrequirement R-2 { method: analysis; require R-1.verdict == passed }';
    expect((await findings(folderWith(files))).map(brief)).toContain(
      'a.req:2 undecided: This constraint of R-2 is undecided, because trying it in every configuration takes too much work',
    );
    const root = folderWith({ ...files, 'weft.json': '{ "rules": { "undecided": "off" } }' });
    const { items, refusals } = JSON.parse((await weft(root, 'trace', '--format', 'json')).stdout);
    expect([items.map(({ verdict }) => verdict), refusals.map(({ code }) => code)]).toEqual([
      ['passed', 'open'],
      ['not-passed', 'undecided'],
    ]);
  });
});
