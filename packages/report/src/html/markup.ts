/** HTML that is safe as it stands. Anything else that enters a `markup` template is escaped. */
export class Markup {
  constructor(readonly html: string) {}
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

export function htmlOf(content: Content): string {
  if (content instanceof Markup) return content.html;
  if (typeof content === 'string') return escapeHtml(content);
  if (typeof content === 'number') return String(content);
  let html = '';
  if (content) for (const part of content) html += htmlOf(part);
  return html;
}

const compacted = new WeakMap<TemplateStringsArray, string[]>();

/** A line break in the template and the indentation after it are left out. Attribute values must stand in quotes. */
export function markup(template: TemplateStringsArray, ...values: Content[]): Markup {
  let pieces = compacted.get(template);
  if (!pieces) compacted.set(template, (pieces = template.map((piece) => piece.replace(/\n\s*/g, ''))));
  let html = pieces[0];
  for (let i = 0; i < values.length; i++) html += htmlOf(values[i]) + pieces[i + 1];
  return new Markup(html);
}

/** The parts that are not empty, with a separator between them. */
export function joined(parts: readonly Content[], separator: Content = ', '): Markup {
  return new Markup(parts.map(htmlOf).filter(Boolean).join(htmlOf(separator)));
}
