import type { Entry } from '../catalogue.js';
import { draw } from '../diagrams/draw.js';
import { neighbourhood, type TraceGraph } from '../diagrams/neighbourhood.js';
import { type Register, withRegister } from './register.js';

/** Each is laid out when it is first opened: a large project has far more than anyone will look at. */
export function startTraceDiagrams(): void {
  const open = ({ target }: Event): void => {
    if (!(target instanceof HTMLDetailsElement) || !target.matches('.trace[open]')) return;
    withRegister((register) => {
      const entry = register.at(target.closest('[id]')!.id);
      if (!entry || target.childElementCount > 1) return;
      target.insertAdjacentHTML('beforeend', draw(neighbourhood(graphOf(register), entry), new Map()).html);
    });
  };
  // The event does not bubble.
  document.addEventListener('toggle', open, { capture: true });
}

function graphOf(register: Register): TraceGraph<Entry> {
  return {
    outgoing: (entry) => register.outgoing(entry),
    incoming: (entry) => register.incoming(entry),
    describe: (entry) => {
      const href = register.href(entry);
      const node = { shape: 'box', name: entry.id, caption: entry.title ?? entry.text, tone: entry.verdict } as const;
      return href ? { ...node, href } : { ...node, note: entry.kind, style: 'outside' };
    },
  };
}
