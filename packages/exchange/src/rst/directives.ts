import { type Content, type Element, element, isElement, select } from '../files/xml.js';
import { type Conversion, inlineOf } from './inline.js';
import { dedented, endOfRun } from './lines.js';

/** The language of a code block that holds reStructuredText to be passed on as it is. MyST calls it so. */
export const KEPT_RST = 'eval-rst';

const ADMONITIONS = /^(note|warning|attention|caution|danger|error|hint|important|tip|seealso|admonition)$/;

/** A directive as XHTML, or nothing if Markdown cannot say it. `lines` start after its `::`. */
export function directiveOf(
  name: string,
  lines: string[],
  conversion: Conversion,
  blocksOf: (lines: string[]) => Content[],
): Content[] | undefined {
  const head = lines.slice(1, endOfRun(lines, 1));
  const firstOption = head.findIndex((line) => /^:[\w-]+:( |$)/.test(line));
  const argument = [lines[0], ...(firstOption < 0 ? head : head.slice(0, firstOption))];
  const body = dedented(lines.slice(head.length + 1));
  const title = (): Element => element('p', {}, [element('b', {}, inlineOf(argument.join(' ').trim(), conversion))]);

  if (name === 'admonition') return [element('blockquote', {}, [title(), ...blocksOf(body)])];
  if (ADMONITIONS.test(name)) {
    const label = name === 'seealso' ? 'See also' : name[0].toUpperCase() + name.slice(1);
    const heading = element('p', {}, [element('b', {}, [label])]);
    return [element('blockquote', {}, [heading, ...blocksOf([...argument, '', ...body])])];
  }
  if (
    /^(code|code-block|sourcecode)$/.test(name) &&
    argument.length === 1 &&
    !head.some((line) => line.startsWith(':caption:'))
  )
    return [element('pre', { language: /^[\w+#]*$/.exec(lines[0])?.[0] ?? '' }, [body.join('\n')])];
  if (name === 'rubric') return [element('h3', {}, inlineOf(argument.join(' '), conversion))];
  if (name !== 'list-table') return undefined;

  const [list, ...others] = blocksOf(body);
  if (others.length > 0 || !list || !isElement(list) || list.name !== 'ul') return undefined;
  const rows = select(list, 'li');
  if (!rows.every(({ children }) => children.length === 1) || select(list, 'li', 'ul').length < rows.length)
    return undefined;
  const count = (option: string): number =>
    Number(head.find((line) => line.startsWith(`:${option}:`))?.split(':')[2] ?? 0);
  const cellsOf = (row: Element, at: number): Element[] =>
    select(row, 'ul', 'li').map(({ children }, column) =>
      element(at < count('header-rows') || column < count('stub-columns') ? 'th' : 'td', {}, children),
    );
  return [
    title(),
    element(
      'table',
      {},
      rows.map((row, at) => element('tr', {}, cellsOf(row, at))),
    ),
  ];
}
