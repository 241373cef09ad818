import { groupBy } from '@weft-lang/model/multimap';
import { writeName, writeText } from '@weft-lang/services';
import { asName } from '../delivery/spelling.js';
import type { Remarks } from '../wording.js';
import { FigureReader, type Figures, NotTaken } from './figures.js';
import { writeFormula } from './formulas.js';
import { gatesAbove, gatesOf } from './gates.js';
import type { Definition, Model } from './read-model.js';

const WIDTH = 120;

export interface Risks {
  /** The text of each item, by its name. */
  items: Map<string, string>;
  hazards: string[];
}

/** @param failureNamed How to write the failure of that name, if the project has one. */
export function writeRisks(model: Model, failureNamed: (name: string) => string | undefined, remarks: Remarks): Risks {
  const gates = gatesOf(model);
  const names = namesOf(model.events, remarks);
  const outside = new Map(
    model.events.map((event) => [event, event.origin === 'undefined' ? failureNamed(event.name) : undefined]),
  );
  const nameOf = (event: Definition): string => outside.get(event) ?? writeName(names.get(event)!);
  const reader = new FigureReader(model);
  const figures = new Map(model.events.map((event) => [event, figuresOf(event, reader, remarks)]));
  const untimed = gatesAbove(
    gates,
    [...figures].flatMap(([event, own]) => (own && 'rate' in own && !own.missionTime ? event : [])),
  );
  const used = new Set([...gates.inputs.values()].flat());
  const isTop = (event: Definition): boolean => event.sort === 'gate' && !used.has(event);
  const risks: Risks = { items: new Map(), hazards: [] };
  const rank = (event: Definition): number => (isTop(event) ? 0 : event.sort === 'gate' ? 1 : 2);
  for (const event of model.events.toSorted((a, b) => rank(a) - rank(b))) {
    const [name, constant, formula] = [names.get(event)!, gates.constants.get(event), gates.formulas.get(event)];
    if (constant !== undefined) {
      const what = event.sort === 'gate' ? 'Gates' : 'House events';
      remarks.addInFull(`${what} that are always ${constant} are put in as that, and have no causes or item`, name);
      if (!isTop(event)) continue;
    } else if (outside.get(event)) {
      remarks.add('These are not defined in the file, and stand for the failures that the project has', name);
      continue;
    } else if (event.origin === 'undefined')
      remarks.add(
        'These are not defined in the file, so they have no probability. If another file has them, import that first',
        name,
      );
    const lines = Object.entries(figures.get(event) ?? {}).map(([attribute, value]) => `${attribute}: ${value}`);
    if (formula) lines.push(wrapped(writeFormula(formula, nameOf)));
    if (isTop(event)) risks.hazards.push(name);
    if (isTop(event) && untimed.has(event))
      remarks.addInFull('The file does not give the mission time. Add a line such as `missionTime: 8760 h` to', name);
    const head = `${isTop(event) ? 'hazard' : 'failure'} ${nameOf(event)}${event.label && ` ${writeText(event.label)}`}`;
    risks.items.set(name, lines.length > 0 ? `${head} {\n${lines.map((line) => `  ${line}\n`).join('')}}` : head);
  }
  for (const { name } of reader.parameters.keys()) remarks.add('Parameters are put in by their values', name);
  return risks;
}

/** Private events of different components may share a name. Those get the names of their components in front. */
function namesOf(events: Definition[], remarks: Remarks): Map<Definition, string> {
  const namesakes = groupBy(events, ({ name }) => asName(name));
  const taken = new Set(namesakes.keys());
  const names = new Map<Definition, string>();
  for (const [name, group] of namesakes) {
    const keeper = group.length === 1 ? group[0] : group.find(({ isPrivate }) => !isPrivate);
    for (const event of group) {
      let own = event === keeper ? name : asName([...event.scope, name].join('_'));
      while (event !== keeper && taken.has(own)) own += '_';
      if (event !== keeper) remarks.add('Names that occur twice became', own);
      taken.add(own);
      names.set(event, own);
    }
  }
  return names;
}

function figuresOf(event: Definition, reader: FigureReader, remarks: Remarks): Figures | undefined {
  if (event.sort !== 'basic-event' || event.origin) return undefined;
  try {
    if (event.body) return reader.figuresOf(event, event.body);
    remarks.addInFull('The file gives no probability for', event.name);
  } catch (error) {
    if (!(error instanceof NotTaken)) throw error;
    remarks.addInFull(`Weft cannot take ${error.message}, so these have no probability`, event.name);
  }
  return undefined;
}

function wrapped([first, ...rest]: string[]): string {
  const lines = [`  caused by ${first}`];
  for (const piece of rest) {
    if (lines[lines.length - 1].length + piece.length < WIDTH) lines[lines.length - 1] += ` ${piece}`;
    else lines.push(`    ${piece}`);
  }
  return lines.join('\n').trimStart();
}
