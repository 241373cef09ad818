import fc from 'fast-check';

// A random project is first a plan, which is plain data. A law changes the plan, or the way it is written, and compares.

export const ENVIRONMENTS = ['Bench', 'Cold'];

const DAYS = ['2026-01-10', '2026-01-12', '2026-03-01'];
const index = fc.nat(7);
const often = (usual, ...rare) =>
  fc.oneof({ weight: 6, arbitrary: fc.constant(usual) }, { weight: 1, arbitrary: fc.constantFrom(...rare) });
const outcome = often('passed', 'failed', 'skipped');
const environment = fc.constantFrom(undefined, ...ENVIRONMENTS);
const day = fc.constantFrom(undefined, ...DAYS);

/** Numbers that stand for another item are taken modulo the number of such items. Many plans pass the gate. */
export const plans = fc.record({
  /** Each refines an earlier one, or the goal. Each has a test, unless it is analysed. */
  requirements: fc.array(
    fc.record({
      refines: index,
      applicable: often([], ['Bench'], ['Bench', 'Cold']),
      analysed: often(false, true),
      automated: fc.boolean(),
      measured: fc.boolean(),
    }),
    { minLength: 1, maxLength: 4 },
  ),
  partMasses: fc.array(often(10, 500, undefined), { minLength: 1, maxLength: 2 }),
  hazard: fc.option(
    fc.record({ mitigatedBy: index, atCause: fc.boolean(), likelihood: often('improbable', 'frequent', undefined) }),
    { nil: undefined },
  ),
  /** These follow a first run, in which every test passed in every environment. */
  runs: fc.array(
    fc.record({ test: index, outcome, environment, day, draft: often(false, true), lasted: often(41, 39) }),
    { maxLength: 4 },
  ),
  /** Each has a case for every automated test. `stray` is the outcome of one that counts for nothing. */
  junit: fc.array(fc.record({ test: index, outcome, environment, day, stray: outcome }), { maxLength: 2 }),
});

export const PLAIN = { prefix: '', packaged: false, oneLine: false, seed: 0, files: 1 };

/** Ways to write one plan: other names, a package, another layout, another order and other files. */
export const styles = fc.record({
  prefix: fc.constantFrom('', 'Z', 'a_'),
  packaged: fc.boolean(),
  oneLine: fc.boolean(),
  seed: fc.nat(1000),
  files: fc.integer({ min: 1, max: 3 }),
});

/** The files of a project, by path. */
export function written(plan, style = PLAIN) {
  const name = (kind, i = 0) => `${style.prefix}${kind}-${style.prefix ? 99 - i : i}`;
  const block = (head, ...members) => {
    const lines = shuffled(members.filter(Boolean), style.seed);
    return style.oneLine ? `${head} { ${lines.join('; ')} }` : `// ${head}\n${head} {\n  ${lines.join('\n  ')}\n}`;
  };
  const declarations = {
    defs: [...ENVIRONMENTS.map((one) => `environment ${one}`), 'const Least = 40 h'],
    req: requirementsOf(plan, name, block),
    arch: componentsOf(plan, name, block),
    risk: risksOf(plan, name, block),
    tst: testsOf(plan, name, block),
  };
  const files = {};
  for (const [extension, all] of Object.entries(declarations)) {
    shuffled(all, style.seed).forEach((text, i) => {
      const path = `${style.prefix}part${i % style.files}.${extension}`;
      files[path] = `${files[path] ?? (style.packaged ? 'package lamp\n' : '')}${text}\n`;
    });
  }
  const results = shuffled(plan.junit, style.seed).map((file, i) => {
    files[`results${i}.xml`] = junitOf(plan, file, style.seed);
    return { files: `results${i}.xml`, environment: file.environment };
  });
  return { ...files, 'weft.json': JSON.stringify({ results }) };
}

/** The positions of the requirements that have a test. A test has the number of its requirement. */
export const testsIn = ({ requirements }) => requirements.flatMap(({ analysed }, i) => (analysed ? [] : i));

