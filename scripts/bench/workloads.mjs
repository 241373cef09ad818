// Projects to measure, each as a map from path to text.

const NOUNS =
  'pump valve sensor controller pressure flow alarm operator signal channel battery display record limit mode value'.split(
    ' ',
  );

const numbers = (count) => Array.from({ length: count }, (_, i) => i + 1);
const idOf = (prefix, n) => `${prefix}_${String(n).padStart(6, '0')}`;

function sentence(n) {
  const words = [`The system shall process case ${n}`];
  for (let length = words[0].length, i = 0; length < 195; i++) {
    length += words[words.push(NOUNS[(Math.imul(n + i * 7919, 2654435761) >>> 20) % NOUNS.length]) - 1].length + 1;
  }
  return `${words.join(' ')}.`;
}

/** A tenth goals, half requirements with one link each, a tenth components with five, and the rest tests with two. */
function tracedItems(size) {
  const requirement = (n) => idOf('REQ', ((n - 1) % (size / 2)) + 1);
  return {
    goal: numbers(size / 10).map((n) => ({ id: idOf('GOAL', n), title: `Goal ${n}`, targets: [] })),
    requirement: numbers(size / 2).map((n) => ({
      id: idOf('REQ', n),
      title: `Requirement ${n}`,
      targets: [idOf('GOAL', Math.ceil(n / 5))],
      text: sentence(n),
      status: ['draft', 'proposed', 'approved'][n % 3],
    })),
    component: numbers(size / 10).map((n) => ({
      id: idOf('COMP', n),
      title: `Component ${n}`,
      targets: numbers(5).map((k) => requirement(5 * n - 5 + k)),
    })),
    test: numbers(size * 0.3).map((n) => ({
      id: idOf('TEST', n),
      title: `Test ${n}`,
      targets: [requirement(2 * n - 1), requirement(2 * n)],
    })),
  };
}

const EXTENSIONS = { goal: 'req', requirement: 'req', component: 'arch', test: 'tst' };
const LINKS = { requirement: 'refines', component: 'satisfies', test: 'verifies' };

function weftItem(kind, { id, title, targets, text, status, more = [] }) {
  const body = [
    text && `text: "${text}"`,
    status && `status: ${status}`,
    targets.length > 0 && `${LINKS[kind]} ${targets.join(', ')}`,
    ...more,
  ].filter(Boolean);
  return `${kind} ${id} "${title}"${body.length > 0 ? ` {\n${body.map((line) => `  ${line}\n`).join('')}}` : ''}\n`;
}

function inFiles(items, write, extensionOf, perFile = 100) {
  const files = new Map();
  for (const [kind, list] of Object.entries(items)) {
    for (let start = 0; start < list.length; start += perFile) {
      const texts = list.slice(start, start + perFile).map((item) => write(kind, item));
      files.set(`${kind}-${String(start / perFile).padStart(4, '0')}.${extensionOf(kind)}`, texts.join('\n'));
    }
  }
  return files;
}

const inWeftFiles = (items, perFile) => inFiles(items, weftItem, (kind) => EXTENSIONS[kind], perFile);

export const workloads = {
  traced: (size) => inWeftFiles(tracedItems(size)),

  /** Every requirement has a constraint, a value and a mention, and the components make a tree of budgets. */
  computed(size) {
    const items = tracedItems(size);
    items.component.forEach((component, i) => {
      const parts = items.component.slice(4 * i + 1, 4 * i + 5).map(({ id }, k) => `part p${k}: ${id}[2]`);
      component.more = [
        ...parts,
        `property mass = ${(i % 9) + 1} g${parts.length > 0 ? ' + total(mass)' : ''}`,
        `property draw = ${(i % 40) + 1} mA`,
      ];
    });
    items.requirement.forEach((requirement, i) => {
      const component = items.component[Math.floor(i / 5)].id;
      requirement.text = `[[${component}]] shall weigh {{ ${component}.mass }} and run for {{ MinRuntime }}, for [[${requirement.targets[0]}]].`;
      requirement.more = [`require runtime(900 mAh, ${component}.draw) >= MinRuntime and ${component}.mass > 0 g`];
    });
    return inWeftFiles(items).set(
      'figures.defs',
      'const MinRuntime: Time = 20 h\nfn runtime(capacity: Charge, draw: Current): Time = capacity / draw\n',
    );
  },

  /** Only goals and requirements, all in one file. */
  'one file'(size) {
    const { goal, requirement } = tracedItems(Math.ceil(size / 6) * 10);
    return new Map([
      [
        'all.req',
        [...inWeftFiles({ goal, requirement: requirement.slice(0, size - goal.length) }).values()].join('\n'),
      ],
    ]);
  },

  /** One requirement in five refines a goal that does not exist. */
  broken(size) {
    const items = tracedItems(size);
    for (const requirement of items.requirement.filter((_, i) => i % 5 === 0))
      requirement.targets = [requirement.targets[0].replace('GOAL', 'GAOL')];
    return inWeftFiles(items);
  },
};

const OPTIONS = 7;

/** The `traced` workload, in which every tenth item has a `when`, and so has each link to such an item. No two products are alike. */
export function familyWorkload(size, products) {
  const items = tracedItems(size);
  const all = Object.values(items).flat();
  const conditions = new Map(
    all.flatMap(({ id }, i) => (i % 10 === 3 ? [[id, `when O${((i - 3) / 10) % OPTIONS}`]] : [])),
  );
  for (const [kind, list] of Object.entries(items)) {
    for (const item of list) {
      const conditional = item.targets.filter((id) => conditions.has(id));
      item.targets = item.targets.filter((id) => !conditions.has(id));
      item.more = [conditions.get(item.id), ...conditional.map((id) => `${LINKS[kind]} ${id} ${conditions.get(id)}`)];
    }
  }
  const options = numbers(OPTIONS).map((n) => `O${n - 1}`);
  const chosenBy = (n) => options.filter((_, bit) => ((n * 37) >> bit) & 1).map((name) => `${name}: true`);
  const lines = [
    ...options.map((name) => `option ${name}`),
    ...numbers(products).map((n) => `product P${n} { ${chosenBy(n).join('; ')} }`),
  ];
  return inWeftFiles(items).set('products.variants', `${lines.join('\n')}\n`);
}

/** The `traced` workload in OpenFastTrace's Markdown. */
export function peerWorkload(size) {
  const peerId = (id) => `\`${id.split('_')[0].toLowerCase()}~${id}~1\``;
  const needs = { goal: 'req', requirement: 'comp, test' };
  const write = (kind, { id, title, targets, text, status }) =>
    [
      `## ${title}\n${peerId(id)}\n`,
      text ? `Status: ${status}\n\n${text}\n` : '',
      targets.length > 0 ? `\nCovers:\n${targets.map((target) => `* ${peerId(target)}\n`).join('')}` : '',
      needs[kind] ? `\nNeeds: ${needs[kind]}\n` : '',
    ].join('');
  return inFiles(tracedItems(size), write, () => 'md');
}
