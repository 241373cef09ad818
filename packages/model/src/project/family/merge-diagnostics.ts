import type { Diagnostic } from '../../data/diagnostic.js';
import { append, groupBy } from '../../data/multimap.js';
import { compareText, listed } from '../../data/prose.js';

/** A diagnostic, and the products in which it reads just so. */
export interface Sighting {
  diagnostic: Diagnostic;
  products: string[];
}

export function compareDiagnostics(a: Diagnostic, b: Diagnostic): number {
  return (
    compareText(a.file, b.file) ||
    a.start - b.start ||
    a.end - b.end ||
    compareText(a.code, b.code) ||
    compareText(a.message, b.message)
  );
}

/** Gathers the diagnostics of one product after another, and gives each fault once. */
export class DiagnosticMerge {
  private readonly byPlace = new Map<string, Sighting[]>();

  /** @param names Those of all products, in their order. */
  constructor(private readonly names: readonly string[]) {}

  add(diagnostic: Diagnostic, products: readonly string[]): void {
    const { file, start, end, code, message, label, hint } = diagnostic;
    const place = `${file}\0${start} ${end} ${code}`;
    const isSame = ({ diagnostic: other }: Sighting): boolean =>
      other.message === message && other.label === label && other.hint === hint;
    const known = this.byPlace.get(place)?.find(isSame);
    if (known) known.products = this.inOrder([...known.products, ...products]);
    else append(this.byPlace, place, { diagnostic, products: [...products] });
  }

  get diagnostics(): Diagnostic[] {
    return [...this.byPlace.values()]
      .flatMap((sightings) => this.faultsAmong(sightings).map((alike) => this.joined(alike)))
      .sort(compareDiagnostics);
  }

  /** Sightings at one place are of one fault with other figures, unless a product has several of them. */
  private faultsAmong(sightings: Sighting[]): Sighting[][] {
    const products = sightings.flatMap((one) => one.products);
    if (new Set(products).size === products.length) return [sightings];
    return [...groupBy(sightings, ({ diagnostic }) => diagnostic.message).values()];
  }

  private joined(sightings: Sighting[]): Diagnostic {
    const [first] = sightings;
    if (this.names.length === 0) return first.diagnostic;
    const products = this.inOrder(sightings.flatMap((one) => one.products));
    const joined = { ...first.diagnostic, products };
    if (sightings.length === 1) return joined;
    const byWording = (field: 'message' | 'label' | 'hint'): [string | undefined, string][] =>
      [...groupBy(sightings, ({ diagnostic }) => diagnostic[field])].map(([text, same]) => [
        text,
        listed(this.inOrder(same.flatMap((one) => one.products)), 'and', 12),
      ]);
    const [messages, labels, hints] = [byWording('message'), byWording('label'), byWording('hint')];
    if (messages.length > 1) joined.message = messages.map(([text, names]) => `In ${names}: ${text}`).join('\n  ');
    if (labels.length > 1)
      joined.label = labels.flatMap(([text, names]) => (text ? `${names}: ${text}` : [])).join('; ');
    if (hints.length > 1 && joined.hint) joined.hint = `In ${hints[0][1]}: ${joined.hint}`;
    return joined;
  }

  private inOrder(products: readonly string[]): string[] {
    return this.names.filter((name) => products.includes(name));
  }
}
