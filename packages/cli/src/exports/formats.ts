import type { DeliveryAnswer } from '@weft-lang/exchange';
import type { Item } from '@weft-lang/model';
import type { Workspace } from '@weft-lang/workspace';
import { isItemsJson, itemsJson } from './json.js';

export interface ExportFormat {
  /** Its bytes are not sent to a terminal. */
  binary?: boolean;
  /** `items` are all of the project's, or those that `--where` and `--delivery` have chosen. */
  write(workspace: Workspace, items: readonly Item[], answer?: DeliveryAnswer): Promise<ExportedFile>;
}

export interface ExportedFile {
  content: string | Uint8Array;
  /** Whether an existing file is an earlier export in this format, which may be replaced without `--force`. */
  isOwn(existing: Buffer): boolean;
  /** What the user should know of the file. */
  remarks?: string[];
  warnings?: string[];
}

/** A format reaches a heavy package through `await import(...)` in its `write`. */
export const exportFormats = new Map<string, ExportFormat>([
  [
    'json',
    {
      write: async ({ project }, items, answer) => ({
        content: `${JSON.stringify(itemsJson(project, items, answer), undefined, 2)}\n`,
        isOwn: isItemsJson,
      }),
    },
  ],
  ...(['reqif', 'reqifz', 'needs', 'rst', 'markdown', 'csv', 'xlsx'] as const).map((name): [string, ExportFormat] => [
    name,
    {
      binary: name === 'reqifz' || name === 'xlsx',
      write: async ({ project, root }, items, answer) =>
        (await import('@weft-lang/exchange')).exportItems(name, { project, root, items, answer }),
    },
  ]),
]);
