import type { Instance, Part } from './parts.js';

/** A file that the grammar allows. */
export interface Sample {
  /** Keywords, and names of terminals. */
  tokens: string[];
  /** The parts that it goes through. */
  parts: Set<Part>;
}

/** Writes files that go through a given part of a grammar. The same calls give the same files. */
export class Sampler {
  private readonly lengths = new Map<Instance, number>();
  private readonly owners: Map<Part, Instance>;
  private seed = 1;
  /** How many more choices of the sample may be made by chance. The others are the shortest. */
  private freedom = 0;

  constructor(private readonly instances: Instance[]) {
    this.owners = new Map(instances.map((instance) => [instance.body, instance]));
    for (let changed = true; changed;) {
      changed = false;
      for (const instance of instances.toReversed()) {
        const length = this.lengthOf(instance.body);
        if (length >= (this.lengths.get(instance) ?? Infinity)) continue;
        this.lengths.set(instance, length);
        changed = true;
      }
    }
  }

  /** The fewest tokens that the part takes. Infinity, if no text fits it. */
  lengthOf(part: Part): number {
    switch (part.form) {
      case 'token':
        return 1;
      case 'call':
        return this.lengths.get(part.callee) ?? Infinity;
      case 'sequence':
        return part.parts.reduce((sum, inner) => sum + this.lengthOf(inner), 0);
      case 'choice':
        return Math.min(...part.parts.map((inner) => this.lengthOf(inner)));
      default:
        return 0;
    }
  }

  /** Nothing, if the way that was taken leads through a part that no text fits. */
  through(target: Part, freedom: number): Sample | undefined {
    this.freedom = freedom;
    const parts = new Set<Part>();
    if (this.lengthOf(target) === Infinity) return undefined;
    let tokens = this.write(target, parts);
    for (let inner = target, outer; (outer = inner.parent ?? this.callOf(inner)); inner = outer) {
      parts.add(outer);
      if (outer.form !== 'sequence') continue;
      if (this.lengthOf(outer) === Infinity) return undefined;
      const written = tokens;
      tokens = outer.parts.flatMap((part) => (part === inner ? written : this.write(part, parts)));
    }
    return { tokens, parts };
  }

  private callOf(body: Part): Part | undefined {
    const owner = this.owners.get(body)!;
    if (owner === this.instances[0]) return undefined;
    return owner.calls[this.isFree() ? this.below(owner.calls.length) : 0];
  }

  private write(part: Part, visited: Set<Part>): string[] {
    visited.add(part);
    switch (part.form) {
      case 'token':
        return [part.name];
      case 'call':
        return this.write(part.callee.body, visited);
      case 'sequence':
        return part.parts.flatMap((inner) => this.write(inner, visited));
      case 'choice': {
        const lengths = part.parts.map((inner) => this.lengthOf(inner));
        const possible = part.parts.filter((_, i) => lengths[i] < Infinity);
        const shortest = part.parts[lengths.indexOf(Math.min(...lengths))];
        return this.write(this.isFree() ? possible[this.below(possible.length)] : shortest, visited);
      }
      default: {
        const [body, nothing] = part.parts;
        return this.write(this.isFree() && this.lengthOf(body) < Infinity ? body : nothing, visited);
      }
    }
  }

  private isFree(): boolean {
    if (this.freedom === 0 || this.below(3) > 0) return false;
    this.freedom--;
    return true;
  }

  private below(limit: number): number {
    this.seed = (this.seed * 48271) % 2147483647;
    return this.seed % limit;
  }
}
