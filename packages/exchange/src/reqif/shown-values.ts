import { type Field, literalFor } from '../delivery/declarations.js';
import { fieldName } from '../delivery/field-names.js';
import { snakeCase } from '../delivery/spelling.js';
import type { Value } from '../delivery/value.js';
import { parseXml } from '../files/read-xml.js';
import { plainValueOf } from '../markdown/plain.js';
import { oneLine } from '../wording.js';
import { asShown } from '../xhtml/as-shown.js';
import { isPlain, toLine } from '../xhtml/plain-text.js';
import { toMarkdown } from '../xhtml/to-markdown.js';
import type { Attachments } from './attachments.js';
import { type AttributeValue, byId, type Datatype, type Definition, type Literal, type Reqif } from './model.js';
import { labelOf } from './roles.js';

const TYPES = { BOOLEAN: 'Boolean', DATE: 'Date', INTEGER: 'Integer', REAL: 'Number', STRING: 'Text', XHTML: 'Text' };

export function literalLabel({ id, name }: Literal): string {
  return name?.trim() || id;
}

/** How ReqIF's values read in Weft. */
export class ShownValues {
  readonly definitions: Map<string, Definition>;
  private readonly datatypes: Map<string, Datatype>;
  private readonly literals: Map<string, Literal>;
  /** The real numbers with a value such as `INF`, which no `Number` holds. */
  private readonly unbounded = new Set<string>();

  constructor(
    reqif: Reqif,
    private readonly attachments: Attachments,
  ) {
    this.definitions = byId(reqif.types.flatMap((type) => type.definitions));
    this.datatypes = byId(reqif.datatypes);
    this.literals = byId(reqif.datatypes.flatMap((datatype) => datatype.literals ?? []));
    const defaults = [...this.definitions.values()].flatMap((definition) => definition.default ?? []);
    const values = [...reqif.objects, ...reqif.specifications].flatMap((owner) => owner.values).concat(defaults);
    for (const { type, value, definition } of values) {
      if (type === 'REAL' && !Number.isFinite(Number(value))) this.unbounded.add(definition);
    }
  }

  /** Nothing, for an enumeration without literals. */
  fieldFor(definition: Definition): Field | undefined {
    const [name, formerName] = [fieldName, snakeCase].map((spell) => spell(labelOf(definition), 'attribute'));
    const { id, type, multiple, datatype } = definition;
    if (type !== 'ENUMERATION') return { name, formerName, type: this.unbounded.has(id) ? 'Text' : TYPES[type] };
    const labels = this.datatypes.get(datatype)!.literals!.map(literalLabel);
    return labels.length > 0 ? { name, formerName, type: { labels, multiple } } : undefined;
  }

  /** As the value of the attribute `name`; nothing, if it is empty. */
  show({ type, value, definition }: AttributeValue, name: string, folder?: string): Value | undefined {
    if (typeof value !== 'string') {
      const literals = value.map((id) => ({ name: literalFor(name, literalLabel(this.literals.get(id)!)) }));
      return this.definitions.get(definition)!.multiple && literals.length > 0 ? literals : literals[0];
    }
    if (type === 'BOOLEAN') return { source: String(value === 'true' || value === '1') };
    if (type === 'DATE') return { source: value.slice(0, 10) };
    if (type === 'INTEGER') return { source: String(BigInt(value.replace(/^\+/, ''))) };
    if (type === 'REAL' && !this.unbounded.has(definition)) {
      return { source: /^-?(0|[1-9]\d{0,30})(\.\d{1,30})?$/.test(value) ? value : String(Number(value)) };
    }
    if (type !== 'XHTML') return plainValueOf(name, value.trim()) || undefined;
    return (
      toMarkdown(asShown(parseXml(value)), (reference, as) => this.attachments.locate(reference, folder, as)) ||
      undefined
    );
  }

  /** The words of a value on one line, and whether they are all there is to it. */
  words({ type, value }: AttributeValue): { words: string; whole: boolean } {
    if (typeof value !== 'string') {
      return { words: value.map((id) => literalLabel(this.literals.get(id)!)).join(', '), whole: true };
    }
    const root = type === 'XHTML' ? asShown(parseXml(value)) : undefined;
    return root ? { words: toLine(root), whole: isPlain(root) } : { words: oneLine(value), whole: true };
  }
}
