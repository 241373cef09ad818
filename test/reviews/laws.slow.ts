import { exportItems } from '@weft-lang/exchange';
import { generateCode } from '@weft-lang/generate';
import { diffProjects } from '@weft-lang/model';
import { formatLock, loadWorkspace } from '@weft-lang/workspace';
import { memoryHost } from '@weft-lang/workspace/memory';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isEmpty } from '../../packages/cli/src/change/compared.js';
import { updateLock } from '../../packages/cli/src/evidence/lock-update.js';
import { itemsJson } from '../../packages/cli/src/exports/json.js';
import { languages } from '../fixture.js';
import { pick, plans, styles, written } from '../random-project.js';
import { unsettled } from './reviewed.js';

const numRuns = Number(process.env.WEFT_FUZZ_RUNS ?? 60);

const EXTRAS = {
  'extra.defs': `const Depth = 3 m
term Tank { text: "Fresh water, as in the [[Shed]]." }
term Shed { text: "Under a roof." }
attribute deadline: Time on requirement = 2 s
enum Colour {
  red,
  green
}
type Beat {
  rate: Frequency
  colour: Colour
}`,
  'extra.arch': `component Switch {
  input pressed: Boolean
  input load: Mass
  modes {
    initial Off
    Off -> On when pressed
    Off -> Stuck when load > 4 kg
    On -> Off after 7 s
  }
}`,
  'lamp.svg': '<svg>bright</svg>',
  'rig.py': 'measure()',
};

/** The random project, with something of each kind that a review covers. */
function filesOf(plan, style) {
  const enrich = (text) =>
    text
      .replaceAll('The lamp shall', 'In the [[Tank]] ![](lamp.svg) it shall')
      .replace(/^(test \S+ "Check (\d+)" \{)/gm, '$1\n  text: "Dip $2 to {{ Depth }}."\n  file: "rig.py"\n');
  return { ...mapTexts(written(plan, style), enrich), ...EXTRAS };
}

const mapTexts = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, change(text)]));

const open = (files) => loadWorkspace({ root: '/', languages, host: memoryHost(files) });

async function reviewed(files, linksOf = (project) => project.links) {
  const { project, reviews } = await open(files);
  return formatLock(updateLock(project, reviews, { links: linksOf(project) }).reviews);
}

/** Each is at an end of an evidence link, wherever it occurs. `#` stands for the number of a requirement. */
const MEANINGS = [
  ['"Light"', '"Dark"'],
  ['"Need #"', '"Wish #"'],
  ['thing #.', 'nothing #.'],
  ['"Check #"', '"Trial #"'],
  ['Dip #', 'Drop #'],
  ['<= 100 g', '<= 200 g'],
  ['Depth = 3 m', 'Depth = 30 m'],
  ['Least = 40 h', 'Least = 30 h'],
  ['Fresh water', 'Salt water'],
  ['a roof', 'a tree'],
  ['= 2 s', '= 3 s'],
  ['bright', 'dim'],
  ['measure()', 'pass'],
  ['severity: critical', 'severity: serious'],
];
const USED_BY = { 'Depth = 3 m': '{{ Depth', 'Least = 40 h': '>= Least', 'measure()': '"rig.py"' };

function changesOfMeaning(plan, i) {
  const all = Object.values(filesOf(plan)).join('\n');
  return MEANINGS.map((pair) => pair.map((text) => text.replace('#', String(i % plan.requirements.length))))
    .filter(([from]) => all.includes(USED_BY[from] ?? from))
    .filter(([from]) => !from.startsWith('severity') || !plan.hazard.atCause)
    .map(
      ([from, to]) =>
        (files) =>
          mapTexts(files, (text) => text.replaceAll(from, to)),
    );
}

const refuses = async (files) => (await open(files)).project.gate().refusals.length > 0;
const passing = plans.map((plan) => ({ ...plan, runs: plan.runs.slice(0, 1), junit: [] }));