export const automatedIn = (plan) => testsIn(plan).filter((i) => plan.requirements[i].automated);

export const pick = (all, i) => all[i % all.length];

function requirementsOf({ requirements, hazard }, name, block) {
  const each = requirements.map(({ refines, applicable, analysed }, i) =>
    block(
      `requirement ${name('R', i)} "Need ${i}"`,
      `text: "The lamp shall do thing ${i}."`,
      `refines ${refines % (i + 1) === i ? name('G') : name('R', refines % (i + 1))}`,
      applicable.length > 0 && `applicable for ${applicable.join(', ')}`,
      analysed && 'method: analysis',
      analysed && `require ${name('Lamp')}.mass <= 100 g`,
      hazard && hazard.mitigatedBy % requirements.length === i && `mitigates ${name(hazard.atCause ? 'F' : 'H')}`,
    ),
  );
  return [`goal ${name('G')} "Light"`, ...each];
}

function componentsOf({ partMasses }, name, block) {
  const parts = [10, ...partMasses];
  return [
    ...parts.map((mass, i) => block(`component ${name('Part', i)}`, mass && `property mass = ${mass} g`)),
    block(
      `component ${name('Lamp')}`,
      ...parts.map((_, i) => `part p${i}: ${name('Part', i)}`),
      'property mass = total(mass)',
    ),
  ];
}

function risksOf({ hazard }, name, block) {
  if (!hazard) return [];
  const { likelihood } = hazard;
  return [
    block('policy', 'unacceptable when severity >= critical and likelihood >= remote'),
    block(`failure ${name('F')}`, 'probability: 0.1'),
    block(
      `hazard ${name('H')}`,
      'severity: critical',
      likelihood && `likelihood: ${likelihood}`,
      `caused by ${name('F')}`,
    ),
  ];
}

function testsOf(plan, name, block) {
  const tests = testsIn(plan);
  if (tests.length === 0) return [];
  const line = (i, outcome, lasted) =>
    `${name('T', i)} ${outcome}${plan.requirements[i].measured ? ` { lasted: ${lasted} h }` : ''}`;
  return [
    ...tests.map((i) => {
      const { automated, measured } = plan.requirements[i];
      return block(
        `test ${name('T', i)} "Check ${i}"`,
        `verifies ${name('R', i)}`,
        automated && `automated: "suite${i}.*"`,
        measured && 'measure lasted: Time',
        measured && 'require lasted >= Least',
      );
    }),
    ...ENVIRONMENTS.map((one, i) =>
      block(
        `run ${name('First', i)}`,
        'date: 2025-06-01',
        `environment: ${one}`,
        ...tests.map((t) => line(t, 'passed', 42)),
      ),
    ),
    ...plan.runs.map(({ test, outcome, environment, day, draft, lasted }, i) =>
      block(
        `run ${name('Run', i)}`,
        day && `date: ${day}`,
        environment && `environment: ${environment}`,
        draft && 'status: draft',
        line(pick(tests, test), outcome, lasted),
      ),
    ),
  ];
}

function junitOf(plan, { test, outcome, day, stray }, seed) {
  const tests = automatedIn(plan);
  const inside = { passed: '', failed: '<failure/>', skipped: '<skipped/>' };
  const measurement = '<properties><property name="lasted" value="41 h"/></properties>';
  const cases = [
    ...tests.map((i) => [`suite${i}`, i === pick(tests, test) ? outcome : 'passed']),
    ['stray', stray],
  ].map(([suite, state]) => `<testcase classname="${suite}" name="works">${measurement}${inside[state]}</testcase>`);
  return `<testsuite${day ? ` timestamp="${day}T10:00:00"` : ''}>${shuffled(cases, seed).join('\n')}</testsuite>`;
}

/** Seed 0 keeps the order. */
function shuffled(all, seed) {
  return all
    .map((one, i) => ({ one, key: seed === 0 ? i : Math.sin(seed * 31 + i * 17) }))
    .sort((a, b) => a.key - b.key)
    .map(({ one }) => one);
}
