import fc from 'fast-check';

/** Each condition as it is written, and what it means. */
const MEANINGS = new Map([
  ['Alpha', (c) => c.Alpha],
  ['not Alpha', (c) => !c.Alpha],
  ['Beta', (c) => c.Beta],
  ['Alpha and not Beta', (c) => c.Alpha && !c.Beta],
  ['Size == large or Beta', (c) => c.Size === 'large' || c.Beta],
  ['oneOf(Alpha, Beta, Size > small)', (c) => [c.Alpha, c.Beta, c.Size !== 'small'].filter(Boolean).length === 1],
]);

const means = (text, chosen) => MEANINGS.get(text)?.(chosen) ?? !MEANINGS.get(text.slice('not ('.length, -1))(chosen);

export const PRODUCTS = ['Harrier', 'Kestrel', 'Merlin'];
const COUNT = 4;

const condition = fc.constantFrom(...MEANINGS.keys());
const when = fc.option(condition, { freq: 2, nil: undefined });
const rarely = fc.oneof({ weight: 4, arbitrary: fc.constant(undefined) }, condition);
const index = fc.nat(COUNT - 1);
const several = (record) => fc.array(fc.record(record), { minLength: COUNT, maxLength: COUNT });
const links = fc.uniqueArray(fc.record({ to: index, when: rarely }), { maxLength: 2, selector: ({ to }) => to });

/** With `isSound`, whatever names a thing has that thing's conditions too, so that no product has a broken name. */
export const families = fc.record({
  isSound: fc.boolean(),
  products: fc.tuple(
    ...PRODUCTS.map(() =>
      fc.record({ Alpha: fc.boolean(), Beta: fc.boolean(), Size: fc.constantFrom('small', 'medium', 'large') }),
    ),
  ),
  section: rarely,
  document: when,
  limit: condition,
  requirements: several({ when, links, isBudget: fc.boolean() }),
  components: several({
    when: rarely,
    links,
    part: when,
    grams: fc.integer({ min: 1, max: 9 }),
    count: fc.integer({ min: 1, max: 2 }),
  }),
  tests: several({
    when,
    links,
    isAutomated: fc.boolean(),
    passes: fc.boolean(),
    product: fc.option(fc.nat(2), { nil: undefined }),
  }),
  failures: several({ when: rarely }),
  twin: condition,
});

/**
 * The files of a family or, given a product's number, of a project that someone has written for that product alone.
 * Both have each declaration on the same line. `absent` has the words that only what is left out holds.
 */