test('after a review, any change of meaning makes the gate refuse, however the project is renamed or moved', async () => {
  const law = fc.asyncProperty(passing, styles, styles, fc.nat(), fc.nat(), async (plan, style, other, which, i) => {
    const lock = { 'weft.lock': await reviewed(filesOf(plan, style)) };
    fc.pre(!(await refuses({ ...filesOf(plan, style), ...lock })));
    const change = pick(changesOfMeaning(plan, i), which);
    expect(await refuses({ ...change(filesOf(plan, style)), ...lock })).toBe(true);
    const restyled = { ...change(filesOf(plan, other)), ...lock };
    expect(await refuses(restyled)).toBe(true);
    expect(await refuses({ ...restyled, 'weft.lock': await reviewed(restyled, () => []) })).toBe(true);
  });
  await fc.assert(law, { seed: 1, numRuns, endOnFailure: true });
});

test('other names, packages, files, layouts and figures make nothing suspect or stale, and clear nothing', async () => {
  const count = async (files) => {
    const states = unsettled((await open(files)).project);
    return ['suspect', 'unreviewed'].map((state) => states.filter((line) => line.endsWith(state)).length);
  };
  const law = fc.asyncProperty(plans, styles, styles, fc.nat(), fc.nat(), async (plan, style, other, which, i) => {
    const lock = { 'weft.lock': await reviewed(filesOf(plan, style)) };
    const lighter = mapTexts(filesOf(plan, other), (text) => text.replaceAll('mass = 10 g', 'mass = 9 g'));
    expect(await count({ ...lighter, ...lock })).toEqual([0, 0]);
    const change = pick(changesOfMeaning(plan, i), which);
    expect(await count({ ...change(lighter), ...lock })).toEqual(
      await count({ ...change(filesOf(plan, style)), ...lock }),
    );
  });
  await fc.assert(law, { seed: 2, numRuns, endOnFailure: true });
});

const LINE_EDITS = [
  (lines, at) => lines.toSpliced(at, 1),
  (lines, at) => lines.toSpliced(at, 2, ...lines.slice(at, at + 2).reverse()),
  (lines, at) =>
    lines.with(
      at,
      lines[at].replace(/\d+(?=\D*$)/, (digits) => `${digits}1`),
    ),
  (lines, at) => lines.with(at, lines[at].replace(/\d(?= [a-z]+\b)/, '$&.0000001')),
  (lines, at) =>
    lines.with(
      at,
      lines[at].replace(/[a-z]{3,}(?=[^a-z]*$)/, (word) => word.toUpperCase()),
    ),
  (lines, at) =>
    lines.with(
      at,
      lines[at].replace(/passed|Bench|<=/, (word) => ({ passed: 'failed', Bench: 'Cold' })[word] ?? '<'),
    ),
  (lines, at) => lines.toSpliced(at, 0, '// weft-ignore test-failed'),
];

/** What users get from a project, apart from places and from the order of definitions and of an item's lines. */
async function outputsOf(project) {
  const sorted = (text) => text.split('\n').sort();
  const items = itemsJson(project, project.items).items.map(({ links, ...item }) => ({
    ...item,
    line: undefined,
    links: links.map((link) => JSON.stringify(link)).sort(),
  }));
  const { content } = await exportItems('markdown', { project, items: project.items, root: '/' });
  return { items, markdown: sorted(content), code: generateCode(project, 'c').files };
}

test('any edit that changes a verdict, an export or generated code shows in the diff', async () => {
  let effective = 0;
  const law = fc.asyncProperty(
    plans,
    fc.nat(),
    fc.nat(),
    fc.constantFrom(...LINE_EDITS),
    async (plan, file, line, edit) => {
      const files = filesOf(plan);
      files['weft.lock'] = await reviewed(files);
      const path = pick(
        Object.keys(files).filter((name) => !name.endsWith('.json')),
        file,
      );
      const lines = files[path].split('\n');
      const edited = { ...files, [path]: edit(lines, line % lines.length).join('\n') };
      const [before, after] = [(await open(files)).project, (await open(edited)).project];
      // Such a side gets a caveat, and no code is generated from it.
      fc.pre(edited[path] !== files[path] && after.files.every(({ facts }) => facts.problems.length === 0));
      if (isEmpty(diffProjects(before, after))) expect(await outputsOf(after)).toEqual(await outputsOf(before));
      else effective++;
    },
  );
  await fc.assert(law, { seed: 3, numRuns: numRuns * 4, endOnFailure: true });
  expect(effective).toBeGreaterThan(numRuns);
});
