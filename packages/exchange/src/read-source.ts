import { decodeText, encodeText, WeftError } from '@weft-lang/workspace';
import type { Source } from './delivery/source.js';
import { decodeAs, decodeUnlabelled } from './files/code-pages.js';
import type { TableOptions } from './table/sheet.js';
import type { Remarks } from './wording.js';

export interface Reading {
  /** The file's name, which says what it should be. Its content says what it is. */
  name: string;
  options: TableOptions;
  /** What an earlier import of a table chose. */
  usual: TableOptions;
  /** Reads a file that lies beside it. */
  beside(path: string): Uint8Array | undefined;
  remarks: Remarks;
}

const FORMATS =
  'Weft imports ReqIF, ReqIFz, needs.json, CSV, TSV, XLSX, Open-PSA, UVL, .config and flat JSON. For StrictDoc, Doorstop or OpenFastTrace, name the folder.';
const SAVE_AS_XLSX = 'Save it as an XLSX workbook without a password.';

/** Reads a file in whichever format it has. Each format's libraries load only when it is met. */
export async function readSource(bytes: Uint8Array, reading: Reading): Promise<Source> {
  const source = await readFormat(bytes, reading);
  const { idColumn, textColumn, sheets } = reading.options;
  if (source.format !== 'table' && (idColumn ?? textColumn ?? sheets) !== undefined) {
    throw new WeftError('--id-column, --text-column and --sheet are for tables, and this is none');
  }
  return source;
}

async function readFormat(bytes: Uint8Array, reading: Reading): Promise<Source> {
  const { name, options, usual, remarks } = reading;
  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? '';
  const magic = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  if (bytes.length === 0) throw new WeftError('the file is empty');
  if (/^504b(0304|0506)/.test(magic)) {
    if (options.encoding !== undefined)
      throw new WeftError('--encoding is for text files, and this is a workbook or an archive');
    return readPacked(bytes, reading);
  }
  if (magic === 'd0cf11e0')
    throw new WeftError('this is an Office file of the old kind, such as .xls, or one with a password', SAVE_AS_XLSX);
  if (magic === '25504446') throw new WeftError('this is a PDF document', FORMATS);

  const stated = options.encoding === undefined ? undefined : decodeAs(bytes, options.encoding);
  const start = (stated?.text.slice(0, 4096) ?? decodeText(bytes.subarray(0, 4096)).text).trimStart();
  const isTable = /^(csv|tsv|tab)$/.test(extension);
  if (start.startsWith('version https://git-lfs'))
    throw new WeftError('this is a Git LFS pointer, not the file itself', 'Run: git lfs pull');
  if (isTable ? /^<(\?xml|!doctype|html|REQ-IF)/i.test(start) : start.startsWith('<')) {
    const { reqifSource } = await import('./reqif/reqif-source.js');
    // The byte-order mark outranks the encoding that the XML declares.
    const xml = stated ? encodeText(stated.text, 'utf-8-bom') : bytes;
    return reqifSource(new Map([['', xml]]), { paths: [], read: reading.beside }, remarks);
  }
  if (isTable ? /^\{\s*"/.test(start) : /^[{[]/.test(start) && (extension === 'json' || start.startsWith('{'))) {
    const { needsSource } = await import('./needs/needs-source.js');
    return needsSource((stated ?? decodeUnlabelled(bytes, undefined, remarks)).text, remarks);
  }
  if (!isTable && !/^(txt|)$/.test(extension)) {
    const expected = new Map(
      Object.entries({ reqif: 'XML', xml: 'XML', json: 'JSON', reqifz: 'a zip archive', xlsx: 'a workbook' }),
    ).get(extension);
    throw new WeftError(
      expected ? `it is named .${extension}, but is not ${expected}` : `.${extension} is not a format to import`,
      FORMATS,
    );
  }
  const [{ readCsv }, { reviewOrTableSource }] = await Promise.all([
    import('./table/read-csv.js'),
    import('./table/review-source.js'),
  ]);
  const { sheet, description } = readCsv(stated ?? decodeUnlabelled(bytes, usual.encoding, remarks));
  return reviewOrTableSource([sheet], description, options, usual, remarks);
}

async function readPacked(bytes: Uint8Array, { options, usual, remarks }: Reading): Promise<Source> {
  const { readArchive } = await import('./files/archive.js');
  const members = await readArchive(bytes);
  if (members.has('xl/workbook.xml')) {
    const [{ readXlsx }, { reviewOrTableSource }] = await Promise.all([
      import('./table/read-xlsx.js'),
      import('./table/review-source.js'),
    ]);
    const made = /<dcterms:modified\b[^>]*>([^<]+)/.exec(
      Buffer.from(members.get('docProps/core.xml') ?? []).toString(),
    )?.[1];
    return { ...reviewOrTableSource(readXlsx(members), '', options, usual, remarks), made };
  }
  const isReqif = (path: string, content: Uint8Array): boolean =>
    /\.reqif$/i.test(path) ||
    (/\.xml$/i.test(path) && /<(\w+:)?REQ-IF\b/.test(decodeText(content.subarray(0, 2048)).text));
  const documents = new Map(
    [...members].filter(([path, content]) => isReqif(path, content)).sort(([a], [b]) => (a < b ? -1 : 1)),
  );
  if (documents.size === 0) {
    if (members.has('word/document.xml')) throw new WeftError('this is a Word document', FORMATS);
    if (members.has('content.xml') || members.has('xl/workbook.bin'))
      throw new WeftError('this is an OpenDocument or XLSB file', SAVE_AS_XLSX);
    throw new WeftError('the archive holds no .reqif file and no workbook', FORMATS);
  }
  for (const path of documents.keys()) members.delete(path);
  const { reqifSource } = await import('./reqif/reqif-source.js');
  return reqifSource(documents, { paths: [...members.keys()], read: (path) => members.get(path) }, remarks);
}
