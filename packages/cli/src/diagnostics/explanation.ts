import { extname } from 'node:path';
import { RESERVED_NAMES, type Project, type Rule, type Span } from '@weft-lang/model';
import { listed } from '@weft-lang/model/prose';

/** What a diagnostic means, why it matters and how to mend it, with the rule's example. */
export function explanation({ summary, why, fix, example }: Rule, format: 'text' | 'markdown'): string {
  const heading = (text: string): string => (format === 'markdown' ? `**${text}**` : text);
  const listing = ([name, content]: [string, string]): string => {
    const text = content.replace(/^\n+|\s+$/g, '');
    if (format === 'markdown') return `\`${name}\`\n\n\`\`\`${extname(name).slice(1)}\n${text}\n\`\`\``;
    return `  ${name}\n${text.replace(/^/gm, '  │ ').replace(/ +$/gm, '')}`;
  };
  const paragraphs = [
    summary,
    why && `${heading('Why it matters:')} ${why}`,
    fix && `${heading('How to mend it:')} ${fix}`,
  ];
  if (example) {
    const mended = Object.entries(example.right).filter(([name, content]) => content !== example.wrong[name]);
    paragraphs.push(heading('Wrong:'), ...Object.entries(example.wrong).map(listing));
    paragraphs.push(heading('Mended:'), ...(mended.length > 0 ? mended : Object.entries(example.right)).map(listing));
  }
  return paragraphs.filter(Boolean).join('\n\n');
}

/** The built-in rules, then the project's own `rule` declarations in the same form. */
export function describeRules(project: Project): Rule[] {
  const rules = new Map(project.rules.map((rule) => [rule.code, rule]));
  for (const { name, fact, file } of project.projectRules) {
    if (RESERVED_NAMES.codes.has(name)) continue;
    const { line } = file.locate(fact);
    const conditions = (expressions: Span[]): string =>
      expressions.map((span) => `\`${file.excerpt(span)}\``).join(' and ');
    const kinds = fact.on.map((kind) => kind[kind.length - 1].text);
    const subject = `every ${kinds.length > 0 ? listed(kinds, 'and') : 'item'}`;
    const demand = `${conditions(fact.require)} must hold for ${subject}${fact.when.length > 0 ? ` with ${conditions(fact.when)}` : ''}.`;
    const message = fact.message?.parts.map((part) => (typeof part === 'string' ? part : file.excerpt(part))).join('');
    rules.set(name, {
      code: name,
      severity: 'error',
      summary: message ?? demand,
      why: `It is one of the project's own rules (${file.path}:${line})${message ? `: ${demand}` : '.'}`,
      fix: `Change the item so that it meets the rule. For an agreed exception, write \`// weft-ignore ${name}: the reason\` above the item.`,
    });
  }
  return [...rules.values()];
}
