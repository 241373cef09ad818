import { isAbsolute, join, relative, sep } from 'node:path';
import type { Project } from '@weft-lang/model';
import type { Language } from '@weft-lang/services';
import { WeftError } from '@weft-lang/workspace';
import { recordsAround } from './delivery/record.js';
import { deliveredHeaders } from './export/partner-words.js';
import { ID, type ReturnedFile } from './merge/returned-file.js';
import { aboutFile, readFile } from './read-file.js';
import type { TableOrigin } from './table/sheet.js';
import type { Changes } from './update/changes.js';
import { demandReadable } from './update/drafts.js';
import { inItsEncoding, rewrite } from './update/rewrite.js';
import { Remarks } from './wording.js';

/** All paths are absolute. */
export interface MergeRequest {
  /** A ReqIF, XLSX or CSV file that this project exported, as the partner sent it back. */
  file: string;
  /** The same file as it went out. It is needed only if the partner's tool has dropped the stamps. */
  sent?: string;
  /** An answer to the same export that was merged before. An edit of it that `file` no longer has is undone. */
  after?: string;
  project: Project;
  root: string;
  languages: readonly Language[];
  /** The folder for the files of new attributes and items. By default, that of the first item in the file. */
  out?: string;
  /** That of a CSV file, such as `windows-1250`. */
  encoding?: string;
  /** Report what would change, and write nothing. */
  dryRun?: boolean;
}

export interface MergeReport {
  /** The number of rows or objects in the file. */
  items: number;
  /** What was not taken, or was declared for it. */
  remarks: string[];
  /** The Weft files and pictures that were written, from the root. */
  files: string[];
  changes: Changes;
}

/** Applies what a partner edited in an export to the original items. Writes everything or, with a `WeftError`, nothing. */
export async function mergeFile(request: MergeRequest): Promise<MergeReport> {
  const { project, root, languages } = request;
  const remarks = new Remarks();
  const headers = recordsAround(project.files, root).flatMap(deliveredHeaders);
  const usual = { idHeaders: headers.flatMap(([name, header]) => (name === ID && header) || []) };
  const file = await readReturned(request.file, request.encoding, usual, remarks);
  const sent =
    request.sent === undefined ? undefined : await readReturned(request.sent, undefined, usual, new Remarks());
  const after =
    request.after === undefined ? undefined : await readReturned(request.after, request.encoding, usual, new Remarks());
  const [{ DraftProject }, { planMerge }] = await Promise.all([
    import('./merge/draft-project.js'),
    import('./merge/plan-merge.js'),
  ]);
  const draft = new DraftProject(project, languages);
  const { changes, pictures, lists } = await aboutFile(request.file, () => {
    // An item that a syntax error hides would be taken for deleted.
    for (const each of project.files) if (!each.library && each.language) demandReadable(each);
    return planMerge({ file, sent, after, draft, root, folder: folderOf(request), remarks });
  });
  const edited = new Set([...draft.texts.keys()].flatMap((path) => (project.file(path) ? join(root, path) : [])));
  const writes = [...draft.texts].map(([name, text]) => {
    const path = join(root, name);
    return { path, content: edited.has(path) ? inItsEncoding(path, text) : text };
  });
  for (const [name, content] of pictures) writes.push({ path: join(root, name), content });
  rewrite([...writes, ...lists], new Set([...edited, ...lists.map(({ path }) => path)]), { dryRun: request.dryRun });
  return {
    items: file.rows.filter(({ isDocument }) => !isDocument).length,
    remarks: remarks.lines(),
    files: [...draft.texts.keys(), ...pictures.keys()],
    changes,
  };
}

async function readReturned(
  path: string,
  encoding: string | undefined,
  usual: TableOrigin,
  remarks: Remarks,
): Promise<ReturnedFile> {
  const { source } = await readFile(path, { encoding }, usual, remarks);
  return aboutFile(path, async () => {
    if (source.returned) return source.returned();
    throw new WeftError(
      source.format === 'table'
        ? 'it is no table that Weft exported, since it lacks the column "ID" or "Weft stamp"'
        : '--merge takes ReqIF, XLSX and CSV',
      'To import it as a delivery, leave out --merge and name a folder with --out.',
    );
  });
}

function folderOf({ root, out }: MergeRequest): string | undefined {
  const way = out === undefined ? undefined : relative(root, out);
  if (way && (isAbsolute(way) || way.split(sep)[0] === '..'))
    throw new WeftError('the folder after --out is outside the project');
  return way === undefined ? undefined : way.replaceAll(sep, '/') || '.';
}
