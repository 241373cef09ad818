// Reads the lamp through the library, as a user's program would.
import { architecture } from '@weft-lang/architecture';
import { definitions } from '@weft-lang/definitions';
import { exportItems } from '@weft-lang/exchange';
import { generateCode } from '@weft-lang/generate';
import { childrenOf, diffProjects, formatValue, impactOf, membersOf, Project, residualGuard } from '@weft-lang/model';
import { renderReport } from '@weft-lang/report';
import { createRequirementsServices, requirements } from '@weft-lang/requirements';
import { risks } from '@weft-lang/risks';
import { createFactReader, format, readExpression } from '@weft-lang/services';
import { verification } from '@weft-lang/verification';
import { formatLock, loadWorkspace, parseLock, readText } from '@weft-lang/workspace';

const languages = [definitions, requirements, architecture, risks, verification];
const root = process.cwd();
const workspace = await loadWorkspace({ root, languages });
const { project } = workspace;
const baseline = (await loadWorkspace({ root, languages, revision: 'v1' })).project;
const item = (id) => project.findItems(id)[0];
const ids = (entities) => entities.map(({ id }) => id);
const shown = (value) => (value === undefined ? undefined : formatValue(value));
const gates = (tree) => (tree.gate ? { gate: tree.gate, inputs: tree.inputs.map(gates) } : tree.event.id);

const faultTree = project.faultTree(item('HAZ-1'));
const acceptance = project.acceptance(item('HAZ-1'));
const machine = project.modeMachine(item('Driver'));
const lock = readText('weft.lock').text;

const alone = new Project([architecture], { readExpression });
const text = 'component A { property mass = 2 g }\ncomponent B { part a: A[3]; property mass = total(mass) }';
alone.setFile({ path: 'a.arch', text, language: 'architecture', facts: createFactReader(languages)(architecture, text) });

const { Requirements } = createRequirementsServices();
const [node] = Requirements.parser.LangiumParser.parse('requirement R "Title" { refines G }').value.statements;

const answer = {
  settings: workspace.settings,
  facts: project.files
    .filter(({ language }) => language)
    .sort((a, b) => (a.path < b.path ? -1 : 1))
    .map(({ path, facts }) => `${path}: ${facts.declarations.map(({ form }) => form).join(' ')}`),
  members: project.items.flatMap(({ id, fact }) =>
    fact.members?.length ? `${id}: ${fact.members.map(({ form }) => form).join(' ')}` : [],
  ),
  reviews: project.links.map((link) => `${link.source.id} ${link.type} ${link.targetId}: ${project.reviewState(link)}`),
  lockIsKept: formatLock(parseLock(lock).reviews) === lock,
  faultTree: {
    tree: gates(faultTree.tree),
    probability: shown(faultTree.probability),
    cutSets: faultTree.cutSets.map(ids),
    singlePoints: ids(faultTree.singlePoints),
  },
  acceptance: { mitigated: acceptance.mitigated, likelihood: shown(acceptance.likelihood), refused: !!acceptance.refusal },
  totals: childrenOf(item('Lamp'), 'property').map((property) => project.totalsIn(property)),
  breakdown: project
    .breakdown(item('Lamp'), 'mass')
    .map(({ part, count, each, subtotal }) => [part.name, shown(count), shown(each), shown(subtotal)]),
  parts: childrenOf(item('Lamp'), 'part').map((part) => project.componentOf(part).id),
  connections: project.connections(item('Lamp')).map(({ from, to }) => [from.part.name, from.port.id, to.part.name, to.port.id]),
  modes: { all: ids(machine.modes), initial: ids(machine.initial) },
  transitions: machine.transitions.map(({ from, to, port, after }) => ({ from: from.name, to: to.name, port: port?.name, after: shown(after) })),
  guard: residualGuard(item('Driver'), machine.transitions[0]).op,
  constraints: project.constraints(item('SYS-2')).map(({ holds, comparisons: [{ actualText, limitText, margin }] }) => ({ holds, actualText, limitText, margin })),
  results: ['T-1', 'T-2', 'T-3'].map((id) =>
    project.results(item(id)).map(({ verdict, outcome, run, date, environment, measurements }) => ({
      verdict,
      outcome,
      run: run?.id,
      date,
      environment: environment?.id,
      measurements: [...measurements].map(([measure, value]) => `${measure.name} ${shown(value)}`),
    })),
  ),
  testsOfRun: membersOf(item('R-2'), 'result').map((line) => project.testOf(item('R-2'), line).id),
  cases: project.cases(item('T-2')).map(({ testCase }) => testCase.name),
  assessments: ['G-1', 'SYS-1', 'SYS-2', 'HAZ-1'].map((id) => {
    const { verdict, analysed, constraints, evidence } = project.assessment(item(id));
    return { id, verdict, analysed, constraints, evidence: evidence.map(({ link, suspect, verdict }) => ({ source: link.source.id, suspect, verdict })) };
  }),
  impact: impactOf(project, [item('F-1'), item('Led')]).map(({ entity, way }) => `${entity.id} ${way}`),
  changes: diffProjects(baseline, project).changes.map(({ entity, status }) => `${entity.id} ${status}`),
  alone: shown(alone.evaluate('B.mass', readExpression('B.mass').expression).value),
  tree: { type: node.$type, kind: node.kind, name: node.name, members: node.members.map(({ $type }) => $type) },
  formatted: format(requirements, 'goal   G{status:draft}').text,
  generated: [...generateCode(project, 'c').files.keys()],
  reported: renderReport(project, { title: 'Lamp' }).files.some(({ path }) => path === 'index.html'),
  exported: (await exportItems('markdown', { project, items: project.items, root })).content.includes('Burn time'),
};
console.log(JSON.stringify(answer));
