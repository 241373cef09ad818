import { type Entity, type Option, type OptionValue, type Product } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { listed, shortened } from '@weft-lang/model/prose';
import { writeName } from '@weft-lang/services';
import { commentAbove, typed } from './entity.js';
import { firstFew, type Page, type Paragraphs } from './page.js';

/** Nothing for an entity that is neither an option nor a product. */
export function describeChoice(page: Page, entity: Entity): Paragraphs | undefined {
  const { options, products } = page.project.family;
  const option = options.find((one) => one.entity === entity);
  const product = products.find((one) => one.entity === entity);
  return option ? describeOption(page, option) : product && describeProduct(page, product);
}

const titled = (title: string | undefined): string => (title ? ` ${JSON.stringify(shortened(title, 200))}` : '');
const inWords = (value: OptionValue | undefined): string =>
  value === undefined ? 'not chosen' : value === true ? 'yes' : value === false ? 'no' : value;

function describeOption(page: Page, { id, entity, title, parent, values, byDefault }: Option): Paragraphs {
  const { project, markup } = page;
  const type = values.includes(true) ? '' : typed(project.typeOf(entity));
  const byValue = groupBy(project.family.products, ({ configuration }) => inWords(configuration.get(id)));
  const about = [
    `Values: ${firstFew(values, inWords).join(', ')}.`,
    byDefault === undefined ? 'Each product must choose.' : `By default: ${inWords(byDefault)}.`,
    ...(parent ? [`It needs ${parent.id}.`] : []),
  ];
  return [
    markup.code(`option ${writeName(entity.name)}${type}${titled(title)}`, entity.file.language?.name),
    commentAbove(page, entity),
    markup.text(about.join(' ')),
    markup.lines(
      [...byValue].map(([value, same]) =>
        markup.text(
          `In ${listed(
            same.map(({ name }) => name),
            'and',
          )}: ${value}`,
        ),
      ),
    ),
  ];
}

function describeProduct(page: Page, { entity, title, configuration, isValid }: Product): Paragraphs {
  const { project, markup, linkTo } = page;
  const chosen = project.family.options.filter(({ id }) => configuration.get(id) !== false);
  return [
    markup.code(`product ${writeName(entity.name)}${titled(title)}`, entity.file.language?.name),
    commentAbove(page, entity),
    isValid ? undefined : markup.strong('It is not a valid configuration.'),
    markup.lines(
      firstFew(
        chosen,
        ({ id, entity: { file, nameSpan } }) =>
          linkTo(id, file, nameSpan) + markup.text(`: ${inWords(configuration.get(id))}`),
      ),
    ),
  ];
}
