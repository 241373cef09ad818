import { ascii, pascal, Scope, unitSuffix } from '../names.js';
import type { Declared, Datum, EnumPlan, MachinePlan, Plan, Shape } from '../plan/plan.js';

const RESERVED = new Set(
  `abstract any arguments as asserts async await bigint boolean break case catch class const continue debugger declare
  default delete do else enum eval export exports extends false finally for function global globalThis if implements import
  in infer instanceof interface intrinsic keyof let module namespace never new null number object package private protected
  public readonly require return static string super switch symbol this throw true try type typeof undefined unique unknown var
  void while with yield Array Infinity Math NaN Object Promise`.split(/\s+/),
);

/** Every object has these, so a field of such a name would always seem to be set. */
const INHERITED = new Set(
  'constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf'.split(' '),
);

/** Names stay as they are in Weft, as far as TypeScript allows. */
export class TypeScriptNames {
  private readonly global = new Scope((name) => RESERVED.has(name));
  private readonly fieldScopes = new Map<Declared, Scope>();
  private readonly functions = new Map<MachinePlan, { create: object; step: object }>();

  constructor({ enums, records, constants, machines }: Plan) {
    const { global } = this;
    const plain = ({ id, unit }: Declared): string => ascii(id) + unitSuffix(unit);
    for (const type of [...enums, ...records, ...machines]) global.ask(type, pascal(type.id), type);
    for (const one of enums) global.ask(one.literals, `${pascal(one.id)}Values`, one);
    for (const constant of constants) global.ask(constant, plain(constant), constant);
    for (const record of records) {
      const scope = new Scope((name) => INHERITED.has(name));
      for (const field of record.fields.values()) {
        scope.ask(field, plain(field), field, 'n');
        this.fieldScopes.set(field, scope);
      }
    }
    for (const machine of machines) {
      const keys = { create: {}, step: {} };
      this.functions.set(machine, keys);
      for (const [verb, key] of Object.entries(keys)) global.ask(key, verb + pascal(machine.origin.id), machine);
    }
  }

  of(declared: Declared): string {
    return (this.fieldScopes.get(declared) ?? this.global).nameOf(declared);
  }

  /** The array of an enum's values, in their order. */
  valuesOf({ literals }: EnumPlan): string {
    return this.global.nameOf(literals);
  }

  function(machine: MachinePlan, verb: 'create' | 'step'): string {
    return this.global.nameOf(this.functions.get(machine)![verb]);
  }

  type(shape: Shape): string {
    if (shape.form === 'enum' || shape.form === 'record') return this.of(shape.of);
    if (shape.form !== 'list')
      return { boolean: 'boolean', integer: 'number', number: 'number', text: 'string' }[shape.form];
    const element = this.type(shape.element);
    return `readonly ${shape.element.form === 'list' ? `(${element})` : element}[]`;
  }

  value(datum: Datum): string {
    switch (datum.form) {
      case 'text':
        return stringLiteral(datum.value);
      case 'literal':
        return stringLiteral(datum.value.name);
      case 'list':
        return `[${datum.elements.map((element) => this.value(element)).join(', ')}]`;
      case 'record': {
        const fields = [...datum.fields].map(([field, inner]) => `${this.of(field)}: ${this.value(inner)}`);
        return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
      }
      default:
        return String(datum.value);
    }
  }
}

/** Line separators and invisible characters are escaped too, and `<`, which could end a script element. */
export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(/[\p{Cc}\p{Cf}\u2028\u2029]|<(?=[/!])/gu, (character) =>
    character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
  );
}
