// The part of XHTML that the ReqIF schema admits.

const words = (list: string): Set<string> => new Set(list.split(' '));

export const INLINE = words(
  'br span em strong dfn code samp kbd var cite abbr acronym q tt i b big small sub sup a object ins del',
);
export const BLOCK = words('h1 h2 h3 h4 h5 h6 ul ol dl p div pre blockquote address hr table');
export const EMPTY = words('br hr col param');
/** These may hold blocks as well as text. */
export const FLOW = words('div li dd td th object ins del blockquote');
export const NOT_IN_PRE = words('object big small sub sup');

/** The elements that hold only certain others, the most usual first. */
export const PARTS = new Map([
  ['ul', words('li')],
  ['ol', words('li')],
  ['dl', words('dd dt')],
  ['table', words('tr tbody thead tfoot caption col colgroup')],
  ['tbody', words('tr')],
  ['thead', words('tr')],
  ['tfoot', words('tr')],
  ['tr', words('td th')],
  ['colgroup', words('col')],
]);

const ANY = /^/;
const NUMBER = /^\d{1,4}$/;
const LENGTH = /^(\d{1,9}|\d+(\.\d+)?%)$/;
const COMMON = { title: ANY, class: ANY, style: ANY, 'xml:lang': /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i };
const ALIGNED = {
  align: /^(left|center|right|justify|char)$/,
  valign: /^(top|middle|bottom|baseline)$/,
  char: /^\S$/u,
  charoff: LENGTH,
};
const CELL = { ...ALIGNED, abbr: ANY, axis: ANY, scope: /^(row|col)(group)?$/, rowspan: NUMBER, colspan: NUMBER };
const COLUMN = { ...ALIGNED, span: NUMBER, width: /^(\d{1,9}|\d+(\.\d+)?%|\d*\*)$/ };
const EDIT = { cite: ANY, datetime: /^[12]\d{3}-(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])T([01]\d|2[0-3])(:[0-5]\d){2}Z?$/ };

const ATTRIBUTES = new Map(
  Object.entries<Record<string, RegExp>>({
    a: { href: ANY, type: ANY, charset: ANY, rel: /^\w+( \w+)*$/, tabindex: NUMBER, accesskey: /^\S$/u },
    object: { data: ANY, type: ANY, name: ANY, standby: ANY, codetype: ANY, height: LENGTH, width: LENGTH },
    param: { name: ANY, value: ANY, type: ANY, valuetype: /^(data|ref|object)$/ },
    table: {
      summary: ANY,
      width: LENGTH,
      border: NUMBER,
      cellspacing: LENGTH,
      cellpadding: LENGTH,
      frame: /^(void|above|below|hsides|lhs|rhs|vsides|box|border)$/,
      rules: /^(none|groups|rows|cols|all)$/,
    },
    ...{ td: CELL, th: CELL, tr: ALIGNED, tbody: ALIGNED, thead: ALIGNED, tfoot: ALIGNED },
    ...{ col: COLUMN, colgroup: COLUMN, ins: EDIT, del: EDIT, q: { cite: ANY }, blockquote: { cite: ANY } },
  }),
);

export function allowsAttribute(elementName: string, name: string, value: string): boolean {
  const own = ATTRIBUTES.get(elementName) ?? {};
  if (Object.hasOwn(own, name)) return own[name].test(value);
  if (elementName === 'param' || (elementName === 'br' && /^(xml:lang|style)$/.test(name))) return false;
  return Object.hasOwn(COMMON, name) && COMMON[name as keyof typeof COMMON].test(value);
}

const OTHER_TAGS = /^(u|s|strike|mark|font|img|li|d[td]|t[rdh]|t(body|head|foot)|caption|col|colgroup|param)$/;

/** Whether HTML in Markdown is markup. `<TBD>` and `<script>` are someone's words. */
export function isMarkup(tag: string): boolean {
  const name = tag.toLowerCase();
  return INLINE.has(name) || BLOCK.has(name) || OTHER_TAGS.test(name);
}

/** A whole tag, or an address in angle brackets, that can only change how text looks. */
export function isHarmlessTag(tag: string): boolean {
  if (/^<(https?:\/\/|mailto:)\S+>$/i.test(tag)) return true;
  const [, name = '', attributes = ''] = /^<\/?(\w+)((?:\s+[\w-]+="[^"]*")*)\s*\/?>$/.exec(tag) ?? [];
  return (
    isMarkup(name) &&
    name.toLowerCase() !== 'object' &&
    !/\son\w+=|(href|src)="(?!https?:|mailto:)[^"/]*[:&]/i.test(attributes)
  );
}
