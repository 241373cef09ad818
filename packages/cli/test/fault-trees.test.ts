import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commit, folderWith, put, weft } from './weft.js';

const gate = (name, formula, more = '') => `<define-gate name="${name}"${more}>${formula}</define-gate>`;
const event = (name, value) => `<define-basic-event name="${name}">${value}</define-basic-event>`;
const float = (value) => `<float value="${value}"/>`;
const [A, B, C] = ['A', 'B', 'C'].map((name) => `<event name="${name}"/>`);
const events = event('A', float('0.1')) + event('B', float('.2')) + event('C', float('3E-1'));
const model = (tree, data = events) =>
  `<?xml version="1.0"?>\n<!-- made by hand -->\n<opsa-mef><define-fault-tree name="FT">${tree}</define-fault-tree><model-data>${data}</model-data></opsa-mef>`;

async function imported(xml, root = folderWith({ 'weft.json': '{}' }), name = 'tree') {
  put(root, { [`${name}.xml`]: xml });
  const result = await weft(root, 'import', `${name}.xml`, '--out', 'risks');
  const value = async (expression) => {
    const { stdout, stderr } = await weft(root, 'eval', expression);
    return (stdout + stderr).trim();
  };
  return { ...result, root, value, text: () => readFileSync(join(root, `risks/${name}.risk`), 'utf8') };
}

