import type { Entity } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import { groupBy } from '../../data/multimap.js';

/** One text with a line for each entity. Searching it is many times quicker than visiting the entities. */
class Lines {
  private readonly text: string;
  private readonly ends: number[] = [];

  constructor(lines: string[]) {
    this.text = lines.join('\n');
    for (const line of lines) this.ends.push((this.ends.at(-1) ?? -1) + line.length + 1);
  }

  /** The lines in which a global pattern is found. */
  *matching(pattern: RegExp): Generator<number> {
    for (let line = 0, from = 0; from < this.text.length; from = this.ends[line] + 1) {
      pattern.lastIndex = from;
      const match = pattern.exec(this.text);
      if (!match) return;
      while (this.ends[line] < match.index) line++;
      yield line;
    }
  }
}

/** Named entities of one form and, if they are items, of one kind. So one item tells whether all fit a place. */
export class Shelf {
  private ids: Lines | undefined;
  private titles: Lines | undefined;

  constructor(readonly entities: readonly Entity[]) {}

  withId(pattern: RegExp): Iterable<number> {
    return (this.ids ??= new Lines(this.entities.map(({ id }) => id))).matching(pattern);
  }

  withTitle(pattern: RegExp): Iterable<number> {
    return (this.titles ??= new Lines(this.entities.map(titleOf))).matching(pattern);
  }
}

function titleOf(entity: Entity): string {
  const parts = entity.form === 'item' ? entity.fact.title?.parts : undefined;
  return parts?.filter((part) => typeof part === 'string').join(' ') ?? '';
}

export function shelvesOf(entities: readonly Entity[]): Shelf[] {
  const named = entities.filter(({ name }) => name !== '');
  const groups = groupBy(named, (entity) => (entity.form === 'item' ? entity.fact.kind.text : `\0${entity.form}`));
  return [...groups.values()].map((group) => new Shelf(group));
}

const kept = new WeakMap<readonly Entity[], Shelf[]>();

/** @param shallow Leaves out what is named through something else. */
export function shelvesIn(file: ProjectFile, shallow = false): Shelf[] {
  const entities = shallow || file.builtIn ? file.topLevel : file.entities;
  let shelves = kept.get(entities);
  if (!shelves) kept.set(entities, (shelves = shelvesOf(entities)));
  return shelves;
}
