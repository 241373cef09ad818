import { WeftError } from '@weft-lang/workspace';
import { decodeHTMLStrict } from 'entities';
import { SaxesParser } from 'saxes';
import { quoted, type Remarks } from '../wording.js';
import { decodeUnlabelled } from './code-pages.js';
import { MAX_DEPTH } from './limits.js';
import { textOf } from './text.js';
import { type Element, element, NOT_XML, select } from './xml.js';

const CONTROL_REFERENCE = /&#(?:x0*(?:[0-8bcef]|1[\da-f])|0*(?:[0-8]|1[124-9]|2\d|3[01]));/gi;

/** Reads an XML file. Real tools write control characters and HTML's entities, so those are taken. */
export function readXml(bytes: Uint8Array, remarks: Remarks): Element {
  const text = decodeXml(bytes, remarks);
  const clean = text.replace(NOT_XML, ' ').replace(CONTROL_REFERENCE, ' ');
  if (clean !== text) remarks.add('Control characters, which XML does not allow, became spaces');
  return parseXml(clean);
}

/** Hands over each element of one name as soon as it is read, so that a long file is never held as one tree. */
export interface Streaming {
  name: string;
  take(element: Element): void;
}

export function parseXml(text: string, streaming?: Streaming): Element {
  const parser = new SaxesParser();
  const top = element('');
  const open = [top];
  const start = text.search(/\S|$/);
  const skippedLines = text.slice(0, start).split('\n').length - 1;
  const place = (): string => `line ${parser.line + skippedLines}, column ${parser.column}`;
  let ended = false;
  const addText = (content: string): void => {
    const { children } = open[open.length - 1];
    if (typeof children.at(-1) === 'string') children[children.length - 1] += content;
    else children.push(content);
  };
  parser.ENTITIES = new Proxy({}, { get: (_, name: string) => entity(name) });
  parser.on('doctype', (doctype) => {
    if (!doctype.includes('<!ENTITY')) return;
    throw new WeftError(
      `${place()}: the XML declares an entity, which could read other files or grow without bound`,
      'ReqIF needs none. Export it again without the DOCTYPE.',
    );
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > MAX_DEPTH) throw new WeftError(`${place()}: elements nest deeper than the limit of ${MAX_DEPTH}`);
    const colon = name.indexOf(':') + 1;
    const opened = { name: name.slice(colon), prefix: name.slice(0, colon), attributes, children: [] };
    open[open.length - 1].children.push(opened);
    open.push(opened);
  });
  parser.on('closetag', () => {
    const closed = open.pop()!;
    if (closed.name !== streaming?.name || open.length < 2) return;
    open[open.length - 1].children.pop();
    streaming.take(closed);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', (error) => {
    const inside = open.length > 1 ? ` inside <${open[open.length - 1].name}>` : '';
    if (ended) throw new WeftError(`${place()}: the XML is cut short${inside}`, 'Ask for the file again.');
    throw new WeftError(`${place()}: the XML is not well-formed: ${error.message.replace(/^\d+:\d+: |\.$/g, '')}`);
  });
  parser.write(text.slice(start));
  ended = true;
  parser.close();
  return select(top, '*')[0];
}

function entity(name: string): string | undefined {
  const decoded = decodeHTMLStrict(`&${name};`);
  return /^\w+$/.test(name) && decoded !== `&${name};` ? decoded : undefined;
}

/** A declared Unicode or Western encoding is often wrong after an editor has saved the file, so the bytes decide. */
function decodeXml(bytes: Uint8Array, remarks: Remarks): string {
  const head = Buffer.from(bytes.subarray(0, 200)).toString('latin1');
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(head)?.[1];
  if (!declared || /^(utf|ucs|unicode|(us-)?ascii)/i.test(declared))
    return decodeUnlabelled(bytes, undefined, remarks).text;
  if (/^((iso-?8859-|latin-?)1$|(windows-|cp)1252)/i.test(declared)) return textOf(bytes).text;
  try {
    return new TextDecoder(declared, { fatal: true }).decode(bytes);
  } catch {
    throw new WeftError(`it cannot be read in the encoding that it declares, ${quoted(declared)}`);
  }
}