describe('an import of Open-PSA', () => {
  test('takes every kind of gate, and makes each top gate a hazard', async () => {
    const formulas = [
      [`<and>${A}<or>${B}${C}</or></and>`, 0.044],
      [`<atleast min="2">${A}${B}${C}</atleast>`, 0.098],
      [`<not>${A}</not>`, 0.9],
      [`<nand>${A}${B}</nand>`, 0.98],
      [`<nor>${A}<not>${B}</not></nor>`, 0.18],
      [`<xor>${A}${B}</xor>`, 0.26],
      [`<iff>${A}${B}</iff>`, 0.74],
      [`<imply>${A}${B}</imply>`, 0.92],
      [`<cardinality min="1" max="2">${A}${B}${C}</cardinality>`, 0.49],
      [A, 0.1],
    ];
    const { value, root } = await imported(model(formulas.map(([formula], i) => gate(`T${i}`, formula)).join('')));
    expect(await value(`[${formulas.map((_, i) => `T${i}.probability`)}]`)).toBe(
      `[${formulas.map(([, p]) => p).join(', ')}]`,
    );
    expect(await value('T1.kind')).toContain('hazard');
    expect((await weft(root, 'fmt', '--check')).status).toBe(0);
  });

  test('keeps names, labels and rates, and puts in house events', async () => {
    const tree =
      gate('Top', '<label>No {{ flow }}</label><or><gate name="not"/><gate name="Off"/></or>') +
      gate('not', '<and><event name="P-1"/><event name="P-2"/><house-event name="On"/></and>') +
      gate('Off', `<and>${A}<not><house-event name="On"/></not></and>`);
    const data = [
      event('P-1', `<exponential><parameter name="lambda"/><mul>${float(5)}<int value="20"/></mul></exponential>`),
      event('P-2', `<exponential>${float('1e-3')}<system-mission-time/></exponential>`),
      event('A', float(0.1)),
      `<define-parameter name="lambda" unit="fit">${float(130)}</define-parameter>`,
      '<define-house-event name="On"><constant value="true"/></define-house-event>',
    ];
    const { text, value } = await imported(model(tree, data.join('')));
    expect(text()).toMatchInlineSnapshot(`
      "// Imported from tree.xml.
      // The file does not give the mission time. Add a line such as \`missionTime: 8760 h\` to: Top
      // Gates that are always false are put in as that, and have no causes or item: Off
      // House events that are always true are put in as that, and have no causes or item: On
      // Parameters are put in by their values: lambda

      hazard Top "No \\{{ flow }}" {
        caused by \`not\`
      }

      failure \`not\` {
        caused by P-1 and P-2
      }

      failure P-1 {
        rate: 130 FIT
        missionTime: 100 h
      }

      failure P-2 {
        rate: 1e-3 / 1 h
      }

      failure A {
        probability: 0.1
      }
      "
    `);
    expect(await value('Top.probability')).toContain('P-2 has a `rate` but no `missionTime`');
  });

  test('names what it cannot take, and gives no probability over it', async () => {
    const group = `<define-CCF-group name="Pumps" model="beta-factor"><members><basic-event name="B"/></members></define-CCF-group>`;
    const data = event('A', `<Weibull>${float(1).repeat(4)}</Weibull>`);
    const { stdout, value } = await imported(model(gate('Top', `<or>${A}${B}${C}</or>`) + group, data));
    expect(stdout).toMatch(/Common-cause groups .*: Pumps\n/);
    expect(stdout).toMatch(/cannot take <Weibull>.*: A\n/);
    expect(stdout).toMatch(/not defined in the file.*: C\n/);
    expect(await value('Top.probability')).toContain('A, B and C have no `probability`');
  });

  test('keeps private namesakes apart', async () => {
    const train = (name, p) =>
      `<define-component name="${name}" role="private">${gate('Lost', A)}${event('A', float(p))}</define-component>`;
    const top = gate('Top', '<and><gate name="One.Lost"/><gate name="FT.Two.Lost"/></and>');
    const { value } = await imported(model(top + train('One', 0.5) + train('Two', 0.2), ''));
    expect(await value('Top.probability')).toBe('0.1');
  });

  test('takes events from an earlier file, and puts names that are taken in a package', async () => {
    const { root } = await imported(model(''), undefined, 'events');
    await imported(model(gate('Top', `<and>${A}${B}</and>`), ''), root);
    const { value } = await imported(model(gate('Top', A), event('A', float(0.5))), root, 'other');
    expect(await value('[Top.probability, other.Top.probability]')).toBe('[0.02, 0.5]');
  });

  test('overwrites nothing unasked', async () => {
    const { root, text } = await imported(model(gate('Top', A)));
    const before = text();
    expect((await imported(model(gate('Top', A)), root)).status).toBe(0);
    expect(await imported(model(gate('Top', B)), root)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect(text()).toBe(before);
  });

  test.each([
    [gate('G', `<majority>${A}${B}</majority>`), 'the gate "G" uses <majority>'],
    [gate('G', `<xor>${A}${B}${C}</xor>`), '<xor> with 3 inputs'],
    [gate('G', `<atleast min="3">${A}${B}</atleast>`), 'asks for 3 of 2'],
    [gate('G', `<atleast>${A}${B}</atleast>`), 'needs a whole number'],
    [gate('G', ''), 'has no formula'],
    [gate('A', B), '"A" is defined twice'],
  ])('refuses %s', async (tree, message) => {
    expect(await imported(model(tree))).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

describe('a tree with gates, votes and rates', () => {
  const tree = `failure A { rate: 1000 FIT }
failure B { probability: 0.2 }
failure C { probability: 0.3 }
failure Lane { caused by 2 of (A, B, not C) }
hazard H { missionTime: 1000 h; caused by Lane }
`;
  const files = { 'a.risk': tree, 'a.req': 'requirement R { method: analysis; require Lane.probability < 0.2 }' };

  test('is laid out by the formatter', async () => {
    const root = folderWith({ 'a.risk': tree.replace('2 of (A, B, not C)', '2  of( A,B ,not(C) )') });
    await weft(root, 'fmt');
    expect(readFileSync(join(root, 'a.risk'), 'utf8')).toContain('caused by 2 of (A, B, not (C))\n');
  });

  test('follows a rename, and passes a change on to the hazard', async () => {
    const root = folderWith(files);
    await weft(root, 'rename', 'C', 'Cut');
    expect(readFileSync(join(root, 'a.risk'), 'utf8')).toContain('2 of (A, B, not Cut)');
    expect((await weft(root, 'impact', 'Cut')).stdout).toMatch(
      /Lane +failure +is caused by Cut[^]*H +hazard +is caused by Lane/,
    );
  });

  test("leads from a hazard's mission time to what reads a gate below it", async () => {
    expect((await weft(folderWith(files), 'impact', 'H')).stdout).toMatch(/^R +requirement/m);
  });

  test.each([
    ['2 of', '3 of'],
    ['not C', 'C'],
    ['1000 h', '9000 h'],
  ])('shows in a diff what follows when %s becomes %s', async (from, to) => {
    const root = folderWith(files);
    commit(root, 'v1');
    put(root, { 'a.risk': tree.replace(from, to) });
    const { stdout } = await weft(root, 'diff', 'v1');
    for (const shown of [to, 'H.probability', 'Margins', 'affects']) expect(stdout).toContain(shown);
  });
});
