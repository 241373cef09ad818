import { expandToNode, type Generated } from 'langium/generate';
import { lines, originComment } from '../layout.js';
import type { Datum, EnumPlan, FieldPlan, Plan, RecordPlan, Shape } from '../plan/plan.js';
import { CNames } from './c-names.js';

/** Enums, structures and their values. */
export class CTypes {
  readonly names: CNames;
  /** Each after those that it holds by value. */
  private readonly ordered = new Set<RecordPlan>();
  /** Required fields that would make a structure hold itself. */
  private readonly closingCycles = new Set<FieldPlan>();

  constructor(private readonly plan: Plan) {
    this.names = new CNames(plan);
    const entered = new Set<RecordPlan>();
    const stack: [RecordPlan, Iterator<FieldPlan>][] = [];
    const enter = (record: RecordPlan): void => {
      if (!entered.has(record)) stack.push([record, record.fields.values()]);
      entered.add(record);
    };
    for (const root of plan.records) {
      for (enter(root); stack.length > 0;) {
        const [record, fields] = stack[stack.length - 1];
        const field: FieldPlan | undefined = fields.next().value;
        if (!field) {
          this.ordered.add(record);
          stack.pop();
        } else if (field.shape.form === 'record' && !field.optional) {
          if (entered.has(field.shape.of) && !this.ordered.has(field.shape.of)) this.closingCycles.add(field);
          enter(field.shape.of);
        }
      }
    }
  }

  /** Whether the field holds the address of its value. A text is an address already. */
  isIndirect(field: FieldPlan): boolean {
    return (field.optional && field.shape.form !== 'text') || this.closingCycles.has(field);
  }

  /** `double mass_kg`, `const char *name` */
  declaration(shape: Shape, name: string): string {
    return `${this.names.type(shape)}${shape.form === 'text' ? '' : ' '}${name}`;
  }

  /** The same for what cannot be changed. */
  fixed(shape: Shape, name: string): string {
    return shape.form === 'text' ? `const char *const ${name}` : `const ${this.declaration(shape, name)}`;
  }

  definitions(): Generated[] {
    const { names, plan } = this;
    const lists = [...names.lists.values()];
    const structures = [...plan.records.map((record) => names.of(record)), ...lists.map((list) => names.type(list))];
    return [
      ...plan.enums.map((one) => this.enumeration(one)),
      lines(structures.map((name) => `typedef struct ${name} ${name};`)),
      lines(
        lists.map((list) => `struct ${names.type(list)} { ${this.fixed(list.element, '*items')}; size_t count; };`),
      ),
      ...[...this.ordered].map((record) => this.structure(record)),
    ];
  }

  private enumeration(plan: EnumPlan): Generated {
    const name = this.names.of(plan);
    if (plan.literals.length === 0) return lines([originComment(plan), `typedef int ${name};`]);
    return expandToNode`
      ${originComment(plan)}
      typedef enum {
          ${lines(plan.literals.map((literal) => `${this.names.of(literal)},`))}
      } ${name};
    `;
  }

  private structure(record: RecordPlan): Generated {
    const members = [...record.fields.values()].map((field) => {
      const name = this.names.of(field);
      const declaration = this.isIndirect(field)
        ? this.fixed(field.shape, `*${name}`)
        : this.declaration(field.shape, name);
      return `${declaration};${field.optional ? ' /* May be NULL. */' : ''}`;
    });
    return expandToNode`
      ${originComment(record)}
      struct ${this.names.of(record)} {
          ${members.length > 0 ? lines(members) : 'char unused; /* C has no empty structures. */'}
      };
    `;
  }

  /** An initialiser. Outside a function, its compound literals last as long as the program. */
  value(datum: Datum): string {
    switch (datum.form) {
      case 'boolean':
        return String(datum.value);
      case 'integer':
        return `${datum.value}${datum.value > 2 ** 31 - 1 || datum.value < 1 - 2 ** 31 ? 'LL' : ''}`;
      case 'number':
        return String(datum.value).replace(/^-?\d+$/, '$&.0');
      case 'text':
        return stringLiteral(datum.value);
      case 'literal':
        return this.names.of(datum.value);
      case 'list': {
        const { element, elements } = datum;
        return `{ ${elements.length > 0 ? this.array(element, elements) : 'NULL'}, ${elements.length} }`;
      }
      case 'record': {
        const fields = [...datum.fields].map(([field, inner]) => {
          return `.${this.names.of(field)} = ${this.isIndirect(field) ? this.array(field.shape, [inner]) : this.value(inner)}`;
        });
        return `{ ${fields.join(', ') || '0'} }`;
      }
    }
  }

  private array(element: Shape, elements: Datum[]): string {
    return `(${this.fixed(element, '[]').replace(' []', '[]')}){ ${elements.map((one) => this.value(one)).join(', ')} }`;
  }
}

/** UTF-8 in octal escapes, which unlike hexadecimal ones have an end. `?` is escaped against trigraphs. */
function stringLiteral(text: string): string {
  const characters = Array.from(new TextEncoder().encode(text), (byte) => {
    const character = String.fromCharCode(byte);
    if (character === '\n') return '\\n';
    if ('"\\?'.includes(character)) return `\\${character}`;
    return byte < 0x20 || byte > 0x7e ? `\\${byte.toString(8).padStart(3, '0')}` : character;
  });
  return `"${characters.join('')}"`;
}
