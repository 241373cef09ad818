import { type EntityOf, type FormDefinition, type Item, type PortFact, toolsOf } from '@weft-lang/model';

export function portsOf(component: Item | undefined, direction: PortFact['direction']): EntityOf<'port'>[] {
  const ports = component ? toolsOf(component).project.featuresOf(component, 'port') : [];
  return ports.filter((port) => port.fact.direction === direction);
}

export const portForm: FormDefinition<PortFact> = {
  form: 'port',
  // Generated code has the inputs in this order.
  ordered: true,
  variable: {
    in: 'modes',
    readable: (port) => (port as EntityOf<'port'>).fact.direction === 'input',
    advice: "Only an input port has a value, and only after `when` in its component's modes",
  },
  fields: ({ direction, name, end }, { file }) => [
    { name: `${direction} ${name.text}`, text: file.excerpt({ start: name.end, end }).replace(/^\s*:?\s*/, '') },
  ],
};
