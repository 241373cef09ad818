import type { Project } from '@weft-lang/model';
import { createFactReader } from '@weft-lang/services';
import type { Source } from '../delivery/source.js';
import { type Destination, earlierRecord } from '../update/deliver.js';
import type { Plan } from '../update/plan-import.js';
import { markEchoedEdits } from './echoed-edits.js';
import { Matching } from './matching.js';
import { wholeOf } from './plan-merge.js';
import { demandForeign, echoOf } from './recognition.js';

/** The project around an import. */
export interface ProjectAround {
  project: Project;
  /** The absolute path of its folder. */
  root: string;
  /** Nothing says that this folder is a project. */
  isGuess?: boolean;
}

interface Arrival {
  source: Source;
  /** The file's name, and that without its extension. */
  name: string;
  title: string;
  to: Destination;
  /** The absolute path of the folder that `to` counts from. */
  root: string;
}

/** Plans the import of a file that has been through Weft, and so may hold what this project exported. */
export async function planAnswered(
  { source, name, title, to, root }: Arrival,
  around: ProjectAround,
  plan: (source: Source, to: Destination) => Plan,
): Promise<Plan> {
  const whole = wholeOf(around.project, around.root);
  const isOurRoot = around.root === root;
  const earlier = isOurRoot ? earlierRecord(source, title, to.records) : undefined;
  const target = whole.imports.find(({ folder, record }) => folder === to.folder && record.name === earlier?.name);
  const matching = new Matching(await source.returned!(), whole, { target });
  demandForeign(matching, target, !around.isGuess, name);
  if (!isOurRoot) return plan(source, to);

  const echo = echoOf(matching, target);
  const theirs = source.without?.(echo) ?? source;
  const unmarked = plan(theirs, { ...to, echo });
  const names = new Set([...echo.names, ...(unmarked.delivery.echoed ?? [])]);
  const { texts, conflicts, remarks } = markEchoedEdits(matching, echo, target, names);
  const read = createFactReader(to.languages);
  const marked = new Map<string, string>();
  const files = to.files.map((file) => {
    const text = texts.get(file.path);
    if (text === undefined) return file;
    marked.set(file.path, text);
    return {
      ...file,
      text,
      facts: read(
        to.languages.find((language) => language.name === file.language)!,
        text,
      ),
    };
  });
  const final = marked.size > 0 ? plan(theirs, { ...to, files, echo }) : unmarked;
  final.delivery.remarks.push(...remarks);
  final.changes.conflicts.push(...conflicts);
  const answers = echo.exports.size > 0 ? [...echo.exports] : undefined;
  return { ...final, answers, texts: new Map([...marked, ...final.texts]) };
}
