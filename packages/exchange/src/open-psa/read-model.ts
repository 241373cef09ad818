import { WeftError } from '@weft-lang/workspace';
import { type Element, select, textIn } from '../files/xml.js';
import { oneLine, quoted, type Remarks } from '../wording.js';

export type Sort = 'gate' | 'basic-event' | 'house-event' | 'parameter';

export interface Definition {
  sort: Sort;
  name: string;
  /** The fault tree and the components that it is defined in. */
  scope: string[];
  isPrivate: boolean;
  label: string;
  unit: string | undefined;
  /** Its formula or its expression. */
  body: Element | undefined;
  /** Why it has no body here, if it is only named. */
  origin?: 'group' | 'undefined';
}

const NOT_TAKEN: Record<string, string> = {
  'define-CCF-group':
    'Common-cause groups are not imported, so their members have no probability. Give each member a `caused by`, with a failure for what they share',
  'define-substitution': 'Substitutions are not imported, so probabilities and cut sets are those without them',
  'define-alignment': 'Alignments are not imported, so probabilities are those without their phases',
  'define-event-tree': 'Event trees are not imported',
  'define-initiating-event': 'Initiating events are not imported',
  include: 'Included files are not read. Import each on its own, those with the basic events first',
};

/** What an Open-PSA file defines. Events share one set of names, and parameters have another. */
export class Model {
  readonly events: Definition[] = [];
  private readonly byName = new Map<string, Definition>();

  constructor(
    root: Element,
    private readonly remarks: Remarks,
  ) {
    this.readContainer(root, [], false);
  }

  /** A name is sought in the scope of its user first. */
  find(name: string, from: Definition, isParameter = false): Definition | undefined {
    const named = (path: string[]): Definition | undefined => this.byName.get(keyOf(path, isParameter));
    return named([...from.scope, name]) ?? named([name]);
  }

  /** An event that is used and not defined may come from another file. */
  event(name: string, from: Definition): Definition {
    return this.find(name, from) ?? this.add({ ...namedOnly(name), origin: 'undefined' });
  }

  private readContainer(container: Element, scope: string[], inherited: boolean): void {
    for (const element of select(container, '*')) {
      const { name = '', role, href, file, unit } = element.attributes;
      const isPrivate = role ? role === 'private' : inherited;
      const [, sort] = /^define-(gate|basic-event|house-event|parameter)$/.exec(element.name) ?? [];
      if (sort) {
        const label = oneLine(textIn(select(element, 'label')[0])).normalize();
        const [body, ...more] = select(element, '*').filter((child) => !isAnnotation(child));
        if (more.length > 0)
          throw new WeftError(`<${element.name}> ${quoted(name)} has more than one definition inside`);
        if (select(element, 'attributes').length > 0) this.remarks.add('Attributes are not imported', name);
        this.add({ sort: sort as Sort, name, scope, isPrivate, label, unit, body });
      } else if (element.name === 'model-data') this.readContainer(element, scope, false);
      else if (/^define-(fault-tree|component)$/.test(element.name))
        this.readContainer(element, [...scope, name], isPrivate);
      else if (!isAnnotation(element)) {
        this.remarks.addInFull(
          NOT_TAKEN[element.name] ?? `<${element.name}> is not imported`,
          name || href || file || '',
        );
        for (const { attributes } of select(element, 'members', 'basic-event'))
          this.add({ ...namedOnly(attributes.name), scope, isPrivate, origin: 'group' });
      }
    }
  }

  private add(definition: Definition): Definition {
    const { sort, name, scope, isPrivate } = definition;
    if (!name?.trim()) throw new WeftError(`a ${sort.replace('-', ' ')} has no name`);
    const paths = isPrivate || scope.length === 0 ? [[...scope, name]] : [[...scope, name], [name]];
    for (const key of paths.map((path) => keyOf(path, sort === 'parameter'))) {
      if (this.byName.has(key)) throw new WeftError(`${quoted(name)} is defined twice`);
      this.byName.set(key, definition);
    }
    if (sort !== 'parameter') this.events.push(definition);
    return definition;
  }
}

const isAnnotation = ({ name }: Element): boolean => name === 'label' || name === 'attributes';

const keyOf = (path: string[], isParameter: boolean): string => `${isParameter} ${path.join('.')}`;

function namedOnly(name: string): Definition {
  return { sort: 'basic-event', name, scope: [], isPrivate: false, label: '', unit: undefined, body: undefined };
}
