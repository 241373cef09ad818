import type { LocatedNode } from '@weft-lang/common';
import type { AstReflection, PropertyMetaData } from 'langium';

export type Node = LocatedNode & Record<string, unknown>;

/** The values that a grammar's types give to properties that the text leaves out. */
export class Defaults {
  private readonly byType = new Map<string, PropertyMetaData[]>();

  constructor(private readonly reflection: AstReflection) {}

  /** To be called when the node is read to its end: a default must not stand in the way of what the text gives. */
  fill(node: Node): void {
    for (const { name, defaultValue } of this.of(node.$type)) node[name] ??= copyOf(defaultValue);
  }

  has(type: string, property: string): boolean {
    return this.of(type).some(({ name }) => name === property);
  }

  private of(type: string): PropertyMetaData[] {
    let defaults = this.byType.get(type);
    if (!defaults) {
      const properties = Object.values(this.reflection.types[type]?.properties ?? {});
      defaults = properties.filter((p) => p.defaultValue !== undefined);
      this.byType.set(type, defaults);
    }
    return defaults;
  }
}

function copyOf(value: unknown): unknown {
  return Array.isArray(value) ? value.map(copyOf) : value;
}

/** A rule that is called with no assignment gives the node. What the caller has read so far moves into it. */
export function takeOver(node: Node, earlier: Node): void {
  for (const [property, value] of Object.entries(earlier)) {
    const own = node[property];
    if (own === undefined) node[property] = value;
    else if (Array.isArray(own) && Array.isArray(value)) node[property] = [...value, ...own];
  }
}
