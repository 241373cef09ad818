import type { ImportReport } from '@weft-lang/exchange';
import { counted, listed } from '@weft-lang/model/prose';
import { type Child, fill, h } from '../dom.js';
import { startWorker } from '../embedded.js';
import { FileState } from '../project/file.js';
import { pathFault } from '../project/paths.js';
import { showDialog } from '../shell/dialog.js';
import type { Page } from '../shell/view.js';
import type { ImportOrder, ImportOutcome } from './messages.js';

const MOST_LISTED = 50;

/** Shows what an import would do, and changes the files only when a person agrees. */
export async function offerImport(page: Page, file: File): Promise<void> {
  const { files } = page;
  const delivery = { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  const input = (value = ''): HTMLInputElement =>
    h('input', { value, spellcheck: 'false', onchange: () => void tryOut() });
  const [out, sheet, idColumn, textColumn, encoding] = [
    input(folderFor(file.name)),
    input(),
    input(),
    input(),
    input(),
  ];
  const field = (label: string, own: HTMLElement): HTMLElement => h('label', { class: 'field' }, label, own);
  const outlook = h('div', { class: 'outlook', role: 'status', tabindex: 0 });
  let trial: Promise<ImportOutcome>;
  let shown: ImportOutcome | undefined;

  async function tryOut(): Promise<void> {
    fill(outlook, h('p', { class: 'quiet' }, 'Reading…'));
    const given = ({ value }: HTMLInputElement): string | undefined => value.trim() || undefined;
    const sheets = given(sheet) === undefined ? undefined : [given(sheet)!];
    const options = { sheets, idColumn: given(idColumn), textColumn: given(textColumn), encoding: given(encoding) };
    const refusal = pathFault(out.value.trim());
    const order = { ...files.contents(), delivery, out: out.value.trim(), options };
    const own = (trial = refusal ? Promise.resolve({ refusal }) : runImport(order));
    const outcome = await own;
    if (own !== trial) return;
    shown = outcome;
    fill(outlook, 'refusal' in outcome ? h('p', { class: 'fault' }, outcome.refusal) : describe(outcome.report));
  }

  async function accept(): Promise<boolean> {
    const seen = shown;
    const outcome = await trial;
    if ('refusal' in outcome || !dialog.open) return false;
    // A field was changed just now, and there is something to read first.
    if (outcome !== seen && (outcome.report.changes || outcome.report.remarks.length > 0)) return false;
    files.change(outcome.written.map(([path, bytes]) => ({ path, file: bytes && FileState.ofBytes(bytes) })));
    const documents = outcome.written.flatMap(([path, bytes]) => (bytes && path.endsWith('.req') ? path : []));
    if (documents.length > 0) page.open(documents[0]);
    page.say(`Imported ${file.name}.`);
    return true;
  }

  const forTables = h(
    'details',
    {},
    h('summary', {}, 'Options for a table'),
    field('Sheet (--sheet)', sheet),
    field('Column of IDs (--id-column)', idColumn),
    field('Column of texts (--text-column)', textColumn),
    field('Encoding (--encoding)', encoding),
  );
  const dialog = showDialog(
    `Import ${file.name}`,
    [field('Folder. For the next delivery, name the folder of the last one.', out), forTables, outlook],
    [{ label: 'Cancel' }, { label: 'Import', main: true, run: accept }],
  );
  await tryOut();
}

function folderFor(name: string): string {
  return (
    name
      .replace(/\.\w+$/, '')
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .toLowerCase() || 'imported'
  );
}

function runImport(order: ImportOrder): Promise<ImportOutcome> {
  const worker = startWorker('import');
  worker.postMessage(order);
  return new Promise<ImportOutcome>((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => resolve({ refusal: `The import has stopped: ${message}` });
  }).finally(() => worker.terminate());
}

function describe({ items, links, attachments, choices, remarks, changes }: ImportReport): Child {
  const list = (title: string, lines: string[], most = MOST_LISTED): Child =>
    lines.length > 0 && [
      h('h3', {}, `${title} (${lines.length})`),
      h(
        'ul',
        {},
        lines.slice(0, most).map((line) => h('li', {}, line)),
        lines.length > most && h('li', {}, '…'),
      ),
    ];
  const counts = Object.entries({ item: items, link: links, attachment: attachments });
  const contents = listed(
    counts.flatMap(([noun, count]) => (count > 0 || noun === 'item' ? counted(count, noun) : [])),
    'and',
  );
  return [
    h('p', {}, h('b', {}, `The file has ${contents}.`), changes && ' It updates an earlier import.'),
    changes && [
      list(
        'Conflicts, marked "import conflict" in the text',
        changes.conflicts.map(({ id, message }) => `${id}: ${message}`),
        Infinity,
      ),
      list('Added', changes.added),
      list(
        'Changed',
        changes.changed.map(({ id, what }) => `${id}: ${what.join(', ')}`),
      ),
      list('Removed', changes.removed),
    ],
    list('Notes', remarks, Infinity),
    list('How Weft reads it', choices, Infinity),
  ];
}
