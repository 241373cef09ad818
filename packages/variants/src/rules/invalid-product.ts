import { type OptionConstraint, optionsIn, type Product, type Rule, type RuleContext } from '@weft-lang/model';
import { listed } from '@weft-lang/model/prose';
import { clashIn } from '../valid-configurations.js';

const FAMILY = 'option Gps\noption Light\nrequire Gps implies Light\n\n';

export const invalidProduct: Rule = {
  code: 'invalid-product',
  severity: 'error',
  summary: 'A product breaks a `require` over the options, has an option without its parent, or leaves one open.',
  why: 'Such a product cannot be built, so what Weft would say of it means nothing. It is checked no further.',
  fix: 'Change what the product chooses, or the `require`.',
  example: {
    wrong: { 'products.variants': `${FAMILY}product Pro { Gps: true }` },
    right: { 'products.variants': `${FAMILY}product Pro { Gps: true; Light: true }` },
  },
  checkFile(file, { project, report }) {
    if (!file.entities.some(({ form, parent }) => form === 'item' && !parent) || file.items.length > 0) return;
    if (clashIn({ file }).some((one) => !one.file.library)) return;
    for (const product of project.family.products) if (product.entity.file === file) checkProduct(product, report);
  },
};

function checkProduct(product: Product, report: RuleContext['report']): void {
  const { name, entity, broken, unchosen } = product;
  if (unchosen.length > 0) {
    const [{ id, values }] = unchosen;
    const names = listed(
      unchosen.map((option) => option.id),
      'and',
    );
    report(entity.nameSpan, `The product ${name} gives no value to ${names}`, {
      hint: `Write, for example, \`${id}: ${values[0]}\` in the product, or \`= ${values[0]}\` after the option's type.`,
    });
  }
  if (broken.length === 0) return;
  const [first, ...others] = broken.map(breach);
  const read = new Set(broken.flatMap(({ condition }) => optionsIn(condition)));
  const values = [...read].map((id) => `\`${id}: ${product.configuration.get(id)}\``);
  report(entity.nameSpan, [`The product ${name} ${first}`, ...others.map((one) => `  It also ${one}`)].join('\n'), {
    hint: values.length > 0 ? `It has ${listed(values, 'and', 12)}.` : undefined,
    related: broken.map(({ file, span }) => ({ file, span, message: 'The product breaks this' })),
  });
}

function breach({ nested, file, span }: OptionConstraint): string {
  return nested ? `chooses ${nested.id}, which needs ${nested.parent!.id}` : `breaks \`${file.excerpt(span)}\``;
}