export function write(plan, product) {
  const chosen = plan.products[product];
  const absent = [];
  const holds = (...conditions) => !chosen || conditions.flat().every((one) => !one || means(one, chosen));
  const said = (conditions) =>
    conditions
      .flat()
      .filter(Boolean)
      .map((text) => `(${text})`)
      .join(' and ');
  const trailing = (text, ...conditions) =>
    !holds(...conditions) ? '' : !chosen && said(conditions) ? `${text} when ${said(conditions)}` : text;
  const item = (kind, id, [own, ...around], ...members) => {
    if (!holds(own, ...around)) return absent.push(id, `${id}Title`, `${id}Text`, `${id}Note`) && '';
    const body = [`text: "${id}Text"`, !chosen && own && `when ${own}`, ...members].filter(Boolean);
    return `${kind} ${id} "${id}Title" { ${body.join('; ')} } // ${id}Note`;
  };
  const ifSound = (conditions) => (plan.isSound ? conditions : []);
  const ofRequirement = (i) => [
    plan.requirements[i].when,
    i === 1 ? plan.section : i === 3 ? plan.document : undefined,
  ];
  const linked = (type, list) =>
    list.map(({ to, when }) => trailing(`${type} Req${to}x`, when, ifSound(ofRequirement(to))));
  const requirement = (i) => {
    const { links, isBudget } = plan.requirements[i];
    const budget = isBudget ? ['method: analysis', 'require Whole.mass <= Limit'] : [];
    return item(
      'requirement',
      `Req${i}x`,
      ofRequirement(i),
      'refines Aim',
      ...linked(
        'refines',
        links.filter(({ to }) => to < i),
      ),
      ...budget,
    );
  };
  const withPart = (i) => [plan.components[i].part, ifSound([plan.components[i].when])];
  const dependsOnOptions = (test) => test.links.some(({ to }) => plan.requirements[to].isBudget);
  const tests = plan.tests.map((test) => ({
    ...test,
    product: test.product ?? (dependsOnOptions(test) ? 0 : undefined),
  }));
  const isCounted = (test) => holds(test.when) && (!chosen || test.product === undefined || test.product === product);
  const run = (test, i) => {
    const line = test.isAutomated || !holds(test.when) ? '' : `Test${i}x ${test.passes ? 'passed' : 'failed'}`;
    if (test.product === undefined && !test.isAutomated && !holds(test.when)) return absent.push(`Run${i}x`) && '';
    if (test.product === undefined) return `run Run${i}x { ${line} }`;
    const isThere = !test.when || means(test.when, plan.products[test.product]);
    if (chosen && test.product !== product) return absent.push(`Run${i}x`) && '';
    return `run Run${i}x { ${[!chosen && `product: ${PRODUCTS[test.product]}`, isThere && line].filter(Boolean).join('; ')} }`;
  };
  const automated = tests.flatMap((test, i) => (test.isAutomated && isCounted(test) ? { ...test, i } : []));
  const limit = chosen ? `${holds(plan.limit) ? 30 : 12} g` : `if ${plan.limit} then 30 g else 12 g`;
  const notTwin = `not (${plan.twin})`;
  const files = {
    'weft.json': JSON.stringify({
      sources: ['src'],
      results: automated.map(({ i, product }) => ({
        files: `r${i}.xml`,
        product: chosen ? undefined : PRODUCTS[product],
      })),
    }),
    'a.defs': `enum Sizes { small, medium, large }\nconst Limit = ${limit}\nrule has-parent on requirement { require count(refines) > 0 }`,
    'a.req': [
      'goal Aim',
      requirement(0),
      holds(plan.section)
        ? `section "Chapter" { ${!chosen && plan.section ? `when ${plan.section}` : ''}`
        : absent.push('Chapter') && '',
      requirement(1),
      holds(plan.section) ? '}' : '',
      requirement(2),
      'note Count { text: "There are {{ count(Aim.refinedBy) }}, for {{ Limit }}." }',
    ].join('\n'),
    'annex.req': holds(plan.document)
      ? `document "Annex" { ${!chosen && plan.document ? `when ${plan.document}` : ''} }\n${requirement(3)}`
      : absent.push('Annex', 'annex') && requirement(3),
    'a.arch': [
      'message Tick { count: Integer }',
      ...plan.components.map(({ when, links, grams }, i) =>
        item(
          'component',
          `Comp${i}x`,
          [when],
          `property mass = ${grams} g`,
          'input tick: Tick',
          ...linked('satisfies', links),
        ),
      ),
      'component Clock { property mass = 1 g; output tick: Tick }',
      'component Spring { property mass = 3 g; output tick: Tick }',
      'component Whole {',
      trailing('part clock: Clock', plan.twin),
      trailing('part clock: Spring', notTwin),
      ...plan.components.flatMap(({ count }, i) => [
        trailing(`part slot${i}x: Comp${i}x[${count}]`, ...withPart(i)) || (absent.push(`slot${i}x`) && ''),
        trailing(`connect clock.tick -> slot${i}x.tick`, ...withPart(i)),
      ]),
      'property mass = total(mass) }',
      'component Heir extends Whole { part spare: Clock }',
    ].join('\n'),
    'a.risk': plan.failures
      .flatMap(({ when }, i) => [
        item('failure', `Fail${i}x`, [when], 'probability: 0.1'),
        item('hazard', `Haz${i}x`, [plan.isSound ? when : undefined], `caused by Fail${i}x`),
      ])
      .join('\n'),
    'a.tst': tests
      .flatMap((test, i) => [
        item(
          'test',
          `Test${i}x`,
          [test.when],
          test.isAutomated && `automated: "u.Test${i}x"`,
          ...linked('verifies', test.links),
        ),
        run(test, i),
      ])
      .join('\n'),
    'src/main.c': `${holds(ofRequirement(0)) ? '// [satisfies Req0x]' : '//'}\nvoid first(void) {}\n`,
  };
  for (const { i, passes } of automated)
    files[`r${i}.xml`] =
      `<testsuite><testcase classname="u" name="Test${i}x">${passes ? '' : '<failure/>'}</testcase></testsuite>`;
  if (files['annex.req'] === '') delete files['annex.req'];
  if (chosen) return { files, absent: [...absent, ...PRODUCTS.filter((_, i) => i !== product)] };
  const products = plan.products.map(
    ({ Alpha, Beta, Size }, i) =>
      `product ${PRODUCTS[i]} "${PRODUCTS[i]} edition" { Alpha: ${Alpha}; Beta: ${Beta}; Size: ${Size} }`,
  );
  return {
    files: { ...files, 'a.variants': ['option Alpha', 'option Beta', 'option Size: Sizes', ...products].join('\n') },
  };
}
