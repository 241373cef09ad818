import type { OptionConstraint, Rule } from '@weft-lang/model';
import { counted } from '@weft-lang/model/prose';
import { clashIn } from '../valid-configurations.js';

const FAMILY = 'option Gps\noption Light\nrequire Gps\nrequire Gps implies Light\n';
const MOST_NAMED = 20;

export const noValidConfiguration: Rule = {
  code: 'no-valid-configuration',
  severity: 'error',
  summary: 'The `require` lines over the options contradict each other.',
  why: 'No product can be built, so nothing can be checked.',
  fix: 'Change or remove one of the lines that the message names. Without any one of them, the others agree.',
  example: {
    wrong: { 'products.variants': `${FAMILY}require not Light` },
    right: { 'products.variants': FAMILY },
  },
  checkFile(file, { report }) {
    if (file.language?.name !== 'variants') return;
    const clash = clashIn({ file });
    const last = clash.findLast((one) => !one.file.library && !one.nested);
    if (last?.file !== file) return;
    const fault = clash.length > 1 ? 'these cannot all hold' : 'this can never hold';
    const lines = clash.slice(0, MOST_NAMED).map(described);
    if (clash.length > lines.length) lines.push(`and ${counted(clash.length - lines.length, 'other')}`);
    report(last.span, [`No configuration is valid, because ${fault}:`, ...lines].join('\n  '), {
      hint: clash.length > 1 ? 'Change or remove one of them.' : undefined,
    });
  },
};

function described({ nested, file, span }: OptionConstraint): string {
  const text = nested ? `${nested.id} stands in ${nested.parent!.id}, and needs it` : `\`${file.excerpt(span)}\``;
  return `${text} (${file.path}:${file.locate(span).line})`;
}
